package dev.gatesmith.liberty;

import org.jspecify.annotations.Nullable;

/**
 * One signal pin of a library cell, in ps and fF. The library's defaults are filled in, and a limit
 * that is not set is infinite.
 *
 * @param threeState true while the output is off
 * @param leastRiseCapacitance the bottom of the range, which counts for the shortest paths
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
    float leastFallCapacitance) {

  public float capacitance(int edge) {
    return edge == Edge.RISE ? riseCapacitance : fallCapacitance;
  }

  /** The larger of the two edges' capacitances. */
  public float capacitance() {
    return Math.max(riseCapacitance, fallCapacitance);
  }
}
