package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import org.jspecify.annotations.Nullable;

/**
 * An arrival at an endpoint, and the check that it meets there. Times are in ps from time zero.
 *
 * @param slack the timer's own, which rounding may set slightly apart from the other times
 * @param launch null if no clock launches the path
 * @param check null if the path is unconstrained
 */
public record PathEnd(
    Analysis analysis,
    int pin,
    int edge,
    double arrival,
    double slack,
    @Nullable ClockEvent launch,
    @Nullable Check check) {
  /** The group of unconstrained paths. */
  public static final String NO_GROUP = "(none)";

  /**
   * Each adjustment is what it adds to the required time.
   *
   * @param clockPin {@link FlatNetlist#NONE} at an output port
   * @param handover how a latch's closing edge is moved
   * @param margin of the library's check, or of the output delay
   */
  public record Check(
      CheckKind kind,
      ClockEvent capture,
      int clockPin,
      int clockPinEdge,
      float uncertainty,
      float handover,
      float margin) {
    public double required() {
      return capture.arrival() + uncertainty + handover + margin;
    }
  }

  /** The name of the capturing clock. */
  public String group() {
    return check == null ? NO_GROUP : check.capture().clock().name();
  }

  PathEnd ofPath(double pathArrival, double pathSlack) {
    return new PathEnd(
        analysis, pin, edge, pathArrival, check == null ? slack : pathSlack, launch, check);
  }
}
