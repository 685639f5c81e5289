package dev.gatesmith.shell.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.shell.TestShell;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The delay models without tables, worked by hand. */
class DelayModelsTest {
  /** Inputs load 2 and outputs 1. */
  private static final String INVERTER =
      """
      library (old) { delay_model : %s; %s
        cell (INV) { area : 1;
          pin (A) { direction : input; capacitance : 2; %s }
          pin (Y) { direction : output; capacitance : 1; function : "!A"; %s
            timing () { related_pin : A; intrinsic_rise : 1; intrinsic_fall : 2; %s } } } }
      """;

  private static final String PIECES = "piece_type : piece_total_cap; piece_define (\"0 4 10\");";
  private static final String PIECE_COEFFICIENTS =
      """
      rise_pin_resistance (0, 0.5); rise_pin_resistance (1, 0.25); rise_pin_resistance (2, 0.1);
      rise_delay_intercept (0, 0.1); rise_delay_intercept (1, 2); rise_delay_intercept (2, 5);
      fall_pin_resistance (0, 1); fall_delay_intercept (0, 0.2); slope_rise : 0.5;
      """;

  @TempDir Path folder;
  private TestShell shell;

  @BeforeEach
  void startSession() {
    shell = new TestShell(folder);
    shell.write(
        "top.v",
        "module top(input a, output y); INV u(.A(a), .Y(m)); INV v(.A(m), .Y(y)); endmodule");
  }

  /** The first inverter drives 3, and the second 1 more than the load on its port. */
  private void assertArrival(String library, double load, String edge, double expected) {
    shell.write("old.lib", library);
    shell.ok("set target_library old.lib; read_verilog top.v; current_design top");
    shell.ok("create_clock -name c -period 100");
    shell.ok(
        "set_input_delay 0 -clock c a; set_output_delay 0 -clock c y; set_load " + load + " y");
    assertThat(shell.ok("report_timing -delay max_" + edge + " -significant_digits 3").output())
        .containsPattern(String.format(Locale.ROOT, "data arrival time +%.3f\n", expected));
  }

  @Test
  void linear() {
    String library =
        INVERTER.formatted(
            "generic_cmos",
            "default_output_pin_fall_res : 0.2;",
            "",
            "",
            "rise_resistance : 0.5; slope_rise : 0.1; slope_fall : 0.3;");
    assertArrival(library, 7, "rise", (2 + 0.2 * 3) + (1 + 0.1 * 0.6 + 0.5 * 8));
    assertArrival(library, 7, "fall", (1 + 0.5 * 3) + (2 + 0.3 * 1.5 + 0.2 * 8));
  }

  @ParameterizedTest
  @CsvSource({"1, 1.1", "2.99, 2.095", "3, 3", "7, 4", "9, 6", "499, 55"})
  void piecewise(double load, double transition) {
    String library = INVERTER.formatted("piecewise_cmos", PIECES, "", "", PIECE_COEFFICIENTS);
    assertArrival(library, load, "rise", (2 + 3.2) + (1 + 0.5 * 3.2 + transition));
  }

  @Test
  void aWireLoadTableGivesTheCapacitanceOfEachFanout() {
    String table =
        "wire_load_table (t) { fanout_capacitance (1, 4); fanout_capacitance (2, 9); } default_wire_load : t;";
    // The load on the port stands for its wire, so only the net between the inverters has one.
    assertArrival(
        INVERTER.formatted("generic_cmos", table, "", "", "fall_resistance : 0.5;"),
        7,
        "rise",
        (2 + 0.5 * (3 + 4)) + 1);
  }

  @Test
  void piecesByLengthAreRefused() {
    shell.write(
        "old.lib",
        INVERTER.formatted(
            "piecewise_cmos", "piece_define (\"0 4 10\");", "", "", PIECE_COEFFICIENTS));
    assertThat(shell.run("set target_library old.lib; read_verilog top.v; link").output())
        .contains("old.lib:1:", "'piece_length' are not supported");
  }

  @Test
  void cmos2() {
    String library =
        INVERTER.formatted(
            "cmos2",
            "default_reference_capacitance : 0.5;",
            """
            edge_rate_breakpoint_r0 : 0.5; edge_rate_breakpoint_r1 : 1;
            edge_rate_breakpoint_f0 : 1; edge_rate_breakpoint_f1 : 3;
            """,
            """
            edge_rate_rise : 0.4; edge_rate_load_rise : 0.8;
            edge_rate_fall : 0.3; edge_rate_load_fall : 1;
            """,
            """
            rise_resistance : 0.5; fall_resistance : 0.2;
            edge_rate_sensitivity_r0 : 0.2; edge_rate_sensitivity_r1 : 0.5;
            edge_rate_sensitivity_f0 : 0.1; edge_rate_sensitivity_f1 : 0.7;
            """);
    // The port's edge rate is 0, below the first breakpoint. Between the inverters the effective
    // load is 3 - 1 - 0.5, for an edge rate of 1.8 when falling and 1.6 when rising.
    assertArrival(library, 7, "rise", (2 - 0.2 * 0.5 + 0.2 * 3) + (1 + 0.1 * 0.8 + 0.5 * 8));
    assertArrival(
        library, 7, "fall", (1 - 0.1 * 1 + 0.5 * 3) + (2 + 0.2 * 0.5 + 0.5 * 0.6 + 0.2 * 8));
  }

  /** The two outputs and the input load the net with 4. */
  private void driveInParallel() {
    shell.write(
        "top.v",
        """
        module half(input a, output y); INV u(.A(a), .Y(y)); endmodule
        module top(input a, output y);
          INV u(.A(a), .Y(m)); half w(a, m); INV v(.A(m), .Y(y)); endmodule
        """);
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void parallelLinearDriversDivideTheLoad(boolean namesItsModel) {
    driveInParallel();
    String library =
        INVERTER.formatted(
            "generic_cmos",
            "",
            "",
            "",
            "rise_resistance : 0.5; fall_resistance : 0.2; slope_fall : 0.3;");
    assertArrival(
        namesItsModel ? library : library.replace("delay_model : generic_cmos;", ""),
        7,
        "fall",
        (1 + 0.5 * 4 / 2) + (2 + 0.3 * 1 + 0.2 * 8));
  }

  @Test
  void parallelPiecewiseDriversDivideTheInterceptToo() {
    driveInParallel();
    String library =
        INVERTER.formatted(
            "piecewise_cmos", PIECES.replace("0 4", "0 3"), "", "", PIECE_COEFFICIENTS);
    assertArrival(library, 1, "fall", (1 + (0.25 * 4 + 2) / 2) + (2 + 1 * 2 + 0.2));
  }

  @Test
  void aThreeStateDriverTakesNoShare() {
    shell.write(
        "top.v",
        "module top(input a, output y); INV u(.A(a), .Y(m)); OFF w(.Y(m)); INV v(.A(m), .Y(y)); endmodule");
    String off =
        """
        cell (OFF) { pin (E) { direction : input; }
          pin (Y) { direction : output; capacitance : 1; function : "0"; three_state : E; } }
        """;
    assertArrival(
        INVERTER.formatted("generic_cmos", off, "", "", "rise_resistance : 0.5;"),
        7,
        "fall",
        (1 + 0.5 * 4) + 2);
  }

  /** Rw is 4 and Cw is 2, for two loads of 2: (4/2)(2/2 + 2), or (4/2)(2 + 5), halved. */
  @ParameterizedTest
  @CsvSource({"best_case_tree, 0", "balanced_tree, 3", "worst_case_tree, 7"})
  void cmos2ConnectDelay(String tree, double connect) {
    shell.write(
        "top.v",
        """
        module top(input a, output y);
          INV u(.A(a), .Y(m)); INV v(.A(m), .Y(y)); INV w(.A(m)); endmodule
        """);
    String wires =
        """
        default_rc_rise_coefficient : 0.5; default_rc_fall_coefficient : 0;
        wire_load (w) { resistance : 2; capacitance : 1; slope : 1; fanout_length (1, 1); }
        operating_conditions (c) { tree_type : %s; }
        default_wire_load : w; default_operating_conditions : c;
        """;
    String library =
        INVERTER.formatted(
            "cmos2",
            wires.formatted(tree),
            "",
            "edge_rate_rise : 0.4; edge_rate_load_rise : 0.8;",
            "rise_resistance : 0.5; edge_rate_sensitivity_r1 : 0.1;");
    shell.ok("set timing_use_wire_resistance true");
    double edgeRate = 0.4 + 0.8 * (7 - 1 + connect / 0.5);
    assertArrival(library, 7, "fall", (1 + 0.5 * 7) + connect + (2 + 0.1 * edgeRate));

    // From outside, the same cell adds only what the load of 6 costs it, and has no pin on the net.
    shell.write(
        "port.v", "module port(input a, output y); INV v(.A(a), .Y(y)); INV w(.A(a)); endmodule");
    shell.ok("read_verilog port.v; set_driving_cell -lib_cell INV a; set_max_delay 99 -to y");
    double fromPort = tree.equals("worst_case_tree") ? 0.5 * 2 * (2 + 4) : connect;
    double arrival = 0.5 * 6 + fromPort + 2 + 0.1 * (0.4 + 0.8 * (6 - 1 + fromPort / 0.5));
    assertThat(shell.ok("report_timing -delay max_fall -significant_digits 3").output())
        .containsPattern(String.format(Locale.ROOT, "data arrival time +%.3f\n", arrival));

    shell.write("new.lib", "library (new) { delay_model : table_lookup; }");
    assertThat(shell.run("set link_library {* old.lib new.lib}; report_timing").warnings())
        .isEqualTo(connect == 0 ? List.of() : List.of("TIM-270"));
  }

  @Test
  void compilesToALinearLibrary() {
    shell.write(
        "old.lib",
        """
        library (old) { delay_model : generic_cmos; default_input_pin_cap : 1;
          default_intrinsic_rise : 0.2; default_intrinsic_fall : 0.2;
          default_output_pin_rise_res : 0.1; default_output_pin_fall_res : 0.1;
          cell (INV) { area : 1; pin (A) { direction : input; }
            pin (Y) { direction : output; function : "A'"; timing () { related_pin : A; } } }
          cell (NAND) { area : 2; pin (A, B) { direction : input; }
            pin (Y) { direction : output; function : "(A B)'"; timing () { related_pin : "A B"; } } }
          cell (FF) { area : 8; ff (IQ, IQN) { clocked_on : CK; next_state : D; }
            pin (CK) { direction : input; }
            pin (D) { direction : input; timing () { related_pin : CK; timing_type : setup_rising;
              intrinsic_rise : 0.5; intrinsic_fall : 0.5; } }
            pin (Q) { direction : output; function : IQ;
              timing () { related_pin : CK; timing_type : rising_edge; } } } }
        """);
    shell.write(
        "top.v",
        """
        module top(input clk, a, b, output reg y); reg p, q;
          always @(posedge clk) begin p <= a; q <= b; y <= p & q; end endmodule
        """);
    shell.ok("set target_library old.lib; read_verilog top.v; create_clock -period 2 clk; compile");
    // A flip-flop, a NAND and an inverter take 0.3 each, and the setup time is 0.5.
    assertThat(shell.ok("report_timing").output()).containsPattern("slack \\(MET\\) +0.60");
    assertThat(shell.ok("report_area").output()).containsPattern("Total cell area: +27.0");
  }
}
