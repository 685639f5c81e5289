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
