package dev.gatesmith.constraints;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The paths that an exception or a group is about. A null end matches any.
 *
 * @param through a path must pass these in this order
 */
public record PathSet(
    @Nullable PathPoints from, List<PathPoints> through, @Nullable PathPoints to) {
  public PathSet mapPoints(UnaryOperator<Point> change) {
    return new PathSet(
        from == null ? null : from.mapPoints(change),
        through.stream().map(points -> points.mapPoints(change)).toList(),
        to == null ? null : to.mapPoints(change));
  }

  /** Null if an end had only that clock, so that no path is left. */
  @Nullable PathSet withoutClock(Point clock) {
    PathPoints start = from == null ? null : from.without(List.of(clock));
    PathPoints end = to == null ? null : to.without(List.of(clock));
    boolean isEmpty = (start != null && start.isEmpty()) || (end != null && end.isEmpty());
    return isEmpty ? null : new PathSet(start, through, end);
  }

  /** The options that name the paths. */
  public String options(SdcText out) {
    var text = new StringJoiner(" ");
    if (from != null) {
      text.add(from.option("from", out));
    }
    through.forEach(points -> text.add(points.option("through", out)));
    if (to != null) {
      text.add(to.option("to", out));
    }
    return text.toString();
  }
}
