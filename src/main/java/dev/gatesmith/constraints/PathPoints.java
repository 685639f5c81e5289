package dev.gatesmith.constraints;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The points of one {@code -from}, {@code -through} or {@code -to}. A path matches if it has any of
 * them with one of the edges; for a clock, that is the clock's own edge.
 */
public record PathPoints(List<Point> points, boolean rise, boolean fall) {
  PathPoints mapPoints(UnaryOperator<Point> change) {
    return new PathPoints(Point.map(points, change), rise, fall);
  }

  boolean isEmpty() {
    return points.isEmpty() || !(rise || fall);
  }

  PathPoints intersection(PathPoints other) {
    Set<Point> shared = new HashSet<>(other.points);
    return new PathPoints(
        points.stream().filter(shared::contains).toList(), rise && other.rise, fall && other.fall);
  }

  PathPoints withoutEdgesOf(PathPoints other) {
    return new PathPoints(intersection(other).points, rise && !other.rise, fall && !other.fall);
  }

  PathPoints without(List<Point> others) {
    Set<Point> gone = new HashSet<>(others);
    return new PathPoints(
        points.stream().filter(point -> !gone.contains(point)).toList(), rise, fall);
  }

  /** Such as {@code -rise_from [get_ports {a}]}, given {@code from}. */
  String option(String name, SdcText out) {
    return "-" + SdcText.either(rise, "rise_", fall, "fall_") + name + " " + out.objects(points);
  }
}
