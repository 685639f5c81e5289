package dev.gatesmith.flow.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.diag.InputFiles;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.netlist.AreaCounter;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Simulator;
import dev.gatesmith.netlist.Ungrouper;
import dev.gatesmith.shell.TestShell;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Compiles Verilog through the shell, and compares the result with its source by simulation. */
abstract class CompileTestBase {
  @TempDir Path folder;
  TestShell shell;
  Hierarchy source;

  @BeforeEach
  void start() {
    shell = new TestShell(folder);
  }

  /** Elaborates module {@code top}. */
  void read(String verilog) {
    shell.write("top.v", verilog);
    shell.ok("remove_design -all; analyze -format verilog top.v; elaborate top");
    source = shell.database().linked();
  }

  Hierarchy current() {
    return shell.database().linked();
  }

  /** The reference of each leaf cell. */
  List<String> references() {
    return Ungrouper.leavesOf(current()).instances().stream()
        .map(instance -> instance.type().referenceName())
        .toList();
  }

  List<String> registers() {
    return Ungrouper.leavesOf(current()).instances().stream()
        .filter(instance -> AreaCounter.isSequential(instance.type()))
        .map(Instance::name)
        .toList();
  }

  double area() {
    return new AreaCounter(current()).total(current().top()).area();
  }

  String netlist() {
    shell.ok("write -format verilog -hierarchy -output gates.v");
    return InputFiles.readText(folder.resolve("gates.v"));
  }

  /** Changes one input at a time, and compares every output bit that is known in the source. */
  void assertSameBehaviour() {
    assertThat(references()).noneMatch(name -> name.startsWith("GTECH"));
    var expected = new Simulator(source);
    var actual = new Simulator(current());
    List<PortShape> ports = source.top().signature().ports();
    List<PortShape> inputs = ports.stream().filter(p -> p.direction() == Direction.INPUT).toList();
    var random = new Random(3);
    int compared = 0;
    for (int step = 0; step < 300; step++) {
      PortShape input = inputs.get(step < inputs.size() ? step : random.nextInt(inputs.size()));
      var value = new BigInteger(input.width(), random);
      expected.set(input.name(), value);
      actual.set(input.name(), value);
      for (PortShape port : step < inputs.size() ? List.<PortShape>of() : ports) {
        if (port.direction() != Direction.INPUT) {
          String known = expected.bits(port.name());
          compared += known.replace("x", "").length();
          assertThat(actual.bits(port.name()))
              .as("%s at step %d", port.name(), step)
              .matches(known.replace('x', '.'));
        }
      }
    }
    assertThat(compared).isGreaterThan(100);
  }

  /** Makes the target a library of an inverter, a NAND and the given cells, with no timing. */
  void useLibrary(String cells) {
    useOnly(
        """
        cell (inv) { area : 1; pin (A) { direction : input; capacitance : 1; }
          pin (Y) { direction : output; function : "!A"; } }
        cell (nand2) { area : 2; pin (A, B) { direction : input; capacitance : 1; }
          pin (Y) { direction : output; function : "!(A B)"; } }
        """
            + cells);
  }

  void useOnly(String cells) {
    String name = "cells" + Math.abs(cells.hashCode());
    shell.write(
        name + ".lib",
        "library (%s) { delay_model : table_lookup; time_unit : \"1ns\";\n".formatted(name)
            + "capacitive_load_unit (1, ff);\n"
            + cells
            + "}\n");
    shell.ok("set target_library %s.lib; set link_library \"* $target_library\"".formatted(name));
  }
}
