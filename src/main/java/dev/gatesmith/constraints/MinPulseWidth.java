package dev.gatesmith.constraints;

import dev.gatesmith.liberty.Edge;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The shortest clock pulse allowed, in ps. It replaces the library's limit only if it is longer.
 *
 * @param subject a clock, a register or a pin; null for the whole design
 * @param openingEdge rising for the high pulse
 */
public record MinPulseWidth(@Nullable Point subject, int openingEdge, float width)
    implements Directive {
  @Override
  public MinPulseWidth mapPoints(UnaryOperator<Point> change) {
    return new MinPulseWidth(subject == null ? null : change.apply(subject), openingEdge, width);
  }

  @Override
  public void write(SdcText out) {
    out.command(
        "set_min_pulse_width",
        openingEdge == Edge.RISE ? "-high" : "-low",
        out.time(width),
        subject == null ? "" : out.objects(List.of(subject)));
  }
}
