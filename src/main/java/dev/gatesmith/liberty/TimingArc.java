package dev.gatesmith.liberty;

import org.jspecify.annotations.Nullable;

/**
 * One Liberty {@code timing} group for one pair of pins, numbered as in the cell's signature.
 *
 * @param from the related pin
 * @param rise the delay to a rising {@code to}; for a check, the constraint on its rising edge
 */
public record TimingArc(
    int from,
    int to,
    Kind kind,
    Sense sense,
    @Nullable BoolExpr when,
    @Nullable Table rise,
    @Nullable Table fall,
    @Nullable Table riseTransition,
    @Nullable Table fallTransition) {

  /** Liberty's {@code timing_type}. One-edged forms differ only in which tables they have. */
  public enum Kind {
    COMBINATIONAL,
    THREE_STATE_ENABLE,
    THREE_STATE_DISABLE,
    RISING_EDGE,
    FALLING_EDGE,
    PRESET,
    CLEAR,
    SETUP_RISING,
    SETUP_FALLING,
    HOLD_RISING,
    HOLD_FALLING,
    RECOVERY_RISING,
    RECOVERY_FALLING,
    REMOVAL_RISING,
    REMOVAL_FALLING,
    /** A high pulse of {@code to} must enclose a high pulse of {@code from}; and so on. */
    NOCHANGE_HIGH_HIGH,
    NOCHANGE_HIGH_LOW,
    NOCHANGE_LOW_HIGH,
    NOCHANGE_LOW_LOW,
    NON_SEQ_SETUP_RISING,
    NON_SEQ_SETUP_FALLING,
    NON_SEQ_HOLD_RISING,
    NON_SEQ_HOLD_FALLING,
    /** From a pin to itself. {@code rise} limits the high pulse, and {@code fall} the low one. */
    MIN_PULSE_WIDTH,
    OTHER_CHECK;

    /** The input edge that makes an output edge; for a non-unate gate, the same edge. */
    public int inputEdge(Sense sense, int outputEdge) {
      boolean inverts = sense == Sense.NEGATIVE_UNATE;
      return switch (this) {
        case RISING_EDGE -> Edge.RISE;
        case FALLING_EDGE -> Edge.FALL;
        case THREE_STATE_ENABLE, THREE_STATE_DISABLE -> inverts ? Edge.FALL : Edge.RISE;
        default -> inverts ? 1 - outputEdge : outputEdge;
      };
    }
  }

  /** Liberty's {@code timing_sense}, derived from the function where it is not given. */
  public enum Sense {
    POSITIVE_UNATE,
    NEGATIVE_UNATE,
    NON_UNATE
  }

  /** The delay or constraint for an {@link Edge} of {@code to}. */
  public @Nullable Table delay(int edge) {
    return edge == Edge.RISE ? rise : fall;
  }

  public @Nullable Table transition(int edge) {
    return edge == Edge.RISE ? riseTransition : fallTransition;
  }
}
