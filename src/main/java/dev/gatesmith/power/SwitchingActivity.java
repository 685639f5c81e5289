package dev.gatesmith.power;

import dev.gatesmith.constraints.Directive;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.SdcText;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The activity of a port, a pin or a net, and so of the whole wire that it is on.
 *
 * @param probability the share of time spent at 1; NaN if not given
 * @param toggleRate rises and falls in one ps, or in one cycle of the base clock; NaN if not given
 */
public record SwitchingActivity(
    Point point, double probability, double toggleRate, Point.@Nullable OfClock baseClock)
    implements Directive {
  @Override
  public SwitchingActivity mapPoints(UnaryOperator<Point> change) {
    return new SwitchingActivity(
        change.apply(point),
        probability,
        toggleRate,
        baseClock == null ? null : (Point.OfClock) change.apply(baseClock));
  }

  @Override
  public boolean holdsPoints() {
    return false;
  }

  @Override
  public void write(SdcText out) {
    String rate = "";
    if (baseClock != null) {
      rate =
          "-toggle_rate " + out.number(toggleRate) + " -base_clock " + out.word(baseClock.name());
    } else if (!Double.isNaN(toggleRate)) {
      // Over a microsecond, even a slow signal's rate keeps its digits.
      rate = "-toggle_rate " + out.number(toggleRate * 1e6) + " -period " + out.time(1e6);
    }
    out.shellCommand(
        "set_switching_activity",
        Double.isNaN(probability) ? "" : "-static_probability " + out.number(probability),
        rate,
        out.objects(List.of(point)));
  }
}
