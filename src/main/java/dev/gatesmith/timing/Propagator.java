package dev.gatesmith.timing;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the values on one {@link TimingGraph} in step with the netlist. Edits only mark. An update
 * then follows the marks level by level until nothing changes, or sweeps the whole graph.
 */
final class Propagator {
  private static final int NONE = TimingGraph.NONE;

  /** The work that a queued node needs. */
  private static final int ARRIVALS = 1;

  private static final int DELAYS = 2;
  private static final int LEVEL = 4;

  /** Joins the change bits of {@link Delays} and {@link Arrivals}. */
  private static final int NEW_LEVEL = 16;

  final TimingGraph graph;
  final NetLoads loads;
  final Arrivals arrivals;
  final Delays delays;
  final Captures captures;
  final EndpointSlacks endpoints;
  final RequiredTimes required;

  private final FlatNetlist flat;
  private final NodeOrder order;
  private final NodeQueue queue;
  private final IdSet editedCells;
  private final IdSet editedNets;
  private final IdSet relinked;
  private final IdSet reloaded;
  private final IdSet staleEndpoints;
  private boolean orderIsCurrent;

  Propagator(TimingGraph graph, WireModel wires, PathFilter filter, LoopReporter loops) {
    this.graph = graph;
    flat = graph.flat;
    order = new NodeOrder(graph, loops);
    loads = new NetLoads(graph, wires);
    arrivals = new Arrivals(graph, filter);
    delays = new Delays(graph, loads, arrivals);
    captures = new Captures(graph, loads, delays, arrivals);
    endpoints = new EndpointSlacks(graph.pinCapacity());
    required = new RequiredTimes(graph, order, arrivals, captures);
    queue = new NodeQueue(graph.nodeCapacity);
    editedCells = new IdSet(graph.models.length);
    editedNets = new IdSet(graph.netCapacity);
    relinked = new IdSet(graph.nodeCapacity);
    reloaded = new IdSet(graph.netCapacity);
    staleEndpoints = new IdSet(graph.pinCapacity());
  }

  int editedCellCount() {
    return editedCells.size();
  }

  void cellChanged(int cell) {
    editedCells.add(cell);
  }

  void pinMoved(int pin, int oldNet, int newNet) {
    editedCells.add(flat.cell(pin));
    netChanged(pin, oldNet, -1);
    netChanged(pin, newNet, 1);
  }

  private void netChanged(int pin, int net, int sign) {
    if (net >= Nets.FIRST) {
      loads.count(pin, net, sign);
      editedNets.add(net);
      if (flat.isDriver(pin)) {
        relinked.add(net);
      }
    }
  }

  /** Times everything afresh. Returns false if the graph has no room for the netlist. */
  boolean sweep() {
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      if (!graph.loadCell(cell)) {
        return false;
      }
    }
    record(false);
    clearMarks();
    loads.rebuild();
    order.rebuild();
    orderIsCurrent = true;
    arrivals.entries.clear();
    for (int index = 0; index < order.size(); index++) {
      delays.update(order.get(index));
      arrivals.update(order.get(index));
    }
    endpoints.clear();
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      CellModel model = graph.models[cell];
      for (int index = 0;
          (model.hasChecks || model == graph.types.outputPort) && index < model.checks.length;
          index++) {
        checkEndpoint(flat.firstPin(cell) + index);
      }
    }
    required.markAll();
    return true;
  }

  /** Follows the marks. Returns false if it takes a sweep, because loops may have changed. */
  boolean propagate() {
    orderIsCurrent = false;
    if (!applyEdits()) {
      return false;
    }
    // Around a new loop the levels would climb for ever.
    long budget = 4L * flat.netLimit() + 64;
    while (!queue.isEmpty()) {
      if (--budget < 0) {
        return false;
      }
      int node = queue.first();
      retime(node, queue.remove());
    }
    for (int index = 0; index < staleEndpoints.size(); index++) {
      checkEndpoint(staleEndpoints.get(index));
    }
    clearMarks();
    return true;
  }

  void updateRequired() {
    required.update(orderIsCurrent);
  }

  void begin() {
    required.begin();
    record(true);
  }

  void commit() {
    required.commit();
    record(false);
  }

  /** Puts the saved values back, after the netlist has undone its edits. */
  void rollback() {
    for (int index = 0; index < editedNets.size(); index++) {
      loads.refresh(editedNets.get(index), null);
    }
    refreshAcrossBoundaries(null);
    graph.restore();
    arrivals.entries.restore();
    delays.journal().restore();
    endpoints.restore();
    required.rollback();
    record(false);
    clearMarks();
    orderIsCurrent = false;
  }

  private void record(boolean on) {
    graph.record(on);
    arrivals.entries.record(on);
    delays.journal().record(on);
    endpoints.record(on);
  }

  private void clearMarks() {
    editedCells.clear();
    editedNets.clear();
    relinked.clear();
    reloaded.clear();
    staleEndpoints.clear();
    queue.clear();
  }

  private boolean applyEdits() {
    for (int index = 0; index < editedNets.size(); index++) {
      loads.refresh(editedNets.get(index), reloaded);
      required.mark(editedNets.get(index));
    }
    refreshAcrossBoundaries(reloaded);
    for (int index = 0; index < editedCells.size(); index++) {
      markCell(editedCells.get(index));
    }
    for (int index = 0; index < relinked.size(); index++) {
      int node = relinked.get(index);
      if (order.isInLoop(node)) {
        return false;
      }
      required.markInputs(node);
      graph.link(node);
      required.mark(node);
    }
    for (int index = 0; index < relinked.size(); index++) {
      enqueue(relinked.get(index), DELAYS | LEVEL);
    }
    for (int index = 0; index < reloaded.size(); index++) {
      enqueue(reloaded.get(index), DELAYS);
    }
    return true;
  }

  /** Moving one pin of a boundary also parts or joins the net at its other pin. */
  private void refreshAcrossBoundaries(@Nullable IdSet changed) {
    for (int index = 0; index < editedCells.size(); index++) {
      int cell = editedCells.get(index);
      for (int side = 0; side < 2 && graph.models[cell] == graph.types.boundary; side++) {
        int net = flat.net(flat.firstPin(cell) + side);
        if (net >= Nets.FIRST) {
          loads.refresh(net, changed);
        }
      }
    }
  }

  private void markCell(int cell) {
    for (int pin = flat.firstPin(cell); pin < flat.firstPin(cell) + flat.pinCount(cell); pin++) {
      int node = graph.node(pin);
      staleEndpoints.add(pin);
      if (graph.models[cell].hasChecks) {
        required.mark(node);
      }
      if (flat.isDriver(pin) && node >= Nets.FIRST) {
        relinked.add(node);
      }
    }
  }

  private void retime(int node, int work) {
    int change = (work & LEVEL) != 0 && graph.raise(node) ? NEW_LEVEL : 0;
    if ((work & DELAYS) != 0) {
      graph.arcs.save(node);
      change |= delays.update(node) | (loads.hasWireDelay() ? Delays.NEW_TRANSITION : 0);
      required.markInputs(node);
    }
    change |= arrivals.update(node);
    if (change == 0) {
      return;
    }
    if ((change & Arrivals.NEW_TAGS) != 0) {
      required.mark(node);
      required.markInputs(node);
    }
    boolean isIdealClock =
        (change & ~(Delays.NEW_TRANSITION | Arrivals.NEW_TIMES)) == 0 && arrivals.isClock(node);
    for (int pin = graph.firstLoad(node); pin != NONE; pin = flat.nextPin(pin)) {
      wake(pin, node, change, isIdealClock);
    }
    for (int pin = graph.firstDriver(node); pin != NONE; pin = graph.nextDriver(pin)) {
      wake(pin, node, change, isIdealClock);
    }
  }

  /** Passes a change of a node on to what one of its pins feeds. */
  private void wake(int pin, int node, int change, boolean isIdealClock) {
    int cell = flat.cell(pin);
    int firstPin = flat.firstPin(cell);
    CellModel model = graph.models[cell];
    if (model.passes[pin - firstPin] || !isIdealClock) {
      int work =
          ARRIVALS
              | ((change & NEW_LEVEL) != 0 ? LEVEL : 0)
              | ((change & ~(NEW_LEVEL | Arrivals.NEW_TIMES)) != 0 ? DELAYS : 0);
      for (int output : model.outputs[pin - firstPin]) {
        enqueue(graph.node(firstPin + output), work);
      }
    }
    if (!model.hasChecks && model != graph.types.outputPort) {
      return;
    }
    if (captures.isEndpoint(pin)) {
      staleEndpoints.add(pin);
      if ((change & Delays.NEW_TRANSITION) != 0) {
        required.mark(node);
      }
    }
    if ((change & Delays.NEW_VALUE) != 0
        || ((change & Arrivals.NEW_TAGS) != 0 && model.clocksChecks[pin - firstPin])) {
      for (int other = firstPin; other < firstPin + model.checks.length; other++) {
        staleEndpoints.add(other);
        required.mark(graph.node(other));
      }
    }
  }

  private void enqueue(int node, int work) {
    if (node >= Nets.FIRST) {
      queue.add(node, graph.level(node), work);
    }
  }

  private void checkEndpoint(int pin) {
    float rise = Float.POSITIVE_INFINITY;
    float fall = Float.POSITIVE_INFINITY;
    if (captures.isEndpoint(pin)) {
      int node = graph.node(pin);
      captures.load(pin);
      for (int entry = arrivals.start(node); entry < arrivals.end(node); entry++) {
        rise =
            Math.min(
                rise,
                captures.required(arrivals.tag(entry), Edge.RISE)
                    - arrivals.arrival(entry, Edge.RISE));
        fall =
            Math.min(
                fall,
                captures.required(arrivals.tag(entry), Edge.FALL)
                    - arrivals.arrival(entry, Edge.FALL));
      }
    }
    endpoints.set(pin, rise, fall);
  }
}
