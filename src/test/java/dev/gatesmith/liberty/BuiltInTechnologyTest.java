package dev.gatesmith.liberty;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.Oracle;
import dev.gatesmith.liberty.TimingArc.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuiltInTechnologyTest {
  private static final Path TECH = Path.of("tech").toAbsolutePath();
  private static final Library LIBRARY = BuiltInTechnology.load();
  private static final int STEPS = 400;

  @TempDir Path folder;

  @Test
  void theCommittedFilesAreWhatTheGeneratorWrites() {
    Oracle.run(folder, "sh", TECH.resolve("generate").toString(), folder.toString());
    for (String file : List.of("gatesmith_demo.lib", "gatesmith_demo.v")) {
      assertThat(TECH.resolve(file)).hasSameBinaryContentAs(folder.resolve(file));
    }
  }

  @Test
  void yosysAndOpenStaReadTheLibraryWithoutComplaint() throws IOException {
    Path library = TECH.resolve("gatesmith_demo.lib");
    assertThat(Oracle.run(folder, "yosys", "-q", "-p", "read_liberty " + library)).isEmpty();
    Files.writeString(
        folder.resolve("read.tcl"),
        "read_liberty {" + library + "}\nputs \"cells [llength [get_lib_cells */*]]\"\nexit\n");
    assertThat(Oracle.run(folder, "sta", "-no_splash", "-no_init", "read.tcl"))
        .contains("cells " + LIBRARY.cells().size())
        .doesNotContain("Warning", "Error");
  }

  /** Drives every model through a random walk, one input at a time, beside its Liberty meaning. */
  @Test
  void theVerilogModelsDoWhatTheLibertyFunctionsSay() throws IOException {
    var bench = new StringBuilder();
    var random = new SplittableRandom(1);
    for (LibCell cell : LIBRARY.cells().values()) {
      bench.append(new Walk(cell).bench(random));
    }
    Files.writeString(folder.resolve("bench.v"), bench);
    Oracle.run(folder, "iverilog", "bench.v", TECH.resolve("gatesmith_demo.v").toString());
    assertThat(Oracle.run(folder, "vvp", "a.out").lines())
        .containsExactlyInAnyOrderElementsOf(
            LIBRARY.cells().keySet().stream().map(name -> name + " agrees").toList());
  }

  @Test
  void delayGrowsWithLoadAndWithInputTransition() {
    for (LibCell cell : LIBRARY.cells().values()) {
      for (TimingArc arc : cell.arcs()) {
        if (arc.kind() == Kind.COMBINATIONAL || arc.kind() == Kind.RISING_EDGE) {
          for (Table delay : List.of(arc.rise(), arc.fall())) {
            assertThat(delay.lookup(30, 4))
                .as(cell.name())
                .isPositive()
                .isLessThan(delay.lookup(30, 8))
                .isLessThan(delay.lookup(60, 4));
          }
        }
      }
    }
  }

  /** By hand: tau = 4 kOhm * (6 + 0.1 + 0.7) fF, and sqrt((tau ln 2)^2 + 0.45 * 20 ps * tau). */
  @Test
  void anInverterFollowsTheStatedModel() {
    assertThat(LIBRARY.cells().get("INV_X1").arcs().get(0).fall().lookup(20, 6))
        .isBetween(24.45f, 24.55f);
  }

  /** Liberty's meaning of one cell, step by step. */
  private static final class Walk {
    private final LibCell cell;
    private final List<LibPin> inputs;
    private final List<LibPin> outputs;
    private final Map<String, Long> levels = new HashMap<>();

    Walk(LibCell cell) {
      this.cell = cell;
      inputs = cell.pins().stream().filter(pin -> pin.direction() == Direction.INPUT).toList();
      outputs = cell.pins().stream().filter(pin -> pin.direction() == Direction.OUTPUT).toList();
      inputs.forEach(pin -> levels.put(pin.name(), 1L));
    }

    String bench(SplittableRandom random) {
      var text = new StringBuilder("module bench_" + cell.name() + ";\nreg ok = 1;\n");
      inputs.forEach(pin -> text.append("reg " + pin.name() + " = 1;\n"));
      text.append(
          cell.pins().stream()
              .map(pin -> "." + pin.name() + "(" + pin.name() + ")")
              .collect(Collectors.joining(", ", cell.name() + " dut (", ");\ninitial begin\n")));
      for (int step = 0; step < (inputs.size() < 3 ? STEPS / 10 : STEPS); step++) {
        if (!inputs.isEmpty()) {
          String input = inputs.get(random.nextInt(inputs.size())).name();
          toggle(input);
          text.append("#1 " + input + " = " + levels.get(input) + ";\n");
        }
        if (cell.storage() == null || levels.containsKey("IQ")) {
          outputs.forEach(pin -> text.append(check(pin)));
        }
      }
      return text + "if (ok) $display(\"" + cell.name() + " agrees\");\nend\nendmodule\n";
    }

    private void toggle(String input) {
      Storage storage = cell.storage();
      boolean wasActive = storage != null && holds(storage.clock());
      levels.put(input, levels.get(input) ^ 1);
      if (storage == null) {
        return;
      }
      if (holds(storage.clear()) || holds(storage.preset())) {
        boolean setWins = storage.stateOnClash() == 'H' && holds(storage.preset());
        levels.put("IQ", holds(storage.clear()) && !setWins ? 0L : 1L);
      } else if (holds(storage.clock()) && (storage.isLatch() || !wasActive)) {
        levels.put("IQ", holds(storage.data()) ? 1L : 0L);
      }
    }

    private String check(LibPin output) {
      String level = holds(output.threeState()) ? "z" : holds(output.function()) ? "1" : "0";
      return "#1 ok = ok && " + output.name() + " === 1'b" + level + ";\n";
    }

    private boolean holds(BoolExpr function) {
      return function != null && (function.evaluate(levels::get) & 1) != 0;
    }
  }
}
