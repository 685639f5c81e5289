package dev.gatesmith.hdl.verilog.parse;

import static dev.gatesmith.hdl.verilog.parse.ExpressionBuilder.rangeOf;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.verilog.grammar.VerilogParser;
import dev.gatesmith.hdl.verilog.syntax.Attribute;
import dev.gatesmith.hdl.verilog.syntax.Declaration;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.Item;
import dev.gatesmith.hdl.verilog.syntax.Stmt;
import dev.gatesmith.hdl.verilog.syntax.VerilogModule;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Turns the parse tree of a file without syntax errors into the syntax trees of its modules. */
final class TreeBuilder {
  private final List<SourceToken> tokens;
  private final List<Diagnostic> errors;
  private final ExpressionBuilder expressions;
  private final StatementBuilder statements;
  private int firstUnclaimedToken;

  TreeBuilder(List<SourceToken> tokens, List<Diagnostic> errors) {
    this.tokens = tokens;
    this.errors = errors;
    expressions = new ExpressionBuilder(errors);
    statements = new StatementBuilder(expressions, tokens);
  }

  List<VerilogModule> modules(VerilogParser.SourceContext source) {
    List<VerilogModule> modules = new ArrayList<>();
    for (VerilogParser.DescriptionContext description : source.description()) {
      if (description.module() != null) {
        modules.add(module(description.module(), expressions.attributes(description.attributes())));
      } else if (description.primitive() != null) {
        errors.add(
            HdlMessages.UNSUPPORTED.at(
                rangeOf(description.primitive()), "A user-defined primitive is not supported."));
      }
    }
    return modules;
  }

  private VerilogModule module(VerilogParser.ModuleContext context, List<Attribute> attributes) {
    List<Item> items = new ArrayList<>();
    if (context.parameterPorts() != null) {
      VerilogParser.HeadContext head = null;
      for (VerilogParser.ParameterPortContext port : context.parameterPorts().parameterPort()) {
        head = port.head() == null ? head : port.head();
        Declaration parameter = statements.declaration(head, port.declarator());
        if (!parameter.isParameter()) {
          expressions.addError(port, "expected 'parameter'");
        }
        items.add(parameter);
      }
    }
    int parameterPortCount = items.size();
    List<Declaration> portDeclarations = new ArrayList<>();
    List<VerilogModule.Port> ports = ports(context.ports(), portDeclarations);
    items.addAll(portDeclarations);
    items.addAll(items(context.items()));
    List<SourceRange> comments = new ArrayList<>();
    while (firstUnclaimedToken <= context.getStop().getTokenIndex()) {
      comments.addAll(tokens.get(firstUnclaimedToken++).comments);
    }
    String netType = ((SourceToken) context.getStart()).netType;
    return new VerilogModule(
        context.IDENTIFIER().getText(),
        rangeOf(context.IDENTIFIER().getSymbol()),
        attributes,
        parameterPortCount,
        ports,
        List.copyOf(items),
        netType.equals("none") ? null : Declaration.Kind.valueOf(netType.toUpperCase(Locale.ROOT)),
        List.copyOf(comments));
  }

  /** The ports of a header; those that it declares are added to {@code declarations}. */
  private List<VerilogModule.Port> ports(
      VerilogParser.@Nullable PortsContext context, List<Declaration> declarations) {
    if (context == null || context.getText().equals("()")) {
      return List.of();
    }
    List<VerilogModule.Port> ports = new ArrayList<>();
    VerilogParser.HeadContext head = null;
    for (VerilogParser.PortContext port : context.port()) {
      Expr inside = port.inner == null ? null : expressions.expression(port.inner);
      Expr initial = port.initial == null ? null : expressions.expression(port.initial);
      head = port.head() == null ? head : port.head();
      String name = inside instanceof Expr.Name simple ? simple.name() : null;
      if (port.head() != null || (head != null && name != null && port.IDENTIFIER() == null)) {
        Declaration declaration =
            port.head() != null
                ? statements.declaration(head, port.declarator())
                : statements.declaration(head, port.inner.getStart(), List.of(), initial);
        if (!declaration.isPort()) {
          expressions.addError(port, "expected 'input', 'output' or 'inout'");
        }
        declarations.add(declaration);
        name = declaration.name();
        inside = new Expr.Name(declaration.range(), name);
      } else if (head != null || initial != null) {
        errors.add(
            HdlMessages.SYNTAX.at(
                rangeOf(port.getStart()), "Syntax error: expected a port's declaration."));
      }
      name = port.IDENTIFIER() == null ? name : port.IDENTIFIER().getText();
      SourceRange range = inside == null ? rangeOf(port.getStart()) : inside.range();
      ports.add(new VerilogModule.Port(range, name, inside));
    }
    return List.copyOf(ports);
  }

  private List<Item> items(VerilogParser.ItemsContext context) {
    List<Item> items = new ArrayList<>();
    for (VerilogParser.ItemContext item : context.item()) {
      addItem(item, items);
    }
    return List.copyOf(items);
  }

  private void addItem(VerilogParser.ItemContext context, List<Item> items) {
    ParseTree node = context.getChild(context.getChildCount() - 1);
    SourceRange range = rangeOf(node instanceof ParserRuleContext rule ? rule : context);
    if (node instanceof VerilogParser.DeclarationContext declaration) {
      noteIgnored(declaration.head().strength(), declaration.head().delay(), items);
      items.addAll(statements.declarations(declaration));
    } else if (node instanceof VerilogParser.ContinuousAssignContext assign) {
      noteIgnored(assign.strength(), assign.delay(), items);
      for (VerilogParser.AssignmentContext each : assign.assignment()) {
        Stmt.Assignment parts = statements.assignment(each);
        items.add(new Item.Assign(parts.range(), parts.target(), parts.value()));
      }
    } else if (node instanceof VerilogParser.DefparamContext defparam) {
      for (VerilogParser.AssignmentContext each : defparam.assignment()) {
        Stmt.Assignment parts = statements.assignment(each);
        items.add(new Item.Defparam(parts.range(), parts.target(), parts.value()));
      }
    } else if (node instanceof VerilogParser.ProcessContext process) {
      Stmt body = statements.statement(process.statement());
      boolean isAlways = process.getStart().getText().equals("always");
      items.add(isAlways ? new Item.Always(range, body) : new Item.Initial(range, body));
    } else if (node instanceof VerilogParser.SubroutineContext subroutine) {
      items.add(subroutine(subroutine));
    } else if (node instanceof VerilogParser.InstantiationContext instantiation) {
      addInstances(instantiation, expressions.attributes(context.attributes()), items);
    } else if (node instanceof VerilogParser.GatesContext gates) {
      addGates(gates, items);
    } else if (node instanceof VerilogParser.GenerateRegionContext region) {
      items.addAll(items(region.items()));
    } else if (node instanceof VerilogParser.GenerateBlockContext) {
      items.add(generateBlock(context));
    } else if (node instanceof VerilogParser.GenerateIfContext choice) {
      items.add(
          new Item.GenerateIf(
              range,
              expressions.expression(choice.expression()),
              generateBlock(choice.item(0)),
              choice.item(1) == null ? null : generateBlock(choice.item(1))));
    } else if (node instanceof VerilogParser.GenerateCaseContext choice) {
      items.add(generateCase(choice));
    } else if (node instanceof VerilogParser.GenerateForContext loop) {
      items.add(
          new Item.GenerateFor(
              range,
              statements.assignment(loop.assignment(0)),
              expressions.expression(loop.expression()),
              statements.assignment(loop.assignment(1)),
              generateBlock(loop.item())));
    } else if (node instanceof VerilogParser.SpecifyContext) {
      items.add(new Item.Ignored(range, "Specify blocks"));
    }
  }

  private static void noteIgnored(
      VerilogParser.@Nullable StrengthContext strength,
      VerilogParser.@Nullable DelayContext delay,
      List<Item> items) {
    if (strength != null) {
      items.add(new Item.Ignored(rangeOf(strength), "Strengths"));
    }
    if (delay != null) {
      items.add(new Item.Ignored(rangeOf(delay), "Delays"));
    }
  }

  private Item subroutine(VerilogParser.SubroutineContext context) {
    Token name = context.IDENTIFIER().getSymbol();
    Declaration result = null;
    if (context.getStart().getText().equals("function")) {
      result =
          new Declaration(
              rangeOf(name),
              name.getText(),
              Declaration.Role.PLAIN,
              Objects.requireNonNullElse(
                  StatementBuilder.kind(context.kind()), Declaration.Kind.REG),
              context.signed != null,
              expressions.optionalRange(context.range()),
              List.of(),
              null);
    }
    List<Declaration> declarations = new ArrayList<>();
    if (ports(context.ports(), declarations).size() != declarations.size()) {
      expressions.addError(context.ports(), "each argument needs a direction, such as 'input'");
    }
    List<Stmt> body = statements.statements(context.statements(), declarations);
    return new Item.Subroutine(
        rangeOf(name), name.getText(), result, List.copyOf(declarations), body);
  }

  private void addInstances(
      VerilogParser.InstantiationContext context, List<Attribute> attributes, List<Item> items) {
    List<Item.Connection> parameters = List.of();
    if (context.connections() != null) {
      parameters = connections(context.connections());
    } else if (context.DECIMAL() != null || context.REAL() != null) {
      Token number = ((TerminalNode) context.getChild(2)).getSymbol();
      Expr value =
          context.REAL() == null
              ? Literals.decimal(rangeOf(number), number.getText())
              : Literals.real(rangeOf(number), number.getText());
      parameters = List.of(new Item.Connection(value.range(), null, value));
    }
    for (VerilogParser.InstanceContext instance : context.instance()) {
      items.add(
          new Item.Instantiation(
              rangeOf(instance.getStart()),
              context.getStart().getText(),
              parameters,
              instance.getStart().getText(),
              expressions.optionalRange(instance.range()),
              connections(instance.connections()),
              attributes));
    }
  }

  private List<Item.Connection> connections(VerilogParser.ConnectionsContext context) {
    List<Item.Connection> connections = new ArrayList<>();
    int named = 0;
    for (VerilogParser.ConnectionContext each : context.connection()) {
      String name = each.IDENTIFIER() == null ? null : each.IDENTIFIER().getText();
      Expr value = each.typical() == null ? null : expressions.typical(each.typical());
      connections.add(new Item.Connection(rangeOf(each), name, value));
      named += name == null ? 0 : 1;
    }
    if (named > 0 && named < connections.size()) {
      expressions.addError(context, "if one connection in a list is named, all must be");
    }
    boolean isEmpty = connections.size() == 1 && named == 0 && connections.get(0).value() == null;
    return isEmpty ? List.of() : List.copyOf(connections);
  }

  private void addGates(VerilogParser.GatesContext context, List<Item> items) {
    noteIgnored(context.strength(), context.delay(), items);
    for (VerilogParser.GateContext gate : context.gate()) {
      items.add(
          new Item.Gate(
              rangeOf(gate),
              context.getStart().getText(),
              gate.IDENTIFIER() == null ? null : gate.IDENTIFIER().getText(),
              expressions.optionalRange(gate.range()),
              expressions.expressions(gate.expression())));
    }
  }

  private Item generateCase(VerilogParser.GenerateCaseContext context) {
    List<Item.GenerateArm> arms = new ArrayList<>();
    for (VerilogParser.GenerateArmContext arm : context.generateArm()) {
      List<Expr> labels = expressions.expressions(arm.labels().expression());
      arms.add(new Item.GenerateArm(labels, generateBlock(arm.item())));
    }
    Expr selector = expressions.expression(context.expression());
    return new Item.GenerateCase(rangeOf(context), selector, List.copyOf(arms));
  }

  private Item.GenerateBlock generateBlock(VerilogParser.ItemContext context) {
    VerilogParser.GenerateBlockContext block = context.generateBlock();
    if (block == null) {
      List<Item> items = new ArrayList<>();
      addItem(context, items);
      return new Item.GenerateBlock(rangeOf(context), null, true, List.copyOf(items));
    }
    String name = block.IDENTIFIER() == null ? null : block.IDENTIFIER().getText();
    return new Item.GenerateBlock(rangeOf(block), name, false, items(block.items()));
  }
}
