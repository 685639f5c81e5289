package dev.gatesmith.shell.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.netlist.Nets;
import dev.gatesmith.shell.TestShell;
import dev.gatesmith.timing.Circuit;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Corners, derates and wire loads, worked by hand from {@link Circuit}. */
class CornerCommandsTest {
  /** Net n has one load at the top and one in u2; net u2/k lies wholly in u2. */
  private static final String NETLIST =
      """
      module s(input i, output o); wire k; INV g(.A(i), .Y(k)); INV h(.A(k), .Y(o)); endmodule
      module t(input ck, input a, input e, output y, output z); wire n, d, late;
        INV u1(.A(a), .Y(n)); s u2(.i(n), .o(y)); INV u3(.A(n), .Y(z));
        INV u4(.A(e), .Y(d)); INV cb(.A(ck), .Y(late)); DFFN r(.CK(late), .D(d));
      endmodule""";

  /** At slow, the factor on a rising delay is 1.5 * 1.1 * 1.2, which is 1.98. */
  private static final String ADDITIONS =
      """
      nom_process : 1; nom_voltage : 2; nom_temperature : 20;
      k_process_cell_rise : 0.5; k_volt_cell_rise : -0.2; k_temp_cell_rise : 0.002;
      operating_conditions (slow) { process : 2; voltage : 1.5; temperature : 120; }
      operating_conditions (fast) { process : 0.5; voltage : 2; temperature : 20; }
      operating_conditions (best) { tree_type : best_case_tree; }
      operating_conditions (even) { tree_type : balanced_tree; }
      operating_conditions (worst) { tree_type : worst_case_tree; }
      wire_load_selection (by_area) {
        wire_load_from_area (0, 3, small); wire_load_from_area (3, 99, large);
      }
      wire_load_selection (modest) { wire_load_from_area (0, 99, small); }
      """;

  @TempDir Path folder;
  private TestShell shell;

  private void load(String attributes) {
    shell = Circuit.load(NETLIST, folder);
    String hand = Circuit.libraryText();
    shell.write("corners.lib", hand.replace("default_fanout_load : 1;", ADDITIONS + attributes));
    // Each INV takes 4 less, and each hold time is 1.
    shell.write(
        "quick.lib",
        hand.replace("(hand)", "(quick)")
            .replace("\"10, 30\", \"20, 40\"", "\"6, 26\", \"16, 36\"")
            .replace("(\"4\")", "(\"1\")"));
    shell.ok(
        """
        set target_library corners.lib
        create_clock -period 100 ck
        set_input_delay 0 -clock ck {a e}
        set_output_delay 0 -clock ck [all_outputs]
        proc slack {args} { format %.2f [get_attribute [eval get_timing_paths $args] slack] }
        """);
  }

  /** To r/D: 12 through u4, setup 15 and hold 4. A propagated clock takes 12 through cb. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          list                                                          | 73.00 | 8.00
          set_timing_derate 1.5                                         | 67.00 | 14.00
          set_timing_derate -late 1.5; set_timing_derate -early 0.5     | 67.00 | 2.00
          set_timing_derate -rise 1.5                                   | 67.00 | 8.00
          set_timing_derate -clock 1.5                                  | 73.00 | 8.00
          set_timing_derate -net_delay 1.5                              | 73.00 | 8.00
          set_timing_derate -cell_check 2                               | 58.00 | 4.00
          set_timing_derate -cell_check -early 2 r                      | 73.00 | 4.00
          set_timing_derate 2 hand/INV; set_timing_derate 3             | 61.00 | 20.00
          set_timing_derate 1.5 u4; set_timing_derate 2 hand/INV        | 67.00 | 14.00
          set_timing_derate 2 u2                                        | 73.00 | 8.00
          set_timing_derate 2; set_timing_derate 3 u4; reset_timing_derate u4 | 61.00 | 20.00
          set_timing_derate 2; set_timing_derate 3 u4; reset_timing_derate    | 73.00 | 8.00
          set_propagated_clock ck                                       | 85.00 | -4.00
          set_propagated_clock ck; set_timing_derate -clock -early 0.5  | 79.00 | -4.00
          set_propagated_clock ck; set_timing_derate -data -late 1.5    | 79.00 | -4.00
          set_operating_conditions slow                                 | 61.24 | 8.00
          set_operating_conditions -library hand fast                   | 73.00 | 5.00
          set_operating_conditions -max slow -min fast                  | 61.24 | 5.00
          set_operating_conditions slow; set_operating_conditions       | 73.00 | 8.00
          set_wire_load_model -name small                               | 71.00 | 10.00
          set_wire_load_model -name large -min                          | 73.00 | 28.00
          set_wire_load_model -name small -min; set_wire_load_model -name large -max | 53.00 | 10.00
          set_wire_load_model -name small -min; set_wire_load_model -name large | 53.00 | 28.00
          set_wire_load_model -name small; remove_wire_load_model       | 73.00 | 8.00
          set_wire_load_selection_group -min modest                     | 73.00 | 10.00
          """)
  void movesTheSlacks(String commands, String setup, String hold) {
    load("");
    assertSlacks(commands, setup, hold);
    shell.ok("write_sdc out.sdc");
    load("");
    assertSlacks("read_sdc out.sdc", setup, hold);
  }

  /** The quick library takes 8 through u4 and through cb, and holds for 1. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          list                                                                   | 73.00 | 7.00
          set_min_library corners.lib -none                                      | 73.00 | 8.00
          set_operating_conditions -analysis_type single                         | 73.00 | 8.00
          set_propagated_clock ck                                                | 81.00 | -5.00
          set_propagated_clock ck; set_operating_conditions -analysis_type bc_wc | 85.00 | -1.00
          """)
  void theMinLibraryTimesTheShortestPaths(String commands, String setup, String hold) {
    load("");
    assertSlacks("set_min_library corners.lib -min_version quick.lib; " + commands, setup, hold);
  }

  @Test
  void aScriptKeepsTheMinLibrary() {
    load("");
    shell.ok("set_min_library corners.lib -min_version quick.lib; write_script -output out.tcl");
    assertThat(shell.ok("set_min_library corners.lib -none; write_script").output())
        .doesNotContain("set_min_library");
    load("");
    assertSlacks("source out.tcl", "73.00", "7.00");
  }

  @ParameterizedTest
  @CsvSource({"ungroup u2", "ungroup -all -flatten", "compile -ungroup_all"})
  void ungroupingWarnsOfALostWireLoadModel(String command) {
    load("");
    shell.ok("set_wire_load_mode enclosed; set_wire_load_model -name small u2");
    assertThat(shell.run(command).output())
        .containsOnlyOnce("Cell 'u2' is ungrouped and loses wire-load model 'small'");
  }

  @ParameterizedTest
  @CsvSource({"list", "set_load 50 [all_inputs]", "set_load 50 [get_nets *]"})
  void theModelledWireIgnoresLoadsThatAreSet(String command) {
    load("");
    shell.ok("set_wire_load_model -name large; " + command);
    assertThat(shell.database().timer().modelledWireCapacitance(Nets.FIRST, 2)).isEqualTo(14f);
  }

  @Test
  void aMinCellWithOtherArcsIsPassedOver() {
    load("");
    shell.write(
        "odd.lib",
        """
        library (odd) {
          delay_model : table_lookup; time_unit : "1ps"; capacitive_load_unit (1, ff);
          cell (INV) { pin (A) { direction : input; } pin (Y) { direction : output; } }
        }""");
    assertSlacks("set_min_library corners.lib -min_version odd.lib", "73.00", "8.00");
  }

  /** Process is 1 above nominal, so each of these doubles its parameter. */
  @ParameterizedTest
  @CsvSource({
    // Setup is checked on the rising edge, which takes 1.98 * (10 + 2 * load).
    "k_process_pin_cap, 53.32, 12.00",
    "k_process_wire_cap, 53.32, 12.00",
    "k_process_setup_rise, 42.28, 10.00",
    "k_process_hold_fall, 57.28, 6.00",
    "k_process_cell_fall, 57.00, 23.72"
  })
  void scalesEachParameterByItsOwnFactor(String attribute, String setup, String hold) {
    load(attribute + " : 1;");
    assertSlacks("set_operating_conditions slow; set_wire_load_model -name small", setup, hold);
  }

  @Test
  void scalesTheTermsOfTheLinearModel() {
    shell = Circuit.load("module t(input a, output y); B u(.A(a), .Y(y)); endmodule", folder);
    shell.write(
        "linear.lib",
        """
        library (linear) {
          delay_model : generic_cmos; time_unit : "1ps"; capacitive_load_unit (1, ff);
          pulling_resistance_unit : "1kohm"; nom_process : 1;
          k_process_intrinsic_rise : 1; k_process_slope_rise : 2; k_process_drive_rise : 3;
          operating_conditions (slow) { process : 2; }
          cell (B) {
            pin (A) { direction : input; capacitance : 1; }
            pin (Y) { direction : output; function : "A";
              timing () { related_pin : A; intrinsic_rise : 10; slope_rise : 0.5; rise_resistance : 2; }
            }
          }
        }""");
    shell.ok("set target_library linear.lib; set_input_transition 8 a; set_load 3 y");
    // 2 * 10 + 3 * 0.5 * 8 + 4 * 2 * 3, with a transition of 4 * 2 * 3.
    assertThat(rows("set_operating_conditions slow; report_delay_calculation -from u/A -to u/Y"))
        .contains("Total 56.00", "transition rise, fall : 24.00 , 0.00");
  }

  /** Small gives 1 fF for each load; large gives 10 fF for one load and 14 for two. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model large; model small s                                          | 14 | 10
          model large; model small s; set_wire_load_mode enclosed             | 14 | 1
          model large; model small u2; set_wire_load_mode segmented           | 15 | 1
          model large; set_wire_load_mode segmented                           | 24 | 10
          model large; model small s; remove_wire_load_model u2; set_wire_load_mode enclosed | 14 | 10
          model small s; set_wire_load_mode enclosed                          | 0  | 1
          set_wire_load_selection_group by_area                               | 14 | 10
          set_wire_load_selection_group modest                                | 2  | 1
          set_wire_load_selection_group modest; remove_wire_load_selection_group | 0 | 0
          set_wire_load_selection_group by_area; set_wire_load_mode enclosed  | 14 | 1
          set_wire_load_selection_group by_area; set_wire_load_mode enclosed; set_wire_load_min_block_size 3 | 14 | 10
          """)
  void eachNetTakesItsModel(String commands, int crossing, int inside) {
    String script = "proc model {args} { eval set_wire_load_model -name $args }; " + commands;
    for (String source : List.of(script + "; write_sdc out.sdc", "read_sdc out.sdc")) {
      load("");
      shell.ok(source);
      assertThat(rows("report_delay_calculation -from u1/Y -to u2/g/A"))
          .contains("Cw " + crossing + ".00");
      assertThat(rows("report_delay_calculation -from u2/g/Y -to u2/h/A"))
          .contains("Cw " + inside + ".00");
    }
  }

  /** Two loads of 1 fF on a wire of 4 kOhm and 2 fF: (4/2)(2/2 + 1), or 4(2 + 2). */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          set_operating_conditions best                                  | 0.00
          set_operating_conditions even                                  | 4.00
          set_operating_conditions worst                                 | 16.00
          set_operating_conditions worst; set timing_use_wire_resistance false | 0.00
          set_timing_derate -net_delay 1.5                               | 6.00
          set_ideal_network u1/Y                                         | 0.00
          """)
  void sharesResistanceByTreeType(String commands, String delay) {
    load("");
    shell.ok("set timing_use_wire_resistance true; set_wire_load_model -name small; " + commands);
    assertThat(rows("report_delay_calculation -from u1/Y -to u3/A"))
        .contains("arc type : net", "delay rise, fall : " + delay + " , " + delay);
  }

  @Test
  void aBlockDeratesAllThatIsInIt() {
    load("");
    // 14 through u1, then 2 * (14.2 + 12.1) through u2.
    assertThat(shell.eval("set_timing_derate 2 u2; slack -to y")).isEqualTo("33.40");
  }

  @Test
  void explainsACellArc() {
    load("");
    assertThat(rows("set_timing_derate 2 u2/g; report_delay_calculation -from u2/g/A -to u2/g/Y"))
        .containsSubsequence(
            "From pin: u2/g/A",
            "To pin: u2/g/Y",
            "arc type : cell",
            "arc sense : negative_unate",
            "Input net transition times: Dt_rise = 22.00, Dt_fall = 22.00",
            "Rise Delay computation:",
            "load 1.00",
            "cell_rise(Dt_fall, load) 14.20",
            "derate 2.00",
            "Total 28.40",
            "Fall Delay computation:",
            "transition rise, fall : 21.00 , 21.00");
  }

  @Test
  void reportsTheModelsAndConditions() {
    load("");
    assertThat(rows("report_wire_load")).contains("No wire load specified.");
    assertThat(rows("report_wire_load -name small"))
        .containsSubsequence(
            "Wire load model: small",
            "Location : hand (library)",
            "Resistance : 0.2",
            "Capacitance : 0.1",
            "Area : 0",
            "Slope : 4",
            "1 10.00",
            "3 30.00");
    shell.ok("set_wire_load_mode enclosed; set_wire_load_model -name large s");
    assertThat(rows("report_wire_load"))
        .contains("Wire load model: large", "Location : s (design)");
    assertThat(rows("set_operating_conditions -max slow -min fast; report_timing"))
        .contains(
            "Operating Conditions: slow Library: hand",
            "Min Operating Conditions: fast Library: hand",
            "Wire Load Model Mode: enclosed",
            "s large hand");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          set_operating_conditions nope                              | SDC-1
          set_operating_conditions -min fast                         | SDC-1
          set_operating_conditions -analysis_type single -max slow -min fast | SDC-1
          set_timing_derate -net_delay 2 u1                          | SDC-2
          set_wire_load_model -name small u1                         | SDC-1
          set_wire_load_selection_group nope                         | SDC-1
          report_wire_load -name nope                                | SDC-1
          report_delay_calculation -from u1/A -to u3/Y               | SDC-61
          report_delay_calculation -from u1/* -to u1/Y               | SDC-1
          """)
  void rejects(String command, String id) {
    load("");
    assertThat(shell.run(command).errors()).containsExactly(id);
  }

  private void assertSlacks(String commands, String setup, String hold) {
    assertThat(shell.eval(commands + "; list [slack -to r/D] [slack -to r/D -delay_type min]"))
        .isEqualTo(setup + " " + hold);
  }

  private Stream<String> rows(String command) {
    return shell.ok(command).output().lines().map(line -> line.trim().replaceAll(" +", " "));
  }
}
