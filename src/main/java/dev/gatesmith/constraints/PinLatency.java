package dev.gatesmith.constraints;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The network latency, in ps, of the registers after a pin or port. It replaces the clock's own.
 *
 * @param clock null for every clock that passes
 */
public record PinLatency(Terminal pin, Point.@Nullable OfClock clock, Cases cases, float value)
    implements Directive {
  @Override
  public PinLatency mapPoints(UnaryOperator<Point> change) {
    return new PinLatency(
        (Terminal) change.apply(pin),
        clock == null ? null : (Point.OfClock) change.apply(clock),
        cases,
        value);
  }

  @Override
  public void write(SdcText out) {
    out.command(
        "set_clock_latency",
        clock == null ? "" : "-clock " + out.objects(List.of(clock)),
        SdcText.either(cases.max(), "-max", cases.min(), "-min"),
        SdcText.either(cases.rise(), "-rise", cases.fall(), "-fall"),
        out.time(value),
        out.objects(List.of(pin)));
  }
}
