package dev.gatesmith.constraints;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * An immutable constraint, kept in the order given. Where two say the same thing, the later wins.
 */
public interface Directive {
  /** The same constraint with each port, pin, cell, net and clock passed through a function. */
  Directive mapPoints(UnaryOperator<Point> change);

  /** Adds the commands that set it. */
  void write(SdcText out);

  /** Whether it defines a clock, and so is written before anything that could name that clock. */
  default boolean createsClock() {
    return false;
  }

  /** Whether optimisation must keep the points. If not, the constraint goes when they do. */
  default boolean holdsPoints() {
    return true;
  }

  default List<Point> points() {
    List<Point> points = new ArrayList<>();
    mapPoints(
        point -> {
          points.add(point);
          return point;
        });
    return points;
  }
}
