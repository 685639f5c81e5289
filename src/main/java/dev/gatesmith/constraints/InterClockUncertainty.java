package dev.gatesmith.constraints;

import java.util.function.UnaryOperator;

/**
 * The margin, in ps, on paths from one clock to another. It replaces the capturing clock's own.
 *
 * @param from one clock, with the edges that launch
 * @param to one clock, with the edges that capture
 */
public record InterClockUncertainty(
    PathPoints from, PathPoints to, boolean setup, boolean hold, float value) implements Directive {
  @Override
  public InterClockUncertainty mapPoints(UnaryOperator<Point> change) {
    return new InterClockUncertainty(
        from.mapPoints(change), to.mapPoints(change), setup, hold, value);
  }

  @Override
  public void write(SdcText out) {
    out.command(
        "set_clock_uncertainty",
        SdcText.either(setup, "-setup", hold, "-hold"),
        from.option("from", out),
        to.option("to", out),
        out.time(value));
  }
}
