package dev.gatesmith.liberty;

import static dev.gatesmith.liberty.LibertyText.arcEnds;
import static dev.gatesmith.liberty.LibertyText.cell;
import static dev.gatesmith.liberty.LibertyText.library;
import static dev.gatesmith.liberty.LibertyText.pin;
import static dev.gatesmith.liberty.LibertyText.truth;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.liberty.LibCell.Trait;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LibertyCellTest {
  private static final String TWO_BITS = "type (two) { bit_width : 2; bit_from : 1; bit_to : 0; }";

  @Test
  void pitfall27ABusMayLeaveItsDirectionToItsPins() {
    LibCell cell =
        cell(
            """
            type (up) { bit_from : 4; bit_to : 6; }
            bus (D) {
              bus_type : up; capacitance : 1;
              pin (D[4:5]) { direction : input; }
              pin ("D[6]") { direction : input; capacitance : 9; }
            }
            """);
    assertThat(cell.signature().ports()).containsExactly(PortShape.bus("D", Direction.INPUT, 4, 6));
    assertThat(cell.pins()).extracting(LibPin::name).containsExactly("D[6]", "D[5]", "D[4]");
    assertThat(cell.pins()).extracting(LibPin::riseCapacitance).containsExactly(9f, 1f, 1f);
  }

  @ParameterizedTest
  @CsvSource({"true, true", "'\"true\"', true", "false, false", "'\"false\"', false"})
  void pitfall28BooleanAttributesAreReadByValue(String written, boolean expected) {
    LibCell cell = cell("dont_use : %1$s; dont_touch : %1$s; pad_cell : %1$s;".formatted(written));
    assertThat(List.of(Trait.DONT_USE, Trait.DONT_TOUCH, Trait.SPECIAL_PURPOSE))
        .allMatch(trait -> cell.is(trait) == expected);
  }

  @Test
  void pitfall29AnInvertingFlipFlopKeepsItsControlsAsWritten() {
    LibCell cell =
        cell(
            """
            pin (D, CK, R, S) { direction : input; }
            pin (QN) { direction : output; function : IQN; }
            ff (IQN, IQNN) {
              clocked_on : CK; next_state : "!D"; clear : "!S"; preset : "!R";
              clear_preset_var1 : L;
            }
            """);
    assertThat(cell.storage())
        .isEqualTo(
            new Storage(
                false,
                "IQN",
                "IQNN",
                new BoolExpr.Name("CK"),
                not("D"),
                not("S"),
                not("R"),
                'L',
                'X'));
    assertThat(pin(cell, "QN").function()).isEqualTo(new BoolExpr.Name("IQN"));
  }

  @Test
  void busFunctionsAndArcsGoBitByBit() {
    LibCell cell =
        cell(
            TWO_BITS
                + """
                bus (A) { bus_type : two; direction : input; }
                bus (B) { bus_type : two; direction : input; }
                pin (E) { direction : input; }
                bus (Y) {
                  bus_type : two; direction : output; function : "A E";
                  timing () { related_pin : "A E"; }
                  pin (Y[1]) { function : "A[1] B[0]"; timing () { related_bus_pins : B; } }
                }
                """);
    assertThat(truth(pin(cell, "Y[0]").function(), "A[0]", "E", "-")).isEqualTo(0x88);
    assertThat(truth(pin(cell, "Y[1]").function(), "A[1]", "B[0]", "-")).isEqualTo(0x88);
    assertThat(arcEnds(cell))
        .containsExactlyInAnyOrder(
            "A[0]>Y[0]", "E>Y[0]", "A[1]>Y[1]", "E>Y[1]", "B[0]>Y[1]", "B[1]>Y[1]");
  }

  @Test
  void busPinsFollowTheLibrarysNamingStyle() {
    String content =
        """
        bus_naming_style : "%s_%d";
        cell (c) { bus (A) { bus_type : two; direction : input; pin (A_1) { capacitance : 4; } } }
        """;
    assertThat(pin(library(TWO_BITS + content).cells().get("c"), "A[1]").capacitance())
        .isEqualTo(4);
  }

  @Test
  void aBundlesMembersAreScalarPorts() {
    LibCell cell =
        cell(
            """
            bundle (D) { members (D0, D1); direction : input; pin (D1) { capacitance : 2; } }
            bundle (Z) {
              members (Z0, Z1); direction : output; function : "D'"; timing () { related_pin : D; }
            }
            """);
    assertThat(cell.signature().ports()).hasSize(4).noneMatch(PortShape::isBus);
    assertThat(pin(cell, "D1").capacitance()).isEqualTo(2);
    assertThat(pin(cell, "Z1").function()).isEqualTo(not("D1"));
    assertThat(arcEnds(cell)).containsExactly("D0>Z0", "D1>Z1");
  }

  @Test
  void outputsInternalPinsAndSuppliesAreSubstitutedAway() {
    LibCell cell =
        cell(
            """
            pg_pin (VDD) { pg_type : primary_power; }
            pin (A, B, C) { direction : input; }
            pin (YN) { direction : output; function : "!Y"; }
            pin (Y) { direction : output; function : "(n + C) VDD"; }
            pin (n) { direction : internal; function : "A B"; }
            """);
    assertThat(cell.pins()).extracting(LibPin::name).containsExactly("A", "B", "C", "YN", "Y");
    assertThat(truth(pin(cell, "YN").function(), "A", "B", "C")).isEqualTo(0x07);
  }

  @Test
  void anOutputMayShareItsNameWithTheState() {
    LibCell cell =
        cell(
            """
            pin (D, G) { direction : input; }
            latch (Q, QB) { enable : G; data_in : D; }
            pin (Q) { direction : output; function : Q; }
            """);
    assertThat(cell.storage().isLatch()).isTrue();
    assertThat(pin(cell, "Q").function()).isEqualTo(new BoolExpr.Name("Q"));
  }

  @Test
  void aTestCellDoesNotReplaceTheCellsOwnFlipFlop() {
    LibCell cell =
        cell(
            """
            pin (D, SI, SE, CK) { direction : input; }
            ff (IQ, IQN) { clocked_on : CK; next_state : "D SE' + SI SE"; }
            test_cell () { pin (X) { direction : input; } ff (IQ, IQN) { next_state : D; } }
            """);
    assertThat(cell.is(Trait.SCAN)).isTrue();
    assertThat(cell.pins()).hasSize(4);
    assertThat(truth(cell.storage().data(), "D", "SI", "SE")).isEqualTo(0xca);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "statetable (\"D\", \"IQ\") { table : \"L : - : L\"; }",
        "ff_bank (IQ, IQN, 2) { clocked_on : D; }",
        "ff (IQ, IQN) { clocked_on : D; clocked_on_also : \"!D\"; }",
        "ff (IQ, IQN) { clocked_on : D; } latch (L, LN) { enable : D; }"
      })
  void otherKindsOfStateAreMarkedComplex(String state) {
    LibCell cell =
        cell(
            state
                + "pin (D) { direction : input; } pin (Q) { direction : output; function : IQ; }");
    assertThat(cell.is(Trait.COMPLEX_STATE)).isTrue();
    assertThat(cell.storage()).isNull();
  }

  @Test
  void unknownNamesAndRepeatedCellsWarn() {
    List<Diagnostic> warnings = new ArrayList<>();
    Library library =
        LibertyText.read(
            """
            library (t) {
              cell (c) { }
              cell (c) { pin (Y) { direction : output; function : "!X";
                timing () { related_pin : W; } } }
            }
            """,
            warnings::add);
    assertThat(warnings)
        .extracting(warning -> warning.id().id() + "@" + warning.place().line())
        .containsExactly("LIB-4@3", "LIB-4@4", "LIB-5@3");
    assertThat(library.cells().get("c").pin(0).function()).isNull();
  }

  private static BoolExpr not(String name) {
    return new BoolExpr.Not(new BoolExpr.Name(name));
  }
}
