package dev.gatesmith.constraints;

import dev.gatesmith.diag.Place;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A timing exception.
 *
 * @param cases setup is max and hold is min; the edges are those of the data at the endpoint. A
 *     multicycle path is for one analysis, though one for setup also moves the hold edge.
 * @param value the multiplier, or the delay in ps
 * @param fromLaunch whether a multiplier counts periods of the launching clock ({@code -start})
 */
public record PathException(
    Kind kind,
    PathSet paths,
    Cases cases,
    float value,
    boolean fromLaunch,
    boolean ignoresClockLatency,
    @Nullable Place place)
    implements Directive {

  /** From the lowest precedence to the highest. */
  public enum Kind {
    MULTICYCLE,
    /** {@code set_max_delay} or {@code set_min_delay}, as the cases say. */
    DELAY,
    FALSE_PATH
  }

  PathException with(PathSet otherPaths, Cases otherCases) {
    return new PathException(
        kind, otherPaths, otherCases, value, fromLaunch, ignoresClockLatency, place);
  }

  @Override
  public PathException mapPoints(UnaryOperator<Point> change) {
    return with(paths.mapPoints(change), cases);
  }

  @Override
  public void write(SdcText out) {
    String check = SdcText.either(cases.max(), "-setup", cases.min(), "-hold");
    String edge = SdcText.either(cases.rise(), "-rise", cases.fall(), "-fall");
    switch (kind) {
      case FALSE_PATH -> out.command("set_false_path", check, edge, paths.options(out));
      case MULTICYCLE ->
          out.command(
              "set_multicycle_path",
              out.number(value),
              check,
              fromLaunch ? "-start" : "-end",
              edge,
              paths.options(out));
      case DELAY ->
          out.command(
              cases.max() ? "set_max_delay" : "set_min_delay",
              out.time(value),
              ignoresClockLatency ? "-ignore_clock_latency" : "",
              edge,
              paths.options(out));
    }
  }
}
