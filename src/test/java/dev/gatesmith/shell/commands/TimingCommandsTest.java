package dev.gatesmith.shell.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.shell.TestShell;
import dev.gatesmith.timing.Circuit;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures are worked by hand from those in {@link Circuit}, and the layouts are dc_shell's. */
class TimingCommandsTest {
  private static final String NETLIST =
      """
      module s(input i, output o); INV g(.A(i), .Y(o)); endmodule
      module t(input ck, input a, input b, output y); wire q, n, d;
        DFF a_reg(.CK(ck), .D(a), .Q(q));
        s u1(.i(q), .o(n));
        NAND u2(.A(n), .B(b), .Y(d));
        DFF b_reg(.CK(ck), .D(d), .Q(y));
      endmodule""";

  @TempDir Path folder;
  private TestShell shell;

  @BeforeEach
  void constrain() {
    shell = Circuit.load(NETLIST, folder);
    shell.ok(
        """
        create_clock -period 100 ck
        set_input_delay 5 -clock ck {a b}
        set_output_delay 20 -clock ck [all_outputs]
        proc of {attribute args} { get_attribute [eval get_timing_paths $args] $attribute }
        """);
  }

  private String report(String command) {
    String output = shell.ok(command).output();
    return output.substring(output.lastIndexOf("*\n") + 2);
  }

  @Test
  void reportsAPath() {
    assertThat(shell.ok("report_timing").output())
        .startsWith("Information: Updating design information... (UID-85)\n")
        .contains(
            "Report : timing\n        -path full\n        -delay max\n        -max_paths 1\nDesign : t\n")
        .contains(
            """
            Wire Load Model Mode: top

              Startpoint: a_reg (rising edge-triggered flip-flop clocked by ck)
              Endpoint: b_reg (rising edge-triggered flip-flop clocked by ck)
              Path Group: ck
              Path Type: max

              Point                                    Incr       Path
              -----------------------------------------------------------
              clock ck (rise edge)                     0.00       0.00
              clock network delay (ideal)              0.00       0.00
              a_reg/CK (DFF)                           0.00       0.00 r
              a_reg/Q (DFF)                           50.00      50.00 r
              u1/i (s)                                 0.00      50.00 r
              u1/g/Y (INV)                            13.00      63.00 f
              u1/o (s)                                 0.00      63.00 f
              u2/Y (NAND)                             14.10      77.10 r
              b_reg/D (DFF)                            0.00      77.10 r
              data arrival time                                  77.10

              clock ck (rise edge)                   100.00     100.00
              clock network delay (ideal)              0.00     100.00
              b_reg/CK (DFF)                           0.00     100.00 r
              library setup time                     -15.00      85.00
              data required time                                 85.00
              -----------------------------------------------------------
              data required time                                 85.00
              data arrival time                                 -77.10
              -----------------------------------------------------------
              slack (MET)                                         7.90
            """);
  }

  @Test
  void keepsTheTimerUntilSomethingChanges() {
    shell.ok("report_timing");
    assertThat(shell.ok("report_qor; report_timing").output()).doesNotContain("UID-85");
    assertThat(shell.ok("set_load 1 y; report_timing").output()).contains("UID-85");
  }

  @Test
  void showsOptionalRowsAndColumns() {
    assertThat(
            report("report_timing -from b -nets -cap -trans -input_pins -sig 1")
                .replaceAll(" +", " "))
        .contains(
            " Point Fanout Cap Trans Incr Path\n",
            " input external delay 5.0 5.0 f\n",
            " b (in) 0.0 0.0 5.0 f\n",
            " u2/B (NAND) 0.0 0.0 5.0 f\n",
            " u2/Y (NAND) 21.0 17.0 22.0 r\n",
            " d (net) 1 1.0 0.0 22.0 r\n");
    assertThat(report("report_timing -path short").replaceAll(" +", " "))
        .contains(" ...\n b_reg/D (DFF) 27.10 77.10 r\n");
    assertThat(report("report_timing -path only"))
        .contains("data arrival time")
        .doesNotContain("slack");
    assertThat(report("report_timing -path end").replaceAll(" +", " "))
        .contains(
            "b_reg/D (DFF) 77.10 r 85.00 7.90\ny (out) 50.00 r 80.00 30.00\na_reg/D (DFF) 5.00 r 85.00 80.00\n");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -max_paths 9                       | 7.9 30.0 80.0
      -nworst 9 -to b_reg                | 7.9 7.9 63.0 63.0
      -from b                            | 63.0
      -from b_reg                        | 30.0
      -from [get_clocks ck] -to y        | 30.0
      -to ck -max_paths 2                | 7.9 30.0
      -through u2/B                      | 63.0
      -through {u2/Y u1/i}               | 7.9
      -through u2/B -through u1/i        | ''
      -delay_type min -max_paths 9       | 1.0 18.0 70.0
      -max_paths 9 -slack_lesser_than 50 | 7.9 30.0
      """)
  void findsPaths(String options, String slacks) {
    String found =
        shell.eval(
            "set all {}; foreach_in_collection p [get_timing_paths "
                + options
                + "] { lappend all [format %.1f [get_attribute $p slack]] }; set all");
    assertThat(found).isEqualTo(slacks);
  }

  @Test
  void pathsHaveAttributes() {
    assertThat(shell.eval("get_object_name [of startpoint]")).isEqualTo("a_reg/CK");
    assertThat(shell.eval("get_object_name [of endpoint_clock]")).isEqualTo("ck");
    assertThat(shell.eval("of endpoint_setup_time_value")).isEqualTo("15.0");
    assertThat(shell.eval("of endpoint_output_delay_value -to y")).isEqualTo("20.0");
    assertThat(shell.eval("get_attribute [of points -from b] arrival"))
        .isEqualTo("5.0 5.0 22.0 22.0");
    assertThat(
            shell.eval(
                "get_object_name [get_attribute [get_clocks -filter {period == 100}] sources]"))
        .isEqualTo("ck");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      set_clock_uncertainty 3 ck                            | 77.0
      set_clock_uncertainty -hold 3 ck                      | 80.0
      set_clock_latency 7 [all_clocks]                      | 80.0
      set_drive 4 a                                         | 76.0
      set_driving_cell -lib_cell INV a                      | 78.0
      set_driving_cell -lib_cell INV a; set_load 3 a        | 72.0
      set_input_delay 9 -min -clock ck a                    | 80.0
      set_input_delay 9 -fall -clock ck a                   | 76.0
      set_input_delay 1 -add_delay -clock ck a              | 80.0
      set_input_delay 1 -clock ck -clock_fall a             | 34.0
      create_clock -name v -period 40; set_input_delay 1 -clock v a | 4.0
      set_drive 1 a; set_wire_load_model -name small        | 78.0
      """)
  void constraintsMoveTheSlack(String commands, String slack) {
    assertThat(shell.eval(commands + "; of slack -from a")).isEqualTo(slack);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      create_clock -period 0 ck                     | SDC-1
      create_clock -period 10                       | SDC-1
      create_clock -period 10 -waveform {5 2} ck    | SDC-1
      set_clock_sense -pulse x a_reg/CK             | SDC-2
      set_input_delay 1 -clock nope a               | CMD-036
      set_input_delay 1 -clock ck -level_sensitive a | SDC-2
      set_driving_cell -lib_cell NOPE a             | SDC-1
      set_driving_cell -lib_cell INV -pin Q a       | SDC-1
      set_load -1 y                                 | SDC-1
      set_max_fanout 3 s                            | SDC-2
      set_wire_load_model -name nope                | SDC-1
      set_units -time ns                            | SDC-1
      report_timing -max_paths 0                    | CMD-009
      set timing_use_wire_resistance perhaps        | CMD-009
      """)
  void rejectsBadConstraintsAndChangesNothing(String command, String id) {
    assertThat(shell.run(command).errors()).containsExactly(id);
    assertThat(shell.eval("of slack -from a")).isEqualTo("80.0");
  }

  @Test
  void warnsOfPortsThatFaceTheOtherWay() {
    assertThat(shell.ok("set_input_delay 1 -clock ck {a y}").warnings()).containsExactly("SDC-3");
  }

  @Test
  void pitfall30ReadsAndReportsInTheFirstLibrarysUnits() {
    shell.write(
        "ns.lib",
        """
        library (ns) { time_unit : "1ns"; capacitive_load_unit (1, pf); delay_model : table_lookup;
          cell (PAD) { pin (A) { direction : input; } } }""");
    shell.write(
        "t.sdc",
        """
        set_units -time ns -capacitance pF
        create_clock -period 0.1 ck
        set_input_delay 0.005 -clock ck a
        set_driving_cell -lib_cell INV a
        set_load 0.003 a
        """);
    assertThat(shell.eval("set target_library {ns.lib hand.lib}; read_sdc t.sdc; of slack -from a"))
        .isEqualTo("0.072");
  }

  @Test
  void pitfall37AScalarNamedLikeABusBitHasItsOwnConstraints() {
    shell =
        Circuit.load(
            """
        module t(input [7:7] foo, input \\foo[7] , output x, output y);
          assign x = foo[7]; assign y = \\foo[7] ;
        endmodule""",
            folder);
    shell.ok(
        """
        create_clock -name v -period 100
        set_output_delay 0 -clock v {x y}
        set_input_delay 10 -clock v [get_ports {foo[7]}]
        set_input_delay 30 -clock v [get_ports {foo\\[7\\]}]
        """);
    assertThat(shell.eval("get_attribute [get_timing_paths -to x] slack")).isEqualTo("90.0");
    assertThat(shell.eval("get_attribute [get_timing_paths -to y] slack")).isEqualTo("70.0");
  }

  @Test
  void aClockOnAPinSurvivesUngrouping() {
    shell.ok("create_clock -name inner -period 30 u1/g/Y; ungroup -all -flatten");
    assertThat(report("report_timing -from inner"))
        .contains("Startpoint: u1/g/Y (clock source 'inner')");
  }

  @Test
  void showsUnconstrainedPathsWhereThereAreNoOthers() {
    shell = Circuit.load(NETLIST, folder);
    assertThat(report("report_timing"))
        .contains("Path Group: (none)", " 77.10\n", "  (Path is unconstrained)\n");
    assertThat(report("report_qor")).contains("  Critical Path Slack:         uninit\n");
  }

  @Test
  void reportsViolations() {
    assertThat(report("report_constraint -all_violators")).contains("no violated constraints");
    shell.ok(
        "create_clock -period 90 ck; set_max_area 10; set_max_transition 20.5 [current_design]");
    assertThat(report("report_constraint -all_violators"))
        .contains(
            """
           max_delay/setup ('ck' group)

                                     Required        Actual
           Endpoint                 Path Delay     Path Delay        Slack
           -----------------------------------------------------------------
           b_reg/D                     75.00          77.10 r        -2.10  (VIOLATED)
        """,
            "   u1/o                        20.50          21.00          -0.50  (VIOLATED)\n",
            "   t                           10.00          13.00          -3.00  (VIOLATED)\n");
    assertThat(report("report_constraint -verbose")).contains("  slack (VIOLATED)  ", "Design: t");
    assertThat(report("report_constraint").replaceAll(" +", " "))
        .contains(" max_delay/setup 2.10 (VIOLATED)\n", " max_transition 1.00 (VIOLATED)\n");
    assertThat(report("report_qor"))
        .contains(
            """
          Timing Path Group 'ck'
          -----------------------------------
          Levels of Logic:               2.00
          Critical Path Length:         77.10
          Critical Path Slack:          -2.10
          Critical Path Clk Period:     90.00
          Total Negative Slack:         -2.10
          No. of Violating Paths:        1.00
        """,
            "  Design Area:              13.000000\n",
            "  Design  WNS: 2.10  TNS: 2.10  Number of Violating Paths: 1\n");
  }

  @Test
  void reportsClocks() {
    assertThat(report("report_clock"))
        .contains(
            "Clock          Period   Waveform            Attrs     Sources\n",
            "ck             100.00   {0 50}                        {ck}\n");
  }
}
