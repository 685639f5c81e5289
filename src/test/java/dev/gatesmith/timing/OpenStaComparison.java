package dev.gatesmith.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.Oracle;
import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.Units;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Flattener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assertions;

/** Times a random circuit here and in OpenSTA. */
final class OpenStaComparison {
  private static final Pattern ROW =
      Pattern.compile("(?m)^(\\S+) \\(\\S+\\)\\s+\\S+\\s+\\S+\\s+(\\S+) \\((?:MET|VIOLATED)\\)");

  private OpenStaComparison() {}

  /** The endpoints whose setup or hold slacks differ by more than 0.01% or 0.02 ps. */
  static List<String> differences(Path libraryFile, Library library, long seed, Path folder)
      throws IOException {
    var circuit = new RandomCircuit(library, seed, 240);
    var constraints = new RandomConstraints(library, circuit, seed);
    String log = runOpenSta(libraryFile, circuit, constraints.sdc.toString(), folder);
    FlatNetlist flat = Flattener.flatten(circuit.hierarchy);
    try (var timer =
        new Timer(flat, constraints.constraints, List.of(library), Assertions::assertNull)) {
      return differences(timer, log, slack -> 0.02 + 1e-4 * slack);
    }
  }

  /** Writes the circuit as {@code top.v}, and returns OpenSTA's report of every endpoint. */
  static String runOpenSta(Path libraryFile, RandomCircuit circuit, String sdc, Path folder)
      throws IOException {
    Files.writeString(folder.resolve("top.v"), circuit.verilog());
    Files.writeString(
        folder.resolve("run.tcl"),
        """
        read_liberty %s
        read_verilog top.v
        link_design top
        set_delay_calculator lumped_cap
        %s
        report_checks -path_delay max -format end -group_count 9999 -digits 6
        puts HOLD
        report_checks -path_delay min -format end -group_count 9999 -digits 6
        exit
        """
            .formatted(libraryFile, sdc));
    String log = Oracle.run(folder, "sta", "-no_splash", "-no_init", "-exit", "run.tcl");
    assertThat(log).doesNotContain("Error");
    return log;
  }

  /** The tolerance is a function of the slack's size, in ps. */
  static List<String> differences(Timer timer, String log, DoubleUnaryOperator tolerance) {
    FlatNetlist flat = timer.netlist();
    List<String> differences = new ArrayList<>();
    for (Analysis analysis : Analysis.values()) {
      Map<String, Double> expected = slacks(log.split("HOLD")[analysis.ordinal()], timer.units());
      assertThat(expected).hasSizeGreaterThan(10);
      for (int pin = 0; pin < flat.pinLimit(); pin++) {
        double wanted = expected.getOrDefault(timer.pinName(pin), Double.POSITIVE_INFINITY);
        double slack = timer.endpointSlack(pin, analysis);
        if (slack != wanted
            && !(Math.abs(slack - wanted)
                < tolerance.applyAsDouble(Math.min(Math.abs(slack), Math.abs(wanted))))) {
          differences.add(
              "%s %s: %s, not %s".formatted(analysis, timer.pinName(pin), slack, wanted));
        }
      }
    }
    return differences;
  }

  private static Map<String, Double> slacks(String report, Units units) {
    Map<String, Double> slacks = new HashMap<>();
    Matcher row = ROW.matcher(report);
    while (row.find()) {
      slacks.merge(row.group(1), Double.parseDouble(row.group(2)) * units.time(), Math::min);
    }
    return slacks;
  }
}
