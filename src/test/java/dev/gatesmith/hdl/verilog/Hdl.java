package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.SourceFile;
import dev.gatesmith.hdl.DesignUnit;
import dev.gatesmith.hdl.Elaboration;
import dev.gatesmith.hdl.verilog.parse.SourceReader;
import dev.gatesmith.hdl.verilog.syntax.VerilogModule;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Primitive;
import dev.gatesmith.netlist.Simulator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Elaborates Verilog text for tests. The last module is the top. */
final class Hdl {
  final List<Diagnostic> warnings = new ArrayList<>();
  final Elaboration elaboration;

  Hdl(String source) {
    this(source, "", List.of());
  }

  Hdl(String source, String parameters, List<Path> folders) {
    List<VerilogModule> modules =
        new SourceReader(folders, List.of()).modules(new SourceFile("t.v", source));
    Map<String, DesignUnit> units = new HashMap<>();
    modules.forEach(module -> units.put(module.name(), module));
    elaboration =
        VerilogElaborator.elaborate(
            modules.get(modules.size() - 1),
            parameters,
            units::get,
            folders,
            warnings::add,
            new Cancellation());
  }

  /** The module {@code t}, from its port list and its items. */
  static Hdl module(String ports, String items) {
    return new Hdl("module t(" + ports + ");\n" + items + "\nendmodule\n");
  }

  /** The errors that a source gives; it must give some. */
  static List<Diagnostic> errors(String source) {
    try {
      throw new AssertionError("No error, but " + new Hdl(source).warnings);
    } catch (DiagnosticException e) {
      return e.diagnostics();
    }
  }

  Design top() {
    return elaboration.designs().get(0);
  }

  Simulator simulator() {
    Map<String, Design> designs = new HashMap<>();
    elaboration.designs().forEach(design -> designs.put(design.name(), design));
    return new Simulator(new Hierarchy(top(), designs));
  }

  List<String> warningIds() {
    return warnings.stream().map(warning -> warning.id().id()).toList();
  }

  List<String> designNames() {
    return elaboration.designs().stream().map(Design::name).toList();
  }

  /** The names of the top's instances of a primitive. */
  List<String> names(Primitive type) {
    return top().instances().stream().filter(i -> i.type() == type).map(Instance::name).toList();
  }

  Instance instance(String name) {
    return top().instances().stream().filter(i -> i.name().equals(name)).findFirst().orElseThrow();
  }

  List<Operator> operators() {
    return top().instances().stream()
        .map(Instance::type)
        .filter(Operator.class::isInstance)
        .map(Operator.class::cast)
        .toList();
  }

  /** The total width of the top's operators of one kind. */
  int bitsOf(Operator.Kind kind) {
    return operators().stream().filter(o -> o.kind() == kind).mapToInt(Operator::width).sum();
  }
}
