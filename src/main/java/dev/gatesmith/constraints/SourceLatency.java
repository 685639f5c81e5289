package dev.gatesmith.constraints;

import java.util.List;
import java.util.function.UnaryOperator;

/** The early or late end, or both, of the range of a clock's source latency, in ps. */
public record SourceLatency(
    Point.OfClock clock, Cases cases, boolean early, boolean late, float value)
    implements Directive {
  @Override
  public SourceLatency mapPoints(UnaryOperator<Point> change) {
    return new SourceLatency((Point.OfClock) change.apply(clock), cases, early, late, value);
  }

  @Override
  public void write(SdcText out) {
    out.command(
        "set_clock_latency",
        "-source",
        SdcText.either(early, "-early", late, "-late"),
        SdcText.either(cases.max(), "-max", cases.min(), "-min"),
        SdcText.either(cases.rise(), "-rise", cases.fall(), "-fall"),
        out.time(value),
        out.objects(List.of(clock)));
  }
}
