package dev.gatesmith.timing;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.function.IntConsumer;

/**
 * Carries required times back through the latches that pass late data on, so that optimisation sees
 * the stages on both sides as one path.
 */
final class OpenLatches {
  private static final float ANY_TIME = Float.POSITIVE_INFINITY;

  private final TimingGraph graph;
  private final FlatNetlist flat;
  private final Delays delays;
  private final Arrivals arrivals;
  private final Captures captures;
  private final Latches latches;
  private final Starts starts;

  OpenLatches(
      TimingGraph graph,
      Delays delays,
      Arrivals arrivals,
      Captures captures,
      Latches latches,
      Starts starts) {
    this.graph = graph;
    this.flat = graph.flat;
    this.delays = delays;
    this.arrivals = arrivals;
    this.captures = captures;
    this.latches = latches;
    this.starts = starts;
  }

  /** The pins at which late data enters. */
  int[] dataPins() {
    return latches.pins();
  }

  boolean isOpen(int pin) {
    return !latches.isEmpty() && !latches.at(pin).isEmpty();
  }

  /** Visits the nodes whose late data takes the way of a launching arc. */
  void forEachInput(int arc, IntConsumer visitor) {
    if (latches.isEmpty() || graph.group(arc).role() != ArcGroup.Role.LATCH) {
      return;
    }
    int cell = flat.cell(graph.driver(arc));
    for (int pin = flat.firstPin(cell); pin < flat.firstPin(cell) + flat.pinCount(cell); pin++) {
      if (isOpen(pin)) {
        visitor.accept(graph.node(pin));
      }
    }
  }

  /** As {@link Captures#required(int, int)}, whose pin must be loaded, but it looks further. */
  float required(int pin, int tag, int edge) {
    if (!isOpen(pin)) {
      return captures.required(tag, edge);
    }
    Demand demand = captures.demand;
    float required = ANY_TIME;
    for (int index = 0; index < captures.size(); index++) {
      Captures.Capture capture = captures.get(index);
      float time = captures.required(capture, tag, edge);
      for (Latches.Departure departure : latches.at(pin)) {
        if (demand.mayBorrow
            && departure.edge() == edge
            && departure.clockEdge() == (capture.clockEdge ^ 1)) {
          float affordable = Math.max(0, deadline(departure) - demand.earliestDeparture());
          time = demand.opens + Math.min(demand.maxBorrow, affordable);
        }
      }
      required = Math.min(required, time);
    }
    return required;
  }

  /** When data must leave for all that follows. A loop that is too slow ends where it fails. */
  private float deadline(Latches.Departure departure) {
    if (departure.maySustainItself()) {
      return ANY_TIME;
    }
    float deadline = ANY_TIME;
    int cell = flat.cell(departure.dataPin());
    for (int index : graph.models[cell].outputs[flat.pinIndex(departure.enablePin())]) {
      int output = flat.firstPin(cell) + index;
      for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
        int entry = arrivals.find(graph.node(output), starts.tagAt(output, edge, departure));
        if (entry >= 0) {
          float delay = delays.latchDelay(departure.dataPin(), output, departure.edge(), edge);
          deadline = Math.min(deadline, arrivals.required(entry, edge) - delay);
        }
      }
    }
    return deadline;
  }
}
