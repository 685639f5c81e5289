package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.diag.Place;
import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.DesignUnit;
import dev.gatesmith.hdl.Elaboration;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.InferredProcess;
import dev.gatesmith.hdl.lower.Drive;
import dev.gatesmith.hdl.verilog.syntax.Item;
import dev.gatesmith.hdl.verilog.syntax.VerilogModule;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.netlist.Design;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One elaboration: the designs built so far, and what all its modules share. */
final class Session {
  private static final int MAX_HIERARCHY_DEPTH = 200;
  private static final int MAX_FAILURES = 50;

  /** A module, built for one set of parameter values. */
  record Built(Design design, List<ModulePort> ports, List<Drive> drives) {}

  /** A port as an instance sees it. One that stands for no nets has no shape. */
  record ModulePort(@Nullable String name, @Nullable PortShape shape, boolean isSigned) {}

  private final Function<String, @Nullable DesignUnit> units;
  private final List<Path> searchPath;
  private final Diagnostics diagnostics;
  private final Cancellation cancellation;
  private final Map<String, Built> builtByKey = new HashMap<>();
  private final Set<String> designNames = new HashSet<>();
  private final List<Design> designs = new ArrayList<>();
  private final List<InferredProcess> inferred = new ArrayList<>();
  private final Set<String> reported = new HashSet<>();
  private int depth;
  private int failures;

  Session(
      Function<String, @Nullable DesignUnit> units,
      List<Path> searchPath,
      Diagnostics diagnostics,
      Cancellation cancellation) {
    this.units = units;
    this.searchPath = searchPath;
    this.diagnostics = diagnostics;
    this.cancellation = cancellation;
  }

  Elaboration elaborate(VerilogModule top, List<Item.Connection> parameters) {
    Context outside = new ModuleBuilder(this, top).context();
    build(top, Overrides.of(top, parameters, outside), top.place());
    designs.add(0, designs.remove(designs.size() - 1));
    return new Elaboration(List.copyOf(designs), List.copyOf(inferred));
  }

  @Nullable VerilogModule find(String name) {
    return units.apply(name) instanceof VerilogModule module ? module : null;
  }

  List<Path> searchPath() {
    return searchPath;
  }

  void checkCancellation() {
    cancellation.check();
  }

  /** Builds a module, unless it has been built with equal parameters. */
  Built build(VerilogModule module, Overrides overrides, Place user) {
    var builder = new ModuleBuilder(this, module);
    DesignName name = DesignName.of(module.name(), builder.bindParameters(overrides));
    Built known = builtByKey.get(name.key());
    if (known != null) {
      return known;
    }
    if (depth >= MAX_HIERARCHY_DEPTH) {
      failures = MAX_FAILURES;
      throw HdlMessages.LIMIT
          .at(user, "Module '" + module.name() + "' instantiates itself without end.")
          .exception();
    }
    depth++;
    try {
      Built built = builder.build(freeName(module, name.text()), inferred);
      builtByKey.put(name.key(), built);
      designs.add(built.design());
      return built;
    } finally {
      depth--;
    }
  }

  private String freeName(VerilogModule module, String wanted) {
    String name = wanted;
    for (int n = 1; !name.equals(module.name()) && isTaken(name); n++) {
      name = wanted + "_" + n;
    }
    designNames.add(name);
    return name;
  }

  private boolean isTaken(String name) {
    return designNames.contains(name) || units.apply(name) != null;
  }

  /** Reports a warning, once for its place however often loops and instances repeat it. */
  void warn(Diagnostic warning) {
    boolean isOnceOnly = warning.id() == HdlMessages.INITIAL_VALUE;
    if (reported.add(isOnceOnly ? warning.id().id() : key(warning))) {
      diagnostics.report(warning);
    }
  }

  /** Warns, at its first use only, of a kind of construct that means nothing to synthesis. */
  void warnSkipped(Place place, String what) {
    if (reported.add(what)) {
      diagnostics.report(
          HdlMessages.SIMULATION_ONLY.at(
              place, what + " only matter in simulation; they are skipped, here and elsewhere."));
    }
  }

  /**
   * Adds a failure's errors to those of a module, whose other items go on unless there are many.
   */
  void collect(DiagnosticException failure, Map<String, Diagnostic> errors) {
    cancellation.check();
    for (Diagnostic error : failure.diagnostics()) {
      errors.putIfAbsent(key(error), error);
    }
    if (++failures >= MAX_FAILURES) {
      throw new DiagnosticException(List.copyOf(errors.values()));
    }
  }

  private static String key(Diagnostic diagnostic) {
    return diagnostic.place() instanceof SourceRange range
        ? diagnostic.id().id() + range.fileName() + ":" + range.start()
        : diagnostic.render();
  }
}
