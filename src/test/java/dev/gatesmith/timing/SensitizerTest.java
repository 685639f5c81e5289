package dev.gatesmith.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.logic.Satisfier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares the SAT answers with trying every input of random circuits. */
class SensitizerTest {
  private static final int INPUTS = 4;
  private static final int GATES = 12;

  private record Gate(boolean isXor, int a, int b) {
    boolean of(boolean left, boolean right) {
      return isXor ? left ^ right : !(left && right);
    }
  }

  @TempDir Path folder;
  private final List<Gate> gates = new ArrayList<>();

  @Test
  void agreesWithExhaustiveSimulation() {
    var random = new Random(7);
    Set<Satisfier.Outcome> seen = EnumSet.noneOf(Satisfier.Outcome.class);
    for (int round = 0; round < 10; round++) {
      Timer timer = new Circuit(netlist(random), folder).clocked().timer();
      var sensitizer = new Sensitizer(timer);
      var all = new PathQuery(null, List.of(), null, Cases.ALL, 200, 200, false);
      for (TimingPath path : new PathSearch(timer, all).paths()) {
        Sensitizer.Verdict verdict = sensitizer.justify(path);
        seen.add(verdict.outcome());
        if (verdict.outcome() == Satisfier.Outcome.SATISFIED) {
          int vector = 0;
          for (Sensitizer.Setting setting : verdict.vector()) {
            vector |= (setting.value() ? 1 : 0) << signal(timer.pinName(setting.pin()));
          }
          assertThat(sensitises(vector, timer, path)).isTrue();
        } else {
          assertThat(IntStream.range(0, 1 << INPUTS))
              .noneMatch(vector -> sensitises(vector, timer, path));
        }
      }
    }
    assertThat(seen).containsExactly(Satisfier.Outcome.SATISFIED, Satisfier.Outcome.IMPOSSIBLE);
  }

  /** Signal k is net {@code nk}, and is driven by gate {@code gk} unless it is an input. */
  private String netlist(Random random) {
    gates.clear();
    var text = new StringBuilder("module t(input n0, input n1, input n2, input n3, output n15);\n");
    for (int signal = INPUTS; signal < INPUTS + GATES; signal++) {
      var gate =
          new Gate(random.nextInt(4) == 0, signal - 1 - random.nextInt(2), random.nextInt(signal));
      gates.add(gate);
      text.append(signal < INPUTS + GATES - 1 ? "wire n" + signal + "; " : "")
          .append(gate.isXor() ? "XOR" : "NAND")
          .append(
              " g%d(.A(n%d), .B(n%d), .Y(n%d));\n".formatted(signal, gate.a(), gate.b(), signal));
    }
    return text + "endmodule";
  }

  private boolean sensitises(int vector, Timer timer, TimingPath path) {
    boolean[] values = new boolean[INPUTS + GATES];
    for (int signal = 0; signal < values.length; signal++) {
      Gate gate = gates.get(Math.max(0, signal - INPUTS));
      values[signal] =
          signal < INPUTS
              ? (vector >> signal & 1) != 0
              : gate.of(values[gate.a()], values[gate.b()]);
    }
    for (TimingPath.Point point : path.points()) {
      String name = timer.pinName(point.pin());
      int signal = signal(name);
      if (name.endsWith("/A") || name.endsWith("/B")) {
        Gate gate = gates.get(signal - INPUTS);
        boolean side = values[name.endsWith("/A") ? gate.b() : gate.a()];
        if (gate.of(false, side) == gate.of(true, side)) {
          return false;
        }
      } else if (values[signal] != (point.edge() == Edge.RISE)) {
        return false;
      }
    }
    return true;
  }

  private static int signal(String pinName) {
    return Integer.parseInt(pinName.replaceAll("\\D", ""));
  }
}
