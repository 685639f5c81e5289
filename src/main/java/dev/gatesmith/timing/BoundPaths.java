package dev.gatesmith.timing;

import dev.gatesmith.constraints.PathPoints;
import dev.gatesmith.constraints.PathSet;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@link PathSet} whose names have become the pins of a flat netlist. */
record BoundPaths(@Nullable Points from, List<Points> through, @Nullable Points to) {
  /** Both bits of a mask that has one for each edge. */
  static final int BOTH_EDGES = 3;

  /**
   * One {@code -from}, {@code -through} or {@code -to}.
   *
   * @param pins sorted
   * @param namesPins whether anything but clocks was named, even if it is gone
   * @param namesNets whether only nets were named; their drivers stand for them
   */
  record Points(
      IntList pins, List<String> clocks, int edges, boolean namesPins, boolean namesNets) {
    boolean includes(int edge) {
      return (edges >> edge & 1) != 0;
    }

    boolean matches(int pin, int edge) {
      return includes(edge) && Collections.binarySearch(pins, pin) >= 0;
    }
  }

  static int edges(boolean rise, boolean fall) {
    return (rise ? 1 << Edge.RISE : 0) | (fall ? 1 << Edge.FALL : 0);
  }

  /** A cell stands for its inputs at either end of a path, and for its outputs in between. */
  static BoundPaths of(PathSet paths, FlatNetlist flat, PointFinder finder) {
    PathPoints from = paths.from();
    PathPoints to = paths.to();
    return new BoundPaths(
        from == null ? null : bind(from, false, flat, finder),
        paths.through().stream().map(points -> bind(points, true, flat, finder)).toList(),
        to == null ? null : bind(to, false, flat, finder));
  }

  /** The standard order: pins at the start, pins at the end, points between, then the clocks. */
  int priority() {
    return (from != null && from.namesPins() ? 16 : 0)
        | (to != null && to.namesPins() ? 8 : 0)
        | (through.isEmpty() ? 0 : 4)
        | (from != null && !from.clocks().isEmpty() ? 2 : 0)
        | (to != null && !to.clocks().isEmpty() ? 1 : 0);
  }

  private static Points bind(
      PathPoints named, boolean takesOutputs, FlatNetlist flat, PointFinder finder) {
    IntStream.Builder pins = IntStream.builder();
    List<String> clocks = new ArrayList<>();
    int nets = 0;
    for (Point point : named.points()) {
      if (point instanceof Terminal terminal) {
        Arrays.stream(finder.pins(terminal)).forEach(pins);
      } else if (point instanceof Point.OfCell instance) {
        for (int cell : finder.cells(instance)) {
          IntStream.range(flat.firstPin(cell), flat.firstPin(cell) + flat.pinCount(cell))
              .filter(pin -> flat.isDriver(pin) == takesOutputs)
              .forEach(pins);
        }
      } else if (point instanceof Point.OfNet name) {
        nets++;
        int net = finder.net(name);
        int first = net < Nets.FIRST ? FlatNetlist.NONE : flat.firstDriver(net);
        IntStream.iterate(first, pin -> pin != FlatNetlist.NONE, flat::nextPin).forEach(pins);
      } else if (point instanceof Point.OfClock clock) {
        clocks.add(clock.name());
      }
    }
    Collections.sort(clocks);
    return new Points(
        IntList.of(pins.build().sorted().distinct().toArray()),
        clocks,
        edges(named.rise(), named.fall()),
        clocks.size() < named.points().size(),
        nets == named.points().size());
  }
}
