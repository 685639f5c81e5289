package dev.gatesmith.tuning;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.CriticalRange;
import dev.gatesmith.constraints.PathGroup;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Storage;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.timing.Timer;
import java.util.stream.IntStream;

/** The timed endpoints, and how late each counts as under its path group's weight and range. */
final class Endpoints {
  /** All pins of the cells with a check, since a resized register may order its pins otherwise. */
  final int[] pins;

  private final Timer timer;
  private final FlatNetlist flat;
  private final boolean areWeighted;

  Endpoints(Timer timer) {
    this.timer = timer;
    flat = timer.netlist();
    Constraints constraints = timer.constraints();
    areWeighted =
        !constraints.all(PathGroup.class).isEmpty()
            || !constraints.all(CriticalRange.class).isEmpty();
    pins =
        IntStream.range(0, flat.pinLimit())
            .filter(pin -> Float.isFinite(Math.min(slack(pin, Edge.RISE), slack(pin, Edge.FALL))))
            .map(flat::cell)
            .distinct()
            .flatMap(c -> IntStream.range(flat.firstPin(c), flat.firstPin(c) + flat.pinCount(c)))
            .toArray();
  }

  /** The worst slack, with each negative one multiplied by its group's weight. */
  float worstWeightedSlack() {
    if (!areWeighted || timer.worstSlack() >= 0) {
      return timer.worstSlack();
    }
    float worst = 0;
    for (int pin : pins) {
      worst =
          Math.min(worst, Math.min(weightedSlack(pin, Edge.RISE), weightedSlack(pin, Edge.FALL)));
    }
    return worst;
  }

  /** A late endpoint within the critical range of the worst is as urgent as that one. */
  float urgency(int pin, int edge, float worst) {
    float slack = weightedSlack(pin, edge);
    return areWeighted && slack < Math.min(0, worst + timer.criticalRange(pin)) ? worst : slack;
  }

  private float weightedSlack(int pin, int edge) {
    float slack = slack(pin, edge);
    return areWeighted && slack < 0 ? slack * timer.endpointWeight(pin) : slack;
  }

  private float slack(int pin, int edge) {
    if (flat.net(pin) == Nets.OPEN || flat.isDriver(pin)) {
      return Float.POSITIVE_INFINITY;
    }
    float slack = timer.endpointSlack(pin, edge);
    // A latch that borrows has no slack of its own to lose: what counts is the path after it.
    return slack == 0
            && flat.kind(flat.cell(pin)) == FlatNetlist.Kind.GATE
            && isLatch(flat.libCell(flat.cell(pin)))
        ? timer.pinSlack(pin, edge)
        : slack;
  }

  private static boolean isLatch(LibCell cell) {
    Storage storage = cell.storage();
    return storage != null && storage.isLatch();
  }
}
