package dev.gatesmith.shell.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.shell.TestShell;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Power worked by hand. The library is in ns, pF and 2 V, so an energy of 1 is 1 pJ, a net of 1 pF
 * spends 2 pJ for each toggle, and 1 pJ in each ns is 1 mW.
 */
class PowerTest {
  private static final String LIBRARY =
      """
      library (p) {
        time_unit : 1ns; capacitive_load_unit (1, pf); leakage_power_unit : 1uW; nom_voltage : 2;
        power_lut_template (e) {
          variable_1 : total_output_net_capacitance; variable_2 : input_transition_time;
          index_1 ("0, 10"); index_2 ("0, 1"); }
        cell (INV) { cell_leakage_power : 5;
          pin (A) { direction : input; capacitance : 1; }
          pin (Y) { direction : output; function : "!A";
            timing () { related_pin : A; intrinsic_rise : 1; intrinsic_fall : 1;
              rise_resistance : 0.25; fall_resistance : 0.5; }
            internal_power () { related_pin : A;
              rise_power (e) { values ("2, 12", "12, 22"); }
              fall_power (scalar) { values ("4"); } } } }
        cell (AND) { cell_leakage_power : 10;
          leakage_power () { when : "A & B & Y"; value : 50; }
          leakage_power () { when : "!A"; value : 2; }
          pin (A) { direction : input; capacitance : 1;
            internal_power () { when : "!B"; power (scalar) { values ("1"); } } }
          pin (B) { direction : input; capacitance : 1; }
          pin (Y) { direction : output; function : "A & B";
            timing () { related_pin : "A B"; intrinsic_rise : 1; intrinsic_fall : 1; }
            internal_power () { related_pin : A; power (scalar) { values ("10"); } }
            internal_power () { related_pin : B; power (scalar) { values ("20"); } } } }
        cell (XOR) {
          pin (A, B) { direction : input; capacitance : 1; }
          pin (Y) { direction : output; function : "A ^ B";
            timing () { related_pin : "A B"; intrinsic_rise : 1; intrinsic_fall : 1; }
            internal_power () { related_pin : "A B"; when : "!A"; power (scalar) { values ("2"); } }
            internal_power () { related_pin : "A B"; power (scalar) { values ("6"); } } } }
        cell (FF) { cell_leakage_power : 7;
          ff (IQ, IQN) { clocked_on : CK; next_state : D; }
          pin (CK) { direction : input; clock : true; capacitance : 1;
            internal_power () { rise_power (scalar) { values ("3"); }
              fall_power (scalar) { values ("5"); } } }
          pin (D) { direction : input; capacitance : 1; }
          pin (Q, QN) { direction : output;
            timing () { related_pin : CK; timing_type : rising_edge;
              intrinsic_rise : 1; intrinsic_fall : 1; } }
          pin (Q) { function : IQ; }
          pin (QN) { function : IQN; } }
      }
      """;

  private static final String TWO_INVERTERS =
      """
      module leaf(input i, output o); INV g(.A(i), .Y(o)); endmodule
      module top(input a, output y); wire [1:0] m;
        INV first(.A(a), .Y(m[1])); leaf u(.i(m[1]), .o(y)); endmodule
      """;

  private static final String SAIF =
      """
      (SAIFILE (SAIFVERSION "2.0") (DIRECTION "backward") (DESIGN ) (VENDOR "a (b") // note
      (DIVIDER . ) (TIMESCALE 100 ps) (DURATION 1000) /* 100 ns */
      (INSTANCE bench (NET (other (T0 1) (T1 999) (TC 1)))
       (INSTANCE "top" dut
        (NET (a (T0 750) (T1 250) (TX 0) (TC 20) (IG 0))
         (m\\[1\\] (T0 100) (T1 400) (TX 500) (TC 30)))
        (INSTANCE u.g (PORT (Y (T0 900) (T1 100) (TC 5)) (inner (T0 0) (T1 1000) (TC 0)))))))
      """;

  private static final String VCD =
      """
      $date today $end $timescale 10ns $end
      $scope module bench $end $scope module dut $end
      $var wire 1 ! a $end
      $var wire 2 " m [1:0] $end
      $var integer 32 # count $end
      $upscope $end $upscope $end $enddefinitions $end
      #0 $dumpvars 0! bx " b0 # $end
      #2 1! b1 "
      #3 0! b10 "
      #6 1! b0 "
      #7 0!
      #10
      """;

  @TempDir Path folder;
  private TestShell shell;

  private void load(String verilog) {
    shell = new TestShell(folder);
    shell.write("p.lib", LIBRARY);
    shell.write("top.v", verilog);
    shell.ok("set target_library p.lib; read_verilog top.v; current_design top");
    shell.ok("create_clock -name virtual -period 10");
  }

  /** The numbers that follow a name at the start of a row of a report. */
  private double[] row(String options, String name) {
    String report = shell.ok("report_power " + options).output();
    String line =
        report
            .lines()
            .map(String::strip)
            .filter(row -> row.startsWith(name + "  "))
            .findFirst()
            .orElseThrow(() -> new AssertionError(report));
    return Arrays.stream(line.split(" +"))
        .filter(word -> word.matches("[-+.e\\d]+"))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private void assertActivity(String net, double probability, double togglesPerNanosecond) {
    assertThat(Arrays.copyOfRange(row("-net -flat", net), 1, 3))
        .as(net)
        .containsExactly(new double[] {probability, togglesPerNanosecond}, within(1e-4));
  }

  @Test
  void anInverterChainByHand() {
    load(TWO_INVERTERS);
    shell.ok("set_load 3 y; set_switching_activity -toggle_rate 2 -period 10 a");
    // Switching: 0.2 * 2 * (1 + 3). The first inverter's rise costs 2 + 1; the second's costs
    // 2 + 3 + 10 * 0.5, since its input falls in 0.5 ns. Internal: 0.2 * ((3 + 4) + (10 + 4)) / 2.
    assertThat(shell.ok("report_power").output())
        .contains(
            "Global Operating Voltage = 2.0\n",
            "    Voltage Units = 1V\n",
            "    Capacitance Units = 1pf\n",
            "    Time Units = 1ns\n",
            "    Dynamic Power Units = 1mW",
            "    Leakage Power Units = 1uW\n")
        .contains(
            """
              Cell Internal Power  =   2.1000 mW   (57%)
              Net Switching Power  =   1.6000 mW   (43%)
                                     ---------
            Total Dynamic Power    =   3.7000 mW  (100%)

            Cell Leakage Power     =  10.0000 uW
            """)
        .containsPattern("\nTotal +2.1000 mW +1.6000 mW +10.0000 uW +3.7100 mW\n")
        .doesNotContain("Warning");
    assertThat(row("-hierarchy", "top")).containsExactly(1.6, 2.1, 10, 3.71, 100);
    assertThat(row("-hierarchy", "u (leaf)")).containsExactly(1.2, 1.4, 5, 2.605, 70.2);
    assertThat(row("-cell", "u")).containsExactly(1.4, 1.2, 2.6, 5);
    assertThat(row("-cell -flat", "first")).containsExactly(0.7, 0.4, 1.1, 5);
    assertThat(row("-net", "m[1]")).containsExactly(1, 0.5, 0.2, 0.4);
    assertThat(row("-net -nworst 1", "Total (1 nets)")).containsExactly(1.2);
    assertThat(row("-net -flat", "Total (3 nets)")).containsExactly(1.6);
  }

  @Test
  void statesAndRelatedPinsAreWeighed() {
    load("module top(input a, b, output y); AND g(.A(a), .B(b), .Y(y)); endmodule");
    shell.ok(
        "set_switching_activity -static_probability 0.5 -toggle_rate 0.2 -base_clock virtual a");
    shell.ok("set_switching_activity -static_probability 0.8 -toggle_rate 0.016 b");
    // In a cycle, a falls with chance 0.2 and b with 0.1, so y falls with 0.4 * (1 - 0.8 * 0.9).
    assertActivity("y", 0.4, 0.0224);
    // The causes weigh 0.8 * 0.02 and 0.5 * 0.016; and a spends 1 pJ while b is low.
    double internal = 0.0224 * (2 * 10 + 20) / 3 + 0.02 * 0.2;
    double leakage = 0.4 * 50 + 0.5 * 2 + 0.1 * 10;
    assertThat(row("-cell", "g"))
        .containsExactly(new double[] {internal, 0, internal, leakage}, within(1e-4));
  }

  @Test
  void aTableWithNoConditionTakesTheOtherStates() {
    load("module top(input a, b, output y); XOR g(.A(a), .B(b), .Y(y)); endmodule");
    shell.ok("set_switching_activity -static_probability 0.25 -toggle_rate 0 a");
    shell.ok("set_switching_activity -toggle_rate 0.1 b");
    assertThat(row("-cell", "g")[0]).isEqualTo(0.3); // 0.1 * (0.75 * 2 + 0.25 * 6)
  }

  @Test
  void aCounterHalvesItsRateBitByBit() {
    load(
        """
        module top(input clk, output q0, q1, q2);
          FF r0(.CK(clk), .D(n0), .Q(q0), .QN(n0));
          XOR x1(.A(q0), .B(q1), .Y(d1)); FF r1(.CK(clk), .D(d1), .Q(q1));
          AND c(.A(q0), .B(q1), .Y(carry));
          XOR x2(.A(carry), .B(q2), .Y(d2)); FF r2(.CK(clk), .D(d2), .Q(q2));
        endmodule
        """);
    shell.ok("create_clock -period 1 -waveform {0 0.25} clk");
    assertActivity("clk", 0.25, 2);
    assertActivity("q0", 0.5, 1);
    assertActivity("q1", 0.5, 0.5);
    assertActivity("q2", 0.5, 0.25);
    assertThat(row("", "register")[0]).isEqualTo(3 * (3 + 5));
  }

  @Test
  void aGatedClockLimitsItsRegister() {
    load(
        """
        module top(input clk, en, d, output q, qn, tied);
          AND gate(.A(clk), .B(en), .Y(gated)); FF r(.CK(gated), .D(d), .Q(q), .QN(qn));
          AND off(.A(d), .B(1'b0), .Y(tied));
        endmodule
        """);
    shell.ok("create_clock -period 1 clk");
    shell.ok("set_switching_activity -static_probability 0.05 -toggle_rate 0 en");
    assertActivity("d", 0.5, 0.1);
    assertActivity("gated", 0.025, 0.1);
    assertActivity("q", 0.5, 0.05);
    assertActivity("tied", 0, 0);
    assertThat(row("", "clock_network")[1]).isEqualTo(0.2);
    shell.ok("set_switching_activity -static_probability 0.3 -toggle_rate 0.4 r/Q");
    assertActivity("qn", 0.7, 0.4);
    shell.ok("reset_switching_activity [get_nets q]");
    shell.ok("set power_default_toggle_rate 0.02; set power_default_static_probability 0.4");
    assertActivity("qn", 0.6, 0.02);
  }

  @Test
  void generatedClocksAndCasesAreSources() {
    load(
        """
        module top(input clk, d, mode, output slow, y);
          FF r(.CK(clk), .D(d), .Q(slow)); AND g(.A(d), .B(mode), .Y(y)); endmodule
        """);
    shell.ok("create_clock -period 1 clk; create_generated_clock -source clk -divide_by 4 r/Q");
    shell.ok("set_case_analysis 1 mode");
    assertActivity("slow", 0.5, 0.5);
    assertActivity("y", 0.5, 0.1);
  }

  @Test
  void activitySurvivesUngroupingAndAWrittenScript() {
    load(TWO_INVERTERS);
    shell.ok("set_switching_activity -static_probability 0.3 -toggle_rate 0.5 -base_clock * a");
    shell.ok("set_switching_activity -toggle_rate 0.0125 u/g/Y");
    shell.ok(
        "ungroup -all; write_script -output all.tcl; reset_switching_activity; source all.tcl");
    assertActivity("a", 0.3, 0.05);
    assertActivity("y", 0.5, 0.0125);
  }

  @Test
  void readsSaif() {
    load(TWO_INVERTERS);
    shell.write("a.saif", SAIF);
    assertThat(shell.ok("read_saif -input a.saif -instance_name bench/dut").output())
        .contains("annotated: 3");
    assertActivity("a", 0.25, 0.2);
    assertActivity("m[1]", 0.8, 0.3);
    assertActivity("y", 0.1, 0.05);
    shell.ok("reset_switching_activity");
    assertActivity("y", 0.5, 0.01);
  }

  @Test
  void readsVcd() {
    load(TWO_INVERTERS);
    shell.write("a.vcd", VCD);
    shell.ok("read_vcd -strip_path bench/dut a.vcd");
    assertActivity("a", 0.2, 0.04);
    assertActivity("m[1]", 3.0 / 8, 0.02);
    assertActivity("y", 5.0 / 8, 0.02);
  }

  @Test
  void findsRegistersByTheirVariables() {
    load("module top(input clk, d, output y); FF \\s_reg[2] (.CK(clk), .D(d), .QN(y)); endmodule");
    shell.write(
        "a.saif",
        "(SAIFILE (DURATION 10) (INSTANCE top (NET (s[2] (T1 2) (TC 3)) (gone (T1 1) (TC 1)))))");
    assertThat(shell.ok("read_saif -auto_map_names -input a.saif").warnings())
        .containsExactly("PWR-3");
    assertActivity("y", 0.8, 0.3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          saif | (SAIFILE        | (SDF            | 1  | PWR-1
          saif | backward        | forward         | 1  | PWR-1
          saif | 100 ps          | 100 days        | 2  | PWR-1
          saif | (DURATION 1000) | ``              | 3  | PWR-1
          saif | (TC 30)         | (TC -3)         | 6  | PWR-1
          saif | (T1 400)        | (T1 4000)       | 6  | PWR-1
          saif | (TC 0))))       | (TC 0)          | 7  | PWR-1
          saif | dut             | other           | 7  | PWR-2
          saif | u.g             | u.h             | 7  | PWR-2
          vcd  | $timescale      | $comment        | 6  | PWR-1
          vcd  | #6              | #1              | 10 | PWR-1
          vcd  | b10             | b100            | 9  | PWR-1
          vcd  | #7 0!           | #7 0?           | 11 | PWR-1
          vcd  | #10             | b1              | 12 | PWR-1
          vcd  | m [1:0]         | n [1:0]         | 4  | PWR-2
          """)
  void aBadFileAnnotatesNothing(String format, String good, String bad, int line, String id) {
    load(TWO_INVERTERS);
    shell.write("bad", (format.equals("saif") ? SAIF : VCD).replace(good, bad));
    TestShell.Run run = shell.run("read_" + format + " -instance_name bench/dut bad");
    assertThat(run.errors()).containsExactly(id);
    assertThat(run.output()).contains("bad:" + line + ":");
    assertActivity("a", 0.5, 0.01);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set_switching_activity a",
        "set_switching_activity -static_probability 1.5 a",
        "set_switching_activity -static_probability 1 -toggle_rate 1 a",
        "set_switching_activity -toggle_rate -1 a",
        "set_switching_activity -toggle_rate 1 -period 0 a",
        "read_saif -input missing.saif",
        "report_power -levels 2",
        "report_power -cell -nworst 0",
        "set power_default_static_probability 2; report_power"
      })
  void refusesWhatMakesNoSense(String command) {
    load(TWO_INVERTERS);
    assertThat(shell.run(command).errors()).hasSize(1);
  }

  @Test
  void theOperatingConditionsSetTheVoltageAndScaleTheTables() {
    load(TWO_INVERTERS);
    String conditions =
"""
nom_voltage : 2; nom_temperature : 25; k_volt_internal_power : 0.5;
k_temp_cell_leakage_power : 0.1;
operating_conditions (hot) { voltage : 3; temperature : 45; }
""";
    shell.write("hot.lib", LIBRARY.replace("nom_voltage : 2;", conditions));
    shell.ok("set target_library hot.lib; link; set_operating_conditions hot");
    shell.ok("set_switching_activity -toggle_rate 0.2 a");
    assertThat(row("-cell", "first")).containsExactly(1.05, 0.9, 1.95, 15);
  }

  @Test
  void powerGroupsAreReadOnlyForPower() {
    load(TWO_INVERTERS);
    shell.write("bad.lib", LIBRARY.replace("(\"4\")", "(\"4, 5\")"));
    shell.ok("set target_library bad.lib; link; report_timing");
    assertThat(shell.run("report_power").output()).contains("bad.lib:13:", "(LIB-2)");
  }

  @Test
  void aLibraryThatChangedGivesNoPower() {
    load(TWO_INVERTERS);
    shell.ok("report_timing");
    LibCell inverter = shell.database().libraries().mainFirst().get(0).cells().get("INV");
    shell.write("p.lib", LIBRARY + "/* edited */");
    assertThatThrownBy(inverter::power).hasMessageContaining("has changed");
  }
}
