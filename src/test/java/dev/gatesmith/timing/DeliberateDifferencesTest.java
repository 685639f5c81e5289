package dev.gatesmith.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.shell.TestShell;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cases that the manual lists as differing from OpenSTA, worked by hand in ps and fF. */
class DeliberateDifferencesTest {
  /** A gate takes 10 plus its load. Clock to Q is 20 and setup 5, plus the clock's transition. */
  private static final String LIBRARY =
      """
      library (hand) { delay_model : table_lookup; time_unit : "1ps"; capacitive_load_unit (1, ff);
        wire_load (w) { capacitance : 1; resistance : 0; slope : 1; fanout_length (1, 1); }
        lu_table_template (by_load) { variable_1 : total_output_net_capacitance; index_1 ("0, 10"); }
        lu_table_template (by_slew) { variable_1 : input_net_transition; index_1 ("0, 10"); }
        lu_table_template (by_clock) { variable_1 : related_pin_transition; index_1 ("0, 10"); }
        cell (BUF) {
          pin (A) { direction : input; capacitance : 3;
            rise_capacitance_range (1, 3); fall_capacitance_range (1, 3); }
          pin (Y) { direction : output; function : "A"; timing () { related_pin : "A"; %1$s } } }
        cell (TRI) { pin (A, E) { direction : input; capacitance : 1; }
          pin (Y) { direction : output; capacitance : 2; function : "A"; three_state : "!E";
            timing () { related_pin : "A"; %1$s } } }
        cell (FF) { ff (S, SN) { clocked_on : "CK"; next_state : "(D E) + (S !E)"; }
          pin (CK, E) { direction : input; capacitance : 1; }
          pin (D) { direction : input; capacitance : 1;
            timing () { related_pin : "CK"; timing_type : setup_rising;
              rise_constraint (by_clock) { values ("5, 15"); }
              fall_constraint (by_clock) { values ("5, 15"); } } }
          pin (Q) { direction : output; function : "S";
            timing () { related_pin : "CK"; timing_type : rising_edge;
              cell_rise (by_slew) { values ("20, 30"); } cell_fall (by_slew) { values ("20, 30"); } } } }
      }
      """
          .formatted(
              "cell_rise (by_load) { values (\"10, 20\"); } cell_fall (by_load) { values (\"10, 20\"); }");

  @TempDir Path folder;

  /** The slacks of all endpoints, worst first. */
  private List<Double> slacks(String cells, String constraints) {
    var shell = new TestShell(folder);
    shell.write("hand.lib", LIBRARY);
    shell.write("t.v", "module t(input ck, a, e, output y); wire m, n, q; " + cells + " endmodule");
    shell.ok("set target_library hand.lib; read_verilog t.v; " + constraints);
    Timer timer = shell.database().timer();
    return IntStream.range(0, timer.netlist().pinLimit())
        .filter(pin -> !timer.netlist().isDriver(pin))
        .mapToDouble(pin -> timer.endpointSlack(pin, Analysis.MAX))
        .filter(Double::isFinite)
        .sorted()
        .boxed()
        .toList();
  }

  @Test
  void aRegisterWithNoClockLaunchesNothing() {
    String constraints = "create_clock -period 100 ck; set_output_delay 0 -clock ck y";
    assertThat(slacks("FF r(.CK(ck), .D(a), .E(e), .Q(y));", constraints)).containsExactly(80.0);
    assertThat(slacks("FF r(.CK(e), .D(a), .E(e), .Q(y));", constraints)).isEmpty();
  }

  @Test
  void everyOutputLoadsAThreeStateNet() {
    // Two outputs of 2, and 1 of wire for the one load: 10 + 5.
    assertThat(
            slacks(
                "TRI u(.A(a), .E(e), .Y(y)); TRI v(.A(a), .E(ck), .Y(y));",
                "set_wire_load_model -name w; set_max_delay 100 -from a"))
        .containsExactly(85.0);
  }

  @Test
  void anInputThatATiedEnableShutsOffIsStillChecked() {
    assertThat(
            slacks(
                "FF r(.CK(ck), .D(a), .E(1'b0), .Q(y));",
                "create_clock -period 100 ck; set_input_delay 30 -clock ck a"))
        .containsExactly(65.0);
  }

  @Test
  void anIdealClockEarnsNoCreditFromCapacitanceRanges() {
    assertThat(
            slacks(
                "BUF b(.A(ck), .Y(m)); BUF c(.A(m), .Y(n)); FF r(.CK(n), .D(y), .E(e), .Q(y));",
                "create_clock -period 100 ck"))
        .containsExactly(75.0);
  }

  @Test
  void aDelayLimitDoesNotEndAtAnOpenPin() {
    // The path to y takes 10. The one to the open pin would take 13 + 10.
    assertThat(
            slacks(
                "BUF u(.A(a), .Y(y)); BUF v(.A(a), .Y(m)); BUF w(.A(m), .Y());",
                "set_max_delay 100 -from a"))
        .containsExactly(90.0);
  }

  @Test
  void eachIdealClockChecksWithItsOwnTransition() {
    // D has 100 - 30 - 5. Clock to Q has one delay for all clocks, the worst: 100 - 28.
    assertThat(
            slacks(
                "FF r(.CK(ck), .D(a), .E(e), .Q(y));",
                """
                create_clock -name sharp -period 100 ck
                create_clock -name soft -period 100 -add ck
                set_clock_transition 8 soft
                set_false_path -to [get_clocks soft]
                set_input_delay 30 -clock sharp a
                set_output_delay 0 -clock sharp y
                """))
        .containsExactly(65.0, 72.0);
  }
}
