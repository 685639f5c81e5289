package dev.gatesmith.shell.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.shell.TestShell;
import dev.gatesmith.timing.Circuit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Under each kind of constraint, the printed increments must add up to the printed slack. */
class PathRowsTest {
  private static final String NETLIST =
      """
      module t(input ck, input k2, input a, input b, input e, output y, output z, output w);
        wire c1, c2, q, n, d, gn, gated, l, ln, p;
        BUF t1(.A(ck), .Y(c1));
        BUF t2(.A(c1), .Y(c2));
        DFF r1(.CK(c1), .D(a), .R(b), .Q(q));
        INV u1(.A(q), .Y(n));
        NAND u2(.A(n), .B(b), .Y(d));
        DFF r2(.CK(c2), .D(d), .Q(y));
        NAND gate(.A(k2), .B(e), .Y(gn));
        INV gi(.A(gn), .Y(gated));
        DFF r3(.CK(gated), .D(d), .Q(z));
        LATCH l1(.G(k2), .D(d), .Q(l));
        INV u3(.A(l), .Y(ln));
        DFF r4(.CK(ck), .D(ln), .Q(p));
        NAND u4(.A(a), .B(b), .Y(w));
      endmodule""";
  private static final Pattern STEP =
      Pattern.compile(" (-?\\d+\\.\\d+)(?: \\*)? +(-?\\d+\\.\\d+)(?: [rf])?$");
  private static final Offset<Double> ROUNDING = Offset.offset(0.005);

  @TempDir Path folder;
  private TestShell shell;

  @BeforeEach
  void constrain() {
    shell = Circuit.load(NETLIST, folder);
    shell.ok(
        """
        create_clock -period 200 ck
        create_clock -period 200 -waveform {50 150} k2
        set_input_delay 5 -clock ck {a b e}
        set_output_delay 20 -clock ck {y z}
        """);
  }

  /** The expected rows are worked by hand from the figures in {@link Circuit}. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      set_max_delay 70 -to r2/D                          | max_delay 70.000 70.000
      set_min_delay 70 -to r2/D                          | min_delay 70.000 70.000
      set_max_delay 9 -to w                              | Path Group: default
      remove_input_delay a; set_max_delay 9 -from a      | max_delay 9.000 9.000
      set_clock_latency 7 ck; set_max_delay 70 -to {r2/D y} | clock network delay (ideal) 7.000 77.000
      set_clock_latency 7 ck; set_max_delay 70 -ignore_clock_latency -to r2/D | max_delay 70.000 70.000
      set_multicycle_path 3 -to r2/D                     | clock ck (rise edge) 600.000 600.000
      group_path -name fast -to r2/D                     | Path Group: fast
      set_propagated_clock ck                            | clock network delay (propagated) 23.000 23.000
      set_propagated_clock [all_clocks]; set_clock_latency -source 4 ck | clock source latency 4.000 4.000
      set_propagated_clock ck; set_timing_derate -late 2 | clock reconvergence pessimism 23.000
      set_annotated_delay -cell 33 -from u1/A -to u1/Y   | u1/Y (INV) 33.000 * 83.000
      set_annotated_check -setup 8 -from r2/CK -to r2/D  | library setup time -8.000 * 192.000
      set_data_check -from u4/A -to u4/B 6               | data check setup time -6.000 -1.000
      set_propagated_clock ck; set_data_check -from u1/A -to u4/B 6 | data check setup time -6.000 67.000
      set_data_check -fall_from u1/A -to u4/B 6          | reference pin arrival 50.000 50.000
      set_clock_uncertainty 3 ck                         | clock uncertainty -3.000 197.000
      set_clock_uncertainty 3 -from ck -to k2            | inter-clock uncertainty -3.000 47.000
      set_clock_gating_check -setup 6 -hold 2 k2         | clock gating setup time -6.000 44.000
      set_load 0 y                                       | time borrowed from endpoint 31.100 81.100
      set_load 0 y                                       | time given to startpoint 31.100 81.100
      set_load 0 y                                       | max time borrow 85.000
      set_clock_latency 9 k2; set_clock_uncertainty 3 k2 | k2 pulse width 100.000
      """)
  void rowsAddUp(String constraint, String expectedRow) {
    shell.ok(constraint);
    var all = new StringBuilder();
    for (String options :
        List.of(
            "-delay max",
            "-delay min",
            "-delay max -path full_clock -input_pins",
            "-delay min -path full_clock",
            "-path full_clock_expanded")) {
      String report =
          shell.ok("report_timing -nosplit -sig 3 -nworst 4 -max_paths 99 " + options).output();
      List<String> paths = List.of(report.split("Startpoint: "));
      assertThat(paths).hasSizeGreaterThan(5);
      paths.subList(1, paths.size()).forEach(PathRowsTest::checkSums);
      all.append(report);
    }
    assertThat(all.toString().replaceAll(" +", " ")).contains(expectedRow);
    shell.ok(
        "report_qor; report_constraint -all_violators; report_constraint -verbose; check_timing");
  }

  @Test
  void tracesTheEarlyClockToTheCapture() {
    // t1 rises in 23 and t2 in 21; only the launching side is derated.
    shell.ok("set_propagated_clock ck; set_timing_derate -late 2");
    assertThat(
            shell
                .ok("report_timing -from r1 -to r2/D -path full_clock")
                .output()
                .replaceAll(" +", " "))
        .contains(
            "t1/Y (BUF) 46.00 46.00 r\n",
            "t1/Y (BUF) 23.00 223.00 r\n t2/Y (BUF) 21.00 244.00 r\n r2/CK (DFF) 0.00 244.00 r\n");
  }

  @Test
  void expandsAGeneratedClock() {
    shell.ok(
        "create_generated_clock -name g -source ck -divide_by 1 t2/Y; set_propagated_clock [all_clocks]");
    assertThat(shell.ok("report_timing -from r2 -path full_clock").output().replaceAll(" +", " "))
        .contains("clock source latency 44.00 44.00\n t2/Y (BUF) 0.00 44.00 r\n");
    assertThat(
            shell
                .ok("report_timing -from r2 -path full_clock_expanded")
                .output()
                .replaceAll(" +", " "))
        .contains("ck (in) 0.00 0.00 r\n t1/Y (BUF) 23.00 23.00 r\n t2/Y (BUF) 21.00 44.00 r\n");
  }

  @Test
  void followsClearArcsOnRequest() {
    assertThat(shell.ok("report_timing -through r1/R -to r2/D").output()).contains("No paths.");
    assertThat(
            shell
                .ok("report_timing -through r1/R -to r2/D -enable_preset_clear_arcs")
                .output()
                .replaceAll(" +", " "))
        .contains("r1/Q (DFF) 500.00 505.00 f\n");
  }

  @Test
  void weightsScaleTheCostOfAGroup() {
    // r2/D is reached at 81.1, and needs 15 of setup before the limit of 70.
    shell.ok("set_max_delay 70 -to r2/D; group_path -name fast -weight 2 -to r2/D");
    assertThat(shell.ok("report_constraint").output().replaceAll(" +", " "))
        .contains(" fast 26.10 2.00 52.20\n");
    assertThat(shell.ok("report_path_group").output().replaceAll(" +", " "))
        .contains("fast 2.00 0.00\n", "fast * * r2/D\n");
  }

  @Test
  void aGroupWithOnlyAMinimumDelayIsInTheSummary() {
    // From a, the NAND takes 10 after the input delay of 5.
    assertThat(shell.ok("set_min_delay 40 -to w; report_qor").output().replaceAll(" +", " "))
        .contains("Timing Path Group 'default'", "Worst Hold Violation: -25.00");
  }

  @Test
  void shortPulsesAreViolators() {
    assertThat(
            shell
                .ok("set_min_pulse_width -high 120 r1/CK; report_constraint -all_violators")
                .output()
                .replaceAll(" +", " "))
        .contains("min_pulse_width", "r1/CK (high) 120.00 100.00 -20.00 (VIOLATED)");
  }

  @Test
  void listsExceptionsAndNamesTheIgnored() {
    shell.write(
        "t.sdc", "set_multicycle_path 2 -from r1/CK -to r2/D\nset_false_path -from e -to y\n");
    shell.ok("source t.sdc");
    assertThat(shell.ok("report_timing_requirements -nosplit").output().replaceAll(" +", " "))
        .contains("r1/CK * r2/D cycles=2(end) - ", "e * y FALSE FALSE ");
    assertThat(shell.ok("report_timing_requirements -ignored").output())
        .contains("FALSE")
        .doesNotContain("cycles");
    assertThat(shell.ok("report_timing_requirements -to r2/D").output())
        .contains("cycles")
        .doesNotContain("FALSE");
    assertThat(shell.ok("check_timing").output())
        .contains("t.sdc:2: set_false_path -from e -to y (TIM-253)");
  }

  private static void checkSums(String path) {
    List<Double> totals = new ArrayList<>();
    double sum = 0;
    for (String line : path.split("\n")) {
      Matcher step = STEP.matcher(line);
      if (step.find()) {
        sum += Double.parseDouble(step.group(1));
        assertThat(Double.parseDouble(step.group(2))).as(path).isCloseTo(sum, ROUNDING);
      } else if (line.startsWith("  data ") && totals.size() < 2) {
        assertThat(lastNumber(line)).as(path).isCloseTo(sum, ROUNDING);
        totals.add(sum);
        sum = 0;
      } else if (line.startsWith("  slack")) {
        double room = totals.get(1) - totals.get(0);
        assertThat(lastNumber(line))
            .as(path)
            .isCloseTo(path.contains("Type: max") ? room : -room, ROUNDING);
        return;
      }
    }
    Assertions.fail("No slack in " + path);
  }

  private static double lastNumber(String line) {
    return Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1));
  }
}
