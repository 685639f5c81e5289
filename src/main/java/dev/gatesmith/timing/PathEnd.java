package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An arrival at an endpoint, and the check that it meets there. Times are in ps from time zero.
 *
 * @param slack the timer's own, which rounding may set slightly apart from the other times
 * @param launch null if no clock launches the path
 * @param check null if the path is unconstrained
 * @param group the name of a path group; by default that of the capturing clock
 */
public record PathEnd(
    Analysis analysis,
    int pin,
    int edge,
    double arrival,
    double slack,
    @Nullable ClockEvent launch,
    @Nullable Check check,
    String group) {
  /** The group of unconstrained paths. */
  public static final String NO_GROUP = "(none)";

  /**
   * Each adjustment is what it adds to the required time.
   *
   * @param capture null if no clock captures the path; for a latch's setup, the opening edge
   * @param clockPin {@link FlatNetlist#NONE} at an output port
   * @param handover the time that a latch borrows
   * @param margin of the library's check, or of the output delay; 0 where a latch may borrow
   * @param pessimism the credit for the part of the clock network that launch and capture share
   * @param delayLimit the maximum or minimum delay, which is then also the time of the capture
   * @param borrowing null but for a latch's setup
   */
  public record Check(
      CheckKind kind,
      @Nullable ClockEvent capture,
      int clockPin,
      int clockPinEdge,
      float uncertainty,
      float handover,
      float margin,
      float pessimism,
      @Nullable Float delayLimit,
      @Nullable Borrowing borrowing) {
    public double required() {
      double edge = capture != null ? capture.arrival() : Objects.requireNonNull(delayLimit);
      return edge + uncertainty + handover + margin + pessimism;
    }
  }

  /** A latch's pulse, its setup time, and the most that it can borrow. */
  public record Borrowing(float pulseWidth, float setup, float limit) {}
}
