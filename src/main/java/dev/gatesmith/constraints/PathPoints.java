package dev.gatesmith.constraints;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The points of one {@code -from}, {@code -through} or {@code -to}. A path matches if it has any of
 * them with one of the edges; for a clock, that is the clock's own edge.
 */
public record PathPoints(List<Point> points, boolean rise, boolean fall) {
  PathPoints mapPoints(UnaryOperator<Point> change) {
    return new PathPoints(Point.map(points, change), rise, fall);
  }

  /** Such as {@code -rise_from [get_ports {a}]}, given {@code from}. */
  String option(String name, SdcText out) {
    return "-" + SdcText.either(rise, "rise_", fall, "fall_") + name + " " + out.objects(points);
  }
}
