package dev.gatesmith.constraints;

import dev.gatesmith.netlist.NetName;
import java.util.List;
import java.util.function.UnaryOperator;

/** What a constraint names. It is a name and not an object, so that it outlives a netlist. */
public sealed interface Point permits Terminal, Point.OfCell, Point.OfNet, Point.OfClock {
  /** A leaf or hierarchical cell, by its instance path. */
  record OfCell(String path) implements Point {}

  /** A net, whose name starts with the instance path of its design, such as {@code u1/sum[3]}. */
  record OfNet(NetName name) implements Point {}

  /** A clock. */
  record OfClock(String name) implements Point {}

  /** Passes each of some points through a function. */
  static List<Point> map(List<Point> points, UnaryOperator<Point> change) {
    return points.stream().map(change).toList();
  }
}
