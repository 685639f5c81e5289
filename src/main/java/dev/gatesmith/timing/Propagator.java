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

  /**
   * Latches that still change after this many rounds are taken to be in a loop that is too slow.
   */
  private static final int ROUNDS_BEFORE_LEAP = 32;

  private static final int MAX_ROUNDS = 1024;

  /**
   * What is timed.
   *
   * @param opposite times the capturing side of propagated clocks, if there are any
   * @param checks false if only arrivals are wanted
   */
  record Scope(PathRules rules, PathFilter filter, @Nullable Analyzer opposite, boolean checks) {}

  final TimingGraph graph;
  final NetLoads loads;
  final Arrivals arrivals;
  final Delays delays;
  final Captures captures;
  final Starts starts;
  final OpenLatches openLatches;
  final EndpointSlacks endpoints;
  final RequiredTimes required;

  private final FlatNetlist flat;
  private final boolean checks;
  private final @Nullable CapturingClocks network;
  private final Latches latches;
  private final NodeOrder order;
  private final NodeQueue queue;
  private final IdSet editedCells;
  private final IdSet editedNets;
  private final IdSet relinked;
  private final IdSet reloaded;
  private final IdSet staleEndpoints;
  private boolean orderIsCurrent;
  private int clockVersion;
  private int clockVersionAtBegin;

  Propagator(TimingGraph graph, WireModel wires, Scope scope, LoopReporter loops) {
    this.graph = graph;
    flat = graph.flat;
    order = new NodeOrder(graph, loops);
    loads = new NetLoads(graph, wires);
    arrivals =
        new Arrivals(graph, new TagStates(scope.rules(), scope.filter(), graph.environment.clocks));
    delays = new Delays(graph, loads, arrivals);
    checks = scope.checks();
    Analyzer opposite = scope.opposite();
    network = opposite == null ? null : new CapturingClocks(graph, arrivals, opposite);
    captures = new Captures(graph, loads, delays, arrivals, network);
    latches = new Latches(graph, delays, arrivals, captures);
    starts = new Starts(graph, loads, delays, arrivals, latches, checks);
    endpoints = new EndpointSlacks(graph.pinCapacity());
    openLatches = new OpenLatches(graph, delays, arrivals, captures, latches, starts);
    required = new RequiredTimes(graph, order, arrivals, captures, openLatches);
    queue = new NodeQueue(graph.nodeCapacity);
    editedCells = new IdSet(graph.models.length);
    editedNets = new IdSet(graph.netCapacity);
    relinked = new IdSet(graph.nodeCapacity);
    reloaded = new IdSet(graph.netCapacity);
    staleEndpoints = new IdSet(graph.pinCapacity());
  }

  /** The values that time the clocks where they capture. */
  Propagator capturingSide() {
    return network == null ? this : network.values();
  }

  /** Changes whenever a propagated clock may have. */
  int clockVersion() {
    return clockVersion;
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
    latches.clear();
    for (int index = 0; index < order.size(); index++) {
      delays.update(order.get(index));
      arrivals.update(order.get(index), starts);
    }
    endpoints.clear();
    clockVersion++;
    required.markAll();
    followGeneratedSources();
    if (network != null) {
      network.hasMoved();
    }
    markAllEndpoints();
    settle(MAX_ROUNDS);
    clearMarks();
    return true;
  }

  /** Follows the marks. Returns false if it takes a sweep, because loops may have changed. */
  boolean propagate() {
    orderIsCurrent = false;
    int oldVersion = clockVersion;
    if (!applyEdits() || !drain()) {
      return false;
    }
    followGeneratedSources();
    if (network != null && (network.hasMoved() || clockVersion != oldVersion)) {
      markAllEndpoints();
    }
    if (checks) {
      graph.environment.checks.data.forEachPin(this::markDataCheck);
    }
    boolean touchesLatch = !latches.isEmpty() && hasStaleLatch();
    boolean wasLooping = touchesLatch && latches.maySustainThemselves();
    int rounds = wasLooping ? ROUNDS_BEFORE_LEAP : settle(ROUNDS_BEFORE_LEAP);
    if (rounds == ROUNDS_BEFORE_LEAP || (rounds > 0 && latches.maySustainThemselves())) {
      borrowAfresh();
    }
    clearMarks();
    return true;
  }

  /** Retimes the queued nodes. Around a new loop the levels would climb for ever: then false. */
  private boolean drain() {
    long budget = 4L * flat.netLimit() + 64;
    while (!queue.isEmpty()) {
      if (--budget < 0) {
        return false;
      }
      int node = queue.first();
      retime(node, queue.remove());
    }
    return true;
  }

  /**
   * Checks the stale endpoints, and passes late data on through latches until nothing changes.
   * Returns how many rounds of that it took, up to a limit.
   */
  private int settle(int limit) {
    for (int round = 0; round < limit; round++) {
      for (int index = 0; checks && index < staleEndpoints.size(); index++) {
        int pin = staleEndpoints.get(index);
        checkEndpoint(pin);
        if (round + 1 < MAX_ROUNDS
            && (!latches.isEmpty() || captures.borrows(pin))
            && latches.update(pin, round == ROUNDS_BEFORE_LEAP)) {
          wakeOutputs(pin);
        }
      }
      staleEndpoints.clear();
      if (queue.isEmpty()) {
        return round;
      }
      drain();
    }
    return limit;
  }

  /** Moves the input delays that count from generated clocks. One such clock may move the next. */
  private void followGeneratedSources() {
    while (arrivals.sources.update()) {
      clockVersion++;
      for (int cell = 0; cell < graph.environment.portCount(); cell++) {
        if (flat.isDriver(flat.firstPin(cell))) {
          enqueue(graph.node(flat.firstPin(cell)), ARRIVALS);
        }
      }
      drain();
    }
  }

  /** Settles from no borrowing at all, as a sweep does. */
  private void borrowAfresh() {
    for (int pin : latches.clear()) {
      staleEndpoints.add(pin);
      wakeOutputs(pin);
    }
    drain();
    settle(MAX_ROUNDS);
  }

  private void markDataCheck(int pin) {
    staleEndpoints.add(pin);
    required.mark(graph.node(pin));
  }

  private boolean hasStaleLatch() {
    for (int index = 0; index < staleEndpoints.size(); index++) {
      int pin = staleEndpoints.get(index);
      if (captures.borrows(pin) || !latches.at(pin).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private void wakeOutputs(int dataPin) {
    required.mark(graph.node(dataPin));
    int cell = flat.cell(dataPin);
    for (int pin = flat.firstPin(cell); pin < flat.firstPin(cell) + flat.pinCount(cell); pin++) {
      if (flat.isDriver(pin)) {
        enqueue(graph.node(pin), ARRIVALS);
      }
    }
  }

  /** A change in a clock's network may change the credit of any pair of registers. */
  private void markAllEndpoints() {
    if (network != null) {
      network.forget();
    }
    for (int cell = 0; checks && cell < flat.cellLimit(); cell++) {
      CellModel model = graph.models[cell];
      for (int index = 0;
          (model.hasChecks || model == graph.types.outputPort) && index < model.checks.length;
          index++) {
        staleEndpoints.add(flat.firstPin(cell) + index);
      }
    }
    required.markAll();
  }

  void updateRequired() {
    required.update(orderIsCurrent);
  }

  void begin() {
    required.begin();
    clockVersionAtBegin = clockVersion;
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
    latches.restore();
    arrivals.sources.update();
    if (clockVersion != clockVersionAtBegin) {
      clockVersion++;
    }
    if (network != null) {
      network.forget();
    }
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
    latches.record(on);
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
    boolean isRealClock = arrivals.isRealClock(node);
    change |= arrivals.update(node, starts);
    isRealClock |= arrivals.isRealClock(node);
    clockVersion += isRealClock ? 1 : 0;
    if (change == 0) {
      return;
    }
    if ((change & Arrivals.NEW_TAGS) != 0) {
      required.mark(node);
      required.markInputs(node);
    }
    boolean isIdealClock =
        (change & ~(Delays.NEW_TRANSITION | Arrivals.NEW_TIMES)) == 0
            && !isRealClock
            && arrivals.isClock(node);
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
      if ((change & Delays.NEW_TRANSITION) != 0 || captures.borrows(pin)) {
        required.mark(node);
      }
    }
    // The checks against a pin with no clock use its real transition time.
    int reclocks =
        Arrivals.NEW_TAGS
            | (arrivals.states.rules.reachesUnclocked() && !isIdealClock
                ? Delays.NEW_TRANSITION
                : 0);
    if ((change & Delays.NEW_VALUE) != 0
        || ((change & reclocks) != 0 && model.clocksChecks[pin - firstPin])) {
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
