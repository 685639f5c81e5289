package dev.gatesmith.constraints;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The margin, in ps, on paths from one clock to another. It replaces the capturing clock's own.
 *
 * @param from one clock, with the edges that launch
 * @param to one clock, with the edges that capture
 */
public record InterClockUncertainty(
    PathPoints from, PathPoints to, boolean setup, boolean hold, float value) implements Directive {
  /** What is left of this margin once the clock edges and checks of another are taken out. */
  public List<InterClockUncertainty> without(InterClockUncertainty other) {
    PathPoints launches = from.intersection(other.from);
    PathPoints captures = to.intersection(other.to);
    if (launches.isEmpty() || captures.isEmpty()) {
      return List.of(this);
    }
    return Stream.of(
            new InterClockUncertainty(from.withoutEdgesOf(other.from), to, setup, hold, value),
            new InterClockUncertainty(launches, to.withoutEdgesOf(other.to), setup, hold, value),
            new InterClockUncertainty(
                launches, captures, setup && !other.setup, hold && !other.hold, value))
        .filter(part -> !part.from.isEmpty() && !part.to.isEmpty() && (part.setup || part.hold))
        .toList();
  }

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
