package dev.gatesmith.liberty;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks beside setup and hold, and the pin attributes that go with them. */
class LibertyChecksTest {
  @ParameterizedTest
  @CsvSource({
    "nochange_high_high",
    "nochange_high_low",
    "nochange_low_high",
    "nochange_low_low",
    "non_seq_setup_rising",
    "non_seq_setup_falling",
    "non_seq_hold_rising",
    "non_seq_hold_falling"
  })
  void readsACheckBetweenTwoPins(String type) {
    LibCell cell =
        LibertyText.cell(
            """
            pin (C) { direction : input; }
            pin (D) { direction : input;
              timing () { related_pin : C; timing_type : %s;
                rise_constraint (scalar) { values ("3"); }
                fall_constraint (scalar) { values ("4"); } } }
            """
                .formatted(type));
    TimingArc arc = cell.arcs().get(0);
    assertThat(LibertyText.arcEnds(cell)).containsExactly("C>D");
    assertThat(arc.kind().name()).isEqualToIgnoringCase(type);
    assertThat(arc.rise().lookup(0, 0)).isEqualTo(3);
    assertThat(arc.fall().lookup(0, 0)).isEqualTo(4);
  }

  @Test
  void readsPulseWidthsAndThePinsOfAClockGate() {
    LibCell cell =
        LibertyText.cell(
            """
            pin (C) { direction : input; clock_gate_clock_pin : true;
              min_pulse_width_high : 30; min_pulse_width_low : 40;
              timing () { timing_type : min_pulse_width;
                rise_constraint (scalar) { values ("35"); } } }
            pin (E) { direction : input; clock_gate_enable_pin : true; }
            pin (T) { direction : input; clock_gate_test_pin : true; }
            pin (X) { direction : input; clock_gate_test_pin : false; }
            pin (G) { direction : output; clock_gate_out_pin : true; }
            """);
    assertThat(cell.pins().stream().map(pin -> pin.clockGateRole().name()))
        .containsExactly("CLOCK", "ENABLE", "TEST", "NONE", "OUT");
    assertThat(cell.pin(0).minPulseWidthHigh()).isEqualTo(30);
    assertThat(cell.pin(0).minPulseWidthLow()).isEqualTo(40);
    assertThat(LibertyText.arcEnds(cell)).containsExactly("C>C");
    assertThat(cell.arcs().get(0).kind()).isEqualTo(TimingArc.Kind.MIN_PULSE_WIDTH);
  }
}
