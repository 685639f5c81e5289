package dev.gatesmith.constraints;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The setup (max) or hold (min) time of clock-gating checks, in ps.
 *
 * @param subject a clock, a gate or one of its pins; null for the whole design
 * @param cases the edges are those of the enable
 */
public record GatingMargin(@Nullable Point subject, Cases cases, float value) implements Directive {
  @Override
  public GatingMargin mapPoints(UnaryOperator<Point> change) {
    return new GatingMargin(subject == null ? null : change.apply(subject), cases, value);
  }

  @Override
  public void write(SdcText out) {
    out.command(
        "set_clock_gating_check",
        cases.max() ? "-setup " + out.time(value) : "",
        cases.min() ? "-hold " + out.time(value) : "",
        SdcText.either(cases.rise(), "-rise", cases.fall(), "-fall"),
        subject == null ? "" : out.objects(List.of(subject)));
  }
}
