package dev.gatesmith.timing;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** Carries required times back from the endpoints. It works only when it is asked to update. */
final class RequiredTimes {
  private static final float ANY_TIME = Float.POSITIVE_INFINITY;
  private static final int NONE = TimingGraph.NONE;

  /** With more than this share of the nodes marked, a sweep is quicker than the queue. */
  private static final int SWEEP_SHARE = 10;

  private final TimingGraph graph;
  private final FlatNetlist flat;
  private final NodeOrder order;
  private final Arrivals arrivals;
  private final Captures captures;
  private final OpenLatches latches;
  private final IntConsumer marker = this::mark;
  private final IntConsumer enqueuer = this::enqueue;
  private final IdSet marked;
  private final NodeQueue queue;
  private float[] times = new float[8];
  private boolean allStale = true;

  private boolean recording;
  private int markedAtBegin;
  private boolean updatedInTransaction;
  private boolean isRestorable;

  RequiredTimes(
      TimingGraph graph,
      NodeOrder order,
      Arrivals arrivals,
      Captures captures,
      OpenLatches latches) {
    this.latches = latches;
    this.graph = graph;
    this.flat = graph.flat;
    this.order = order;
    this.arrivals = arrivals;
    this.captures = captures;
    marked = new IdSet(graph.nodeCapacity);
    queue = new NodeQueue(graph.nodeCapacity);
  }

  boolean isCurrent() {
    return !allStale && marked.size() == 0;
  }

  void mark(int node) {
    if (!allStale && node >= Nets.FIRST) {
      marked.add(node);
    }
  }

  void markInputs(int node) {
    for (int arc = graph.arcs.start(node); !allStale && arc < graph.arcs.end(node); arc++) {
      if (graph.group(arc).passes()) {
        mark(graph.fromNode(arc));
      } else {
        latches.forEachInput(arc, marker);
      }
    }
  }

  void markAll() {
    allStale = true;
    isRestorable = false;
    marked.clear();
  }

  void begin() {
    recording = false;
    if (updatedInTransaction) {
      // Whoever asked in the last transaction will ask again, and a rollback would undo the
      // backlog.
      update(false);
    }
    recording = true;
    updatedInTransaction = false;
    isRestorable = isCurrent();
    markedAtBegin = marked.size();
  }

  void commit() {
    recording = false;
  }

  /** The entries themselves are restored with the arrivals. */
  void rollback() {
    recording = false;
    if (updatedInTransaction && !isRestorable) {
      markAll();
    }
    marked.truncate(markedAtBegin);
  }

  /** Needs the arrivals to be up to date. */
  void update(boolean orderIsCurrent) {
    if (isCurrent()) {
      return;
    }
    updatedInTransaction |= recording;
    if (allStale || (!recording && marked.size() > flat.netLimit() / SWEEP_SHARE)) {
      if (!orderIsCurrent) {
        order.sortByLevel();
      }
      sweep();
    } else {
      propagate();
    }
    allStale = false;
    marked.clear();
  }

  /** The worst slack of the paths that go on from a pin, with this edge, through its cell. */
  float slackThrough(int pin, int edge) {
    int node = graph.node(pin);
    int cell = flat.cell(pin);
    int firstPin = flat.firstPin(cell);
    float slack = ANY_TIME;
    for (int output : graph.models[cell].outputs[pin - firstPin]) {
      int target = graph.node(firstPin + output);
      int arc = findArc(target, pin, node);
      for (int entry = arrivals.start(node); arc != NONE && entry < arrivals.end(node); entry++) {
        slack =
            Math.min(
                slack, requiredBefore(arc, target, entry, edge) - arrivals.arrival(entry, edge));
      }
    }
    return slack;
  }

  /** The slack at the data pin of an open latch, with the stages after it. */
  float slackThroughLatch(int pin, int edge) {
    int node = graph.node(pin);
    float slack = ANY_TIME;
    captures.load(pin);
    for (int entry = arrivals.start(node); entry < arrivals.end(node); entry++) {
      slack =
          Math.min(
              slack,
              latches.required(pin, arrivals.tag(entry), edge) - arrivals.arrival(entry, edge));
    }
    return slack;
  }

  private void sweep() {
    for (int index = 0; index < order.size(); index++) {
      int node = order.get(index);
      for (int entry = arrivals.start(node); entry < arrivals.end(node); entry++) {
        arrivals.setRequired(entry, Edge.RISE, ANY_TIME);
        arrivals.setRequired(entry, Edge.FALL, ANY_TIME);
      }
    }
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      CellModel model = graph.models[cell];
      for (int index = 0;
          (model.hasChecks || model == graph.types.outputPort) && index < model.checks.length;
          index++) {
        seed(flat.firstPin(cell) + index);
      }
    }
    for (int index = order.size() - 1; index >= 0; index--) {
      pushBack(order.get(index));
    }
    for (int pin : latches.dataPins()) {
      enqueue(graph.node(pin));
    }
    drain();
  }

  private void seed(int pin) {
    int node = graph.node(pin);
    if (captures.isEndpoint(pin) && !latches.isOpen(pin)) {
      captures.load(pin);
      for (int entry = arrivals.start(node); entry < arrivals.end(node); entry++) {
        tighten(entry, Edge.RISE, captures.required(arrivals.tag(entry), Edge.RISE));
        tighten(entry, Edge.FALL, captures.required(arrivals.tag(entry), Edge.FALL));
      }
    }
  }

  private void pushBack(int node) {
    for (int arc = graph.arcs.start(node); arc < graph.arcs.end(node); arc++) {
      int from = graph.fromNode(arc);
      for (int entry = arrivals.start(from);
          graph.group(arc).passes() && entry < arrivals.end(from);
          entry++) {
        tighten(entry, Edge.RISE, requiredBefore(arc, node, entry, Edge.RISE));
        tighten(entry, Edge.FALL, requiredBefore(arc, node, entry, Edge.FALL));
      }
    }
  }

  private void tighten(int entry, int edge, float time) {
    arrivals.setRequired(entry, edge, Math.min(arrivals.required(entry, edge), time));
  }

  private float requiredBefore(int arc, int target, int entry, int edge) {
    int tag = arrivals.tag(entry);
    int rising;
    int falling;
    if (arrivals.keepsTag(tag, arc)) {
      rising = arrivals.find(target, tag);
      falling = rising;
    } else {
      rising = arrivals.find(target, arrivals.tagAfter(tag, arc, edge, Edge.RISE));
      falling = arrivals.find(target, arrivals.tagAfter(tag, arc, edge, Edge.FALL));
    }
    return Math.min(
        requiredAt(rising, Edge.RISE) - graph.delay(arc, edge, Edge.RISE),
        requiredAt(falling, Edge.FALL) - graph.delay(arc, edge, Edge.FALL));
  }

  private float requiredAt(int entry, int edge) {
    return entry < 0 ? ANY_TIME : arrivals.required(entry, edge);
  }

  private int findArc(int target, int pin, int node) {
    for (int arc = graph.arcs.start(target); arc < graph.arcs.end(target); arc++) {
      if (graph.fromPin(arc) == pin && graph.fromNode(arc) == node && graph.group(arc).passes()) {
        return arc;
      }
    }
    return NONE;
  }

  private void propagate() {
    for (int index = 0; index < marked.size(); index++) {
      enqueue(marked.get(index));
    }
    drain();
  }

  /** A loop of latches that takes all but its whole period could creep on for very long. */
  private void drain() {
    for (long budget = 64L * flat.netLimit() + 65536; !queue.isEmpty(); budget--) {
      if (budget == 0) {
        queue.clear();
        return;
      }
      int node = queue.first();
      queue.remove();
      if (pull(node)) {
        for (int arc = graph.arcs.start(node); arc < graph.arcs.end(node); arc++) {
          if (graph.group(arc).passes()) {
            enqueue(graph.fromNode(arc));
          } else {
            latches.forEachInput(arc, enqueuer);
          }
        }
      }
    }
  }

  private void enqueue(int node) {
    if (arrivals.start(node) < arrivals.end(node)) {
      queue.add(node, -graph.level(node), 1);
    }
  }

  /** Takes a node's required times from all that it feeds, and returns whether they changed. */
  private boolean pull(int node) {
    int first = arrivals.start(node);
    int count = 2 * (arrivals.end(node) - first);
    if (times.length < count) {
      times = new float[count];
    }
    Arrays.fill(times, 0, count, ANY_TIME);
    for (int pin = graph.firstLoad(node); pin != NONE; pin = flat.nextPin(pin)) {
      pullFrom(pin, node, first, count);
    }
    for (int pin = graph.firstDriver(node); pin != NONE; pin = graph.nextDriver(pin)) {
      pullFrom(pin, node, first, count);
    }
    boolean changed = false;
    for (int slot = 0; slot < count; slot++) {
      changed |= times[slot] != arrivals.required(first + (slot >> 1), slot & 1);
    }
    if (changed) {
      arrivals.entries.save(node);
      for (int slot = 0; slot < count; slot++) {
        arrivals.setRequired(first + (slot >> 1), slot & 1, times[slot]);
      }
    }
    return changed;
  }

  private void pullFrom(int pin, int node, int first, int count) {
    if (captures.isEndpoint(pin)) {
      captures.load(pin);
      for (int slot = 0; slot < count; slot++) {
        times[slot] =
            Math.min(
                times[slot], latches.required(pin, arrivals.tag(first + (slot >> 1)), slot & 1));
      }
    }
    int cell = flat.cell(pin);
    int firstPin = flat.firstPin(cell);
    CellModel model = graph.models[cell];
    if (!model.passes[pin - firstPin]) {
      return;
    }
    for (int output : model.outputs[pin - firstPin]) {
      int target = graph.node(firstPin + output);
      int arc = findArc(target, pin, node);
      for (int slot = 0; arc != NONE && slot < count; slot++) {
        times[slot] =
            Math.min(times[slot], requiredBefore(arc, target, first + (slot >> 1), slot & 1));
      }
    }
  }
}
