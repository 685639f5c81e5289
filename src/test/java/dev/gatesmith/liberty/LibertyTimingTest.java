package dev.gatesmith.liberty;

import static dev.gatesmith.liberty.LibertyText.cell;
import static dev.gatesmith.liberty.LibertyText.library;
import static dev.gatesmith.liberty.LibertyText.pin;
import static dev.gatesmith.liberty.LibertyText.truth;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gatesmith.liberty.TimingArc.Kind;
import dev.gatesmith.liberty.TimingArc.Sense;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibertyTimingTest {
  private static final Percentage ROUNDING = withinPercentage(0.001);
  private static final String TEMPLATES =
      """
      lu_table_template (slew_first) {
        variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
        index_1 ("10, 20"); index_2 ("1, 2, 4");
      }
      lu_table_template (load_first) {
        variable_1 : total_output_net_capacitance; variable_2 : input_net_transition;
        index_1 ("1, 2, 4"); index_2 ("10, 20");
      }
      lu_table_template (load) { variable_1 : total_output_net_capacitance; index_1 ("1, 3"); }
      lu_table_template (data_first) {
        variable_1 : constrained_pin_transition; variable_2 : related_pin_transition;
        variable_3 : related_out_total_output_net_capacitance;
        index_1 ("0, 10"); index_2 ("0, 100"); index_3 ("1, 2");
      }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1ns   | 1, pf   | 1kohm  | 1000 | 1000 | 1
          1ps   | 1.0, ff | 1ohm   | 1    | 1    | 0.001
          100ps | 0.1, pF | 100ohm | 100  | 100  | 0.1
          """)
  void pitfall30EachLibraryIsScaledByItsOwnUnits(
      String time, String capacitance, String resistance, float ps, float ff, float kiloohm) {
    Library library =
        LibertyText.read(
            """
            library (t) {
              time_unit : "%s"; capacitive_load_unit (%s); pulling_resistance_unit : "%s";
              default_max_transition : 5; default_input_pin_cap : 2;
              wire_load (w) { resistance : 3; capacitance : 4; slope : 6; fanout_length (1, 7); }
              %s
              cell (c) {
                pin (A) { direction : input; }
                pin (Y) { direction : output; max_capacitance : 8;
                  timing () { related_pin : A; cell_rise (slew_first) { values ("1,2,3", "4,5,6"); } }
                }
              }
            }
            """
                .formatted(time, capacitance, resistance, TEMPLATES),
            warning -> {});
    LibCell cell = library.cells().get("c");
    assertThat(cell.arcs().get(0).rise().lookup(20 * ps, 2 * ff)).isCloseTo(5 * ps, ROUNDING);
    assertThat(pin(cell, "A").capacitance()).isCloseTo(2 * ff, ROUNDING);
    assertThat(pin(cell, "A").maxTransition()).isCloseTo(5 * ps, ROUNDING);
    assertThat(pin(cell, "Y").maxCapacitance()).isCloseTo(8 * ff, ROUNDING);
    WireLoad wires = library.wireLoads().get("w");
    assertThat(wires.resistance()).isCloseTo(3 * kiloohm, ROUNDING);
    assertThat(wires.capacitance()).isCloseTo(4 * ff, ROUNDING);
    assertThat(wires.slope()).isEqualTo(6);
    assertThat(wires.lengths()).containsExactly(new WireLoad.Length(1, 7));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cell_rise (slew_first) { values ("11, 12, 14", "21, 22, 24"); }              | 18
          cell_rise (load_first) { values ("11, 21", "12, 22", "14, 24"); }            | 18
          cell_rise (slew_first) { index_2 ("2, 6"); values ("12, 16", "22, 26"); }    | 18
          cell_rise (load) { values ("100, 300"); }                                    | 300
          cell_rise (scalar) { values ("42"); }                                        | 42
          rise_propagation (load) { values (1, 3); } rise_transition (load_first) { values (11, 21, 12, 22, 14, 24); } | 21
          """)
  void pitfall31TheTemplateSaysWhichAxisIsLoad(String tables, float atSlew15Load3) {
    assertThat(arc(tables).rise().lookup(15, 3)).isCloseTo(atSlew15Load3, ROUNDING);
  }

  @Test
  void pitfall31EveryConditionalArcIsKept() {
    LibCell cell =
        cell(
            """
            pin (A, B) { direction : input; }
            pin (Y) { direction : output; function : "A ^ B";
              timing () { related_pin : A; when : "B"; timing_sense : negative_unate; }
              timing () { related_pin : A; when : "!B"; timing_sense : positive_unate; }
            }
            """);
    assertThat(cell.arcs())
        .extracting(arc -> truth(arc.when(), "A", "B", "C") + " " + arc.sense())
        .containsExactly(0xcc + " NEGATIVE_UNATE", 0x33 + " POSITIVE_UNATE");
  }

  @Test
  void aCheckIsLookedUpByClockThenData() {
    TimingArc setup =
        arc(
            """
            timing_type : setup_rising;
            fall_constraint (data_first) { values ("0, 9", "100, 9", "10, 9", "110, 9"); }
            """);
    assertThat(setup.kind()).isEqualTo(Kind.SETUP_RISING);
    assertThat(setup.fall().lookup(50, 2)).isCloseTo(52, ROUNDING);
    assertThat(setup.rise()).isNull();
    assertThat(arc("timing_type : hold_rising; intrinsic_rise : 3;").rise().lookup(1, 1))
        .isEqualTo(3);
  }

  @Test
  void aOneEdgedArcHasOnlyThatEdge() {
    TimingArc arc =
        arc(
            """
            timing_type : combinational_fall;
            cell_rise (scalar) { values (1); } cell_fall (scalar) { values (2); }
            """);
    assertThat(arc.kind()).isEqualTo(Kind.COMBINATIONAL);
    assertThat(arc.rise()).isNull();
    assertThat(arc.fall().lookup(0, 0)).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "A, combinational, POSITIVE_UNATE",
    "B, combinational, NEGATIVE_UNATE",
    "S, combinational, NON_UNATE",
    "EN, three_state_enable, POSITIVE_UNATE",
    "EN, three_state_disable, NEGATIVE_UNATE",
    "RN, clear, POSITIVE_UNATE",
    "RN, preset, NEGATIVE_UNATE",
    "A, rising_edge, NON_UNATE"
  })
  void aMissingSenseFollowsFromTheFunction(String from, String type, Sense expected) {
    LibCell cell =
        cell(
            """
            pin (A, B, S, EN, RN) { direction : input; }
            ff (IQ, IQN) { clear : "!RN"; }
            pin (Y) { direction : output; function : "A S + !B !S"; three_state : "!EN";
              timing () { related_pin : %s; timing_type : %s; } }
            """
                .formatted(from, type));
    assertThat(cell.arcs().get(0).sense()).isEqualTo(expected);
  }

  @Test
  void aPinsOwnValuesBeatTheDefaults() {
    LibCell cell =
        library(
                """
                default_fanout_load : 2; default_max_fanout : 12;
                cell (c) {
                  pin (A) { direction : input; capacitance : 3; rise_capacitance : 4; clock : true; }
                  pin (B) { direction : input; fanout_load : 5; fall_capacitance_range (1, 6); }
                  pin (Y) { direction : output; }
                }
                """)
            .cells()
            .get("c");
    float none = Float.POSITIVE_INFINITY;
    assertThat(cell.pins())
        .containsExactly(
            new LibPin("A", Direction.INPUT, 4, 3, null, null, true, 2, none, none, none, 4, 3),
            new LibPin("B", Direction.INPUT, 0, 6, null, null, false, 5, none, none, none, 0, 1),
            new LibPin("Y", Direction.OUTPUT, 0, 0, null, null, false, 0, 12, none, none, 0, 0));
  }

  @Test
  void readsTheDefaultEnvironment() {
    Library library =
        library(
            """
            wire_load (w) { fanout_length (4, 9); fanout_length (2, 5, 0.1, 0.2, 3); }
            wire_load_selection (a) { wire_load_from_area (0, 50, other); }
            wire_load_selection (b) { wire_load_from_area (0, 100, "w"); }
            operating_conditions (hot) { voltage : 0.9; temperature : 125; tree_type : worst_case_tree; }
            default_wire_load : w; default_wire_load_selection : b; default_operating_conditions : hot;
            """);
    assertThat(library.defaultWireLoad().lengths())
        .containsExactly(new WireLoad.Length(2, 5), new WireLoad.Length(4, 9));
    assertThat(library.wireLoadsByArea()).containsExactly(new Library.AreaRange(0, 100, "w"));
    assertThat(library.defaultOperatingConditions())
        .isEqualTo(
            new OperatingConditions("hot", 1, 0.9f, 125, OperatingConditions.TreeType.WORST_CASE));
  }

  private static TimingArc arc(String timing) {
    String cell =
        """
        cell (c) { pin (A) { direction : input; }
          pin (Y) { direction : output; timing () { related_pin : A; %s } } }
        """;
    return library(TEMPLATES + cell.formatted(timing)).cells().get("c").arcs().get(0);
  }
}
