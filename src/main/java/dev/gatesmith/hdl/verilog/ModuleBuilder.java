package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.InferredProcess;
import dev.gatesmith.hdl.lower.Execution;
import dev.gatesmith.hdl.lower.Inference;
import dev.gatesmith.hdl.lower.NetlistBuilder;
import dev.gatesmith.hdl.lower.Variable;
import dev.gatesmith.hdl.verilog.syntax.Attribute;
import dev.gatesmith.hdl.verilog.syntax.Declaration;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.Item;
import dev.gatesmith.hdl.verilog.syntax.Stmt;
import dev.gatesmith.hdl.verilog.syntax.VerilogModule;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Builds one module for one set of parameter values. It first declares every name, expanding
 * generate constructs as it goes, and then builds the items, so that they may use names in any
 * order.
 */
final class ModuleBuilder {
  /** An item, in the scope that holds it. */
  private record Work(Context context, Item item) {}

  private final Session session;
  private final VerilogModule module;
  private final NetlistBuilder builder;
  private final Inference inference;
  private final Context root;
  private final List<Work> work = new ArrayList<>();
  private final List<Variable> variables = new ArrayList<>();
  private final Map<Scope, Stmt.Block> namedBlocks = new IdentityHashMap<>();
  private final Overrides defparams = new Overrides();

  ModuleBuilder(Session session, VerilogModule module) {
    this.session = session;
    this.module = module;
    builder = new NetlistBuilder(module.place());
    inference = new Inference(builder, session::warn);
    root = new Context(this, new Scope(), new Execution(builder), null, 0);
  }

  String name() {
    return module.name();
  }

  Session session() {
    return session;
  }

  NetlistBuilder builder() {
    return builder;
  }

  Inference inference() {
    return inference;
  }

  Context context() {
    return root;
  }

  /** The overrides of parameters further down, until their instances claim them. */
  Overrides defparams() {
    return defparams;
  }

  void addVariable(Variable variable) {
    variables.add(variable);
  }

  /** The attributes that mean something in a netlist. */
  static Attributes netlistAttributes(List<Attribute> attributes) {
    return Attribute.isSet(attributes, Attributes.DONT_TOUCH)
        ? Attributes.NONE.with(Attributes.DONT_TOUCH, "true")
        : Attributes.NONE;
  }

  /** Declares the module's parameters, and returns the values that set this design apart. */
  List<DesignName.Setting> bindParameters(Overrides overrides) {
    Map<String, Overrides.Source> open = new TreeMap<>(overrides.byPath());
    declareConstants(root, module.items(), open);
    List<DesignName.Setting> settings = new ArrayList<>();
    for (Item item : module.items()) {
      if (item instanceof Declaration each
          && each.role() == Declaration.Role.PARAMETER
          && open.remove(each.name()) != null
          && root.scope().findHere(each.name()) instanceof Parameter parameter) {
        Value value = parameter.bound().value();
        settings.add(new DesignName.Setting(each.name(), value, Parameter.hasFixedType(each)));
      }
    }
    for (Map.Entry<String, Overrides.Source> entry : open.entrySet()) {
      String path = entry.getKey();
      Overrides.Source source = entry.getValue();
      if (!path.contains(".")) {
        throw Overrides.error(
            source.range(), module, "has no parameter '" + path + "' to override");
      }
      defparams.put(path, source);
      settings.add(
          new DesignName.Setting(path, Constants.value(source.context(), source.value()), false));
    }
    return settings;
  }

  Session.Built build(String designName, List<InferredProcess> inferred) {
    declareRest(root, module.items());
    List<Session.ModulePort> ports = Ports.add(root, module);
    for (Work each : work) {
      if (each.item() instanceof Item.Defparam defparam) {
        addDefparam(each.context(), defparam);
      }
    }
    Map<String, Diagnostic> errors = new LinkedHashMap<>();
    for (Work each : work) {
      try {
        session.checkCancellation();
        builder.setPlace(each.item().range());
        buildItem(each.context().apart(), each.item());
      } catch (DiagnosticException e) {
        session.collect(e, errors);
      }
    }
    if (!errors.isEmpty()) {
      throw new DiagnosticException(List.copyOf(errors.values()));
    }
    checkDefparamsClaimed();
    inferred.addAll(inference.finish(designName, variables));
    Design design = builder.build(designName, module.place());
    design.setAttributes(netlistAttributes(module.attributes()));
    return new Session.Built(design, ports, builder.portDrives());
  }

  /** Declares the names of a generate block, and queues its items. */
  void declare(Context context, List<Item> items) {
    declareConstants(context, items, Map.of());
    declareRest(context, items);
  }

  private static void declareConstants(
      Context context, List<Item> items, Map<String, Overrides.Source> overrides) {
    for (Item item : items) {
      if (item instanceof Declaration each && each.isParameter()) {
        Declarations.declareParameter(context, each, overrides.get(each.name()));
      } else if (item instanceof Item.Subroutine each) {
        context
            .scope()
            .declare(each.name(), new Symbol.Routine(each, context.scope()), each.range());
      }
    }
  }

  private void declareRest(Context context, List<Item> items) {
    Declarations.declareSignals(
        context, items, Objects.requireNonNullElse(module.implicitNet(), Declaration.Kind.WIRE));
    for (Item item : items) {
      if (item instanceof Item.Assign assign) {
        declareImplicitNets(context, assign.target());
      } else if (item instanceof Item.Instantiation instance) {
        context.scope().declare(instance.name(), Symbol.Other.INSTANCE, instance.range());
        for (Item.Connection connection : instance.ports()) {
          declareImplicitNets(context, connection.value());
        }
      } else if (item instanceof Item.Gate gate) {
        for (Expr terminal : gate.terminals()) {
          declareImplicitNets(context, terminal);
        }
      }
      work.add(new Work(context, item));
    }
    Generates.expandAll(context, items);
  }

  private void declareImplicitNets(Context context, @Nullable Expr expr) {
    Declaration.Kind kind = module.implicitNet();
    if (expr instanceof Expr.Concatenation concatenation) {
      for (Expr part : concatenation.parts()) {
        declareImplicitNets(context, part);
      }
    } else if (expr instanceof Expr.Name name
        && kind != null
        && context.scope().find(name.name()) == null) {
      var declaration =
          new Declaration(
              name.range(),
              name.name(),
              Declaration.Role.PLAIN,
              kind,
              false,
              null,
              List.of(),
              null);
      Declarations.declareSignal(context, declaration, kind);
    }
  }

  /** The scope of a named block, which is declared when the block first runs. */
  Scope blockScope(Context context, Stmt.Block block, String name) {

    if (context.scope().findHere(name) instanceof Scope known && namedBlocks.get(known) == block) {
      return known;
    }
    Scope scope = context.scope().block(name);
    context.scope().declare(name, scope, block.range());
    namedBlocks.put(scope, block);
    Declarations.declareLocals(context.in(scope), block.declarations());
    return scope;
  }

  /** One from higher up the hierarchy wins. */
  private void addDefparam(Context context, Item.Defparam defparam) {
    String path = Names.path(context, defparam.target());
    Overrides.Source known = defparams.byPath().get(path);
    if (known == null || known.context().module() == this) {
      defparams.put(path, new Overrides.Source(defparam.range(), context, defparam.value()));
    }
  }

  private void checkDefparamsClaimed() {
    if (!defparams.byPath().isEmpty()) {
      Map.Entry<String, Overrides.Source> stray = defparams.byPath().entrySet().iterator().next();
      String cause = "has no instance below it with the parameter '" + stray.getKey() + "'";
      throw Overrides.error(stray.getValue().range(), module, cause);
    }
  }

  private void buildItem(Context context, Item item) {
    if (item instanceof Declaration each && each.value() != null && !each.isParameter()) {
      initialise(context, new Expr.Name(each.range(), each.name()), each.value());
    } else if (item instanceof Item.Assign assign) {
      driveContinuously(
          context, new Target(context, assign.target()), assign.value(), item.range());
    } else if (item instanceof Item.Always always) {
      Processes.always(context, always);
    } else if (item instanceof Item.Initial initial) {
      Processes.initial(context, initial);
    } else if (item instanceof Item.Instantiation instantiation) {
      Instances.build(context, instantiation);
    } else if (item instanceof Item.Gate gate) {
      GatePrimitives.build(context, gate);
    } else if (item instanceof Item.Ignored ignored) {
      session.warnSkipped(ignored.range(), ignored.what());
    }
    if (!context.run().outputs().isEmpty()) {
      throw HdlMessages.UNSUPPORTED
          .at(item.range(), "Outside a process, a function cannot write the module's variables.")
          .exception();
    }
  }

  /** A net's value is a continuous assignment, and a variable's is its initial value. */
  private void initialise(Context context, Expr.Name name, Expr value) {
    Context initially = context.on(inference.initialValues());
    var target = new Target(initially, name);
    if (target.signals().get(0).isNet()) {
      driveContinuously(context, target, value, name.range());
    } else {
      target.assign(
          Constants.require(value, Expressions.assigned(initially, value, target.type())), true);
    }
  }

  private void driveContinuously(Context context, Target target, Expr value, SourceRange range) {
    int[] bits = Expressions.assigned(context, value, target.type());
    builder.setPlace(range);
    target.drive(bits);
  }
}
