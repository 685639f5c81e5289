package dev.gatesmith.tuning;

/**
 * How good a netlist is. Timing comes before area.
 *
 * @param weightedSlack the worst slack once each path group's weight has been applied
 */
public record Score(float worstSlack, float weightedSlack, double totalNegativeSlack, double area) {
  /** A late design may trade this much of its total lateness for one ps of its worst. */
  private static final double TOTAL_WEIGHT = 0.002;

  static Score of(Circuit circuit) {
    return new Score(
        circuit.timer.worstSlack(),
        circuit.endpoints.worstWeightedSlack(),
        circuit.timer.totalNegativeSlack(),
        circuit.area());
  }

  public boolean meetsTiming() {
    return worstSlack >= 0;
  }

  public boolean beats(Score other) {
    double lateness = lateness();
    return lateness != other.lateness() ? lateness < other.lateness() : area < other.area;
  }

  private double lateness() {
    return Math.max(0, -weightedSlack) - TOTAL_WEIGHT * totalNegativeSlack;
  }
}
