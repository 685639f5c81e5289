package dev.gatesmith.liberty;

import org.jspecify.annotations.Nullable;

/**
 * One signal pin of a library cell, in ps and fF. The library's defaults are filled in, and a limit
 * that is not set is infinite.
 *
 * @param threeState true while the output is off
 * @param leastRiseCapacitance the bottom of the range, which counts for the shortest paths
 * @param minPulseWidthHigh the attribute of that name, or 0; the check itself is among the arcs
 */
public record LibPin(
    String name,
    Direction direction,
    float riseCapacitance,
    float fallCapacitance,
    @Nullable BoolExpr function,
    @Nullable BoolExpr threeState,
    boolean isClock,
    float fanoutLoad,
    float maxFanout,
    float maxCapacitance,
    float maxTransition,
    float leastRiseCapacitance,
    float leastFallCapacitance,
    float minPulseWidthHigh,
    float minPulseWidthLow,
    ClockGateRole clockGateRole) {

  /** Which of the {@code clock_gate_*_pin} attributes a pin has. */
  public enum ClockGateRole {
    NONE,
    CLOCK,
    ENABLE,
    TEST,
    OUT
  }

  /** A pin with no limit on its pulses and no part in gating a clock. */
  public LibPin(
      String name,
      Direction direction,
      float riseCapacitance,
      float fallCapacitance,
      @Nullable BoolExpr function,
      @Nullable BoolExpr threeState,
      boolean isClock,
      float fanoutLoad,
      float maxFanout,
      float maxCapacitance,
      float maxTransition,
      float leastRiseCapacitance,
      float leastFallCapacitance) {
    this(
        name,
        direction,
        riseCapacitance,
        fallCapacitance,
        function,
        threeState,
        isClock,
        fanoutLoad,
        maxFanout,
        maxCapacitance,
        maxTransition,
        leastRiseCapacitance,
        leastFallCapacitance,
        0,
        0,
        ClockGateRole.NONE);
  }

  public float capacitance(int edge) {
    return edge == Edge.RISE ? riseCapacitance : fallCapacitance;
  }

  /** The larger of the two edges' capacitances. */
  public float capacitance() {
    return Math.max(riseCapacitance, fallCapacitance);
  }
}
