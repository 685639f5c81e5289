package dev.gatesmith.constraints;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Which senses of a clock go on from a pin. With neither, the clock stops there.
 *
 * @param clock null for every clock
 */
public record ClockSense(
    Terminal pin, Point.@Nullable OfClock clock, boolean positive, boolean negative)
    implements Directive {
  @Override
  public ClockSense mapPoints(UnaryOperator<Point> change) {
    return new ClockSense(
        (Terminal) change.apply(pin),
        clock == null ? null : (Point.OfClock) change.apply(clock),
        positive,
        negative);
  }

  @Override
  public void write(SdcText out) {
    out.command(
        "set_sense",
        "-type clock",
        positive ? "-positive" : negative ? "-negative" : "-stop_propagation",
        clock == null ? "" : "-clocks " + out.objects(List.of(clock)),
        out.objects(List.of(pin)));
  }
}
