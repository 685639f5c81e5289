package dev.gatesmith.timing;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.Nets;

/** Finds the delays of the arcs into a node, its transition times, and whether it is constant. */
final class Delays {
  /** A bit of {@link #update}'s result: the node's transition times changed. */
  static final int NEW_TRANSITION = 1;

  /** A bit of {@link #update}'s result: the node became a constant, or ceased to be that one. */
  static final int NEW_VALUE = 2;

  private static final float NEVER = Float.NEGATIVE_INFINITY;
  private static final int FIELDS = 3;
  private static final int VALUE = 2;

  private final TimingGraph graph;
  private final NetLoads loads;
  private final Arrivals arrivals;
  private final float sign;

  /** For each node: its rise and fall transition times, and its {@link Logic} value. */
  private final float[] signals;

  private final Journal journal;
  private final float[] worstTransitions = new float[2];

  Delays(TimingGraph graph, NetLoads loads, Arrivals arrivals) {
    this.graph = graph;
    this.loads = loads;
    this.arrivals = arrivals;
    sign = graph.environment.analysis.sign();
    signals = new float[FIELDS * graph.nodeCapacity];
    signals[FIELDS * Nets.ZERO + VALUE] = Logic.LOW;
    signals[FIELDS * Nets.ONE + VALUE] = Logic.HIGH;
    journal = new Journal(signals);
  }

  Journal journal() {
    return journal;
  }

  float transition(int node, int edge) {
    return signals[FIELDS * node + edge];
  }

  /** The node's {@link Logic} value. */
  int value(int node) {
    return (int) signals[FIELDS * node + VALUE];
  }

  /** The transition time at a register's clock pin: an ideal clock's own, not the net's. */
  float clockTransition(int node, int edge) {
    float worst = NEVER;
    for (int entry = arrivals.start(node); entry < arrivals.end(node); entry++) {
      int tag = arrivals.tag(entry);
      if (Tags.isClock(tag)) {
        worst =
            Math.max(worst, sign * graph.environment.clocks.transition(Tags.clockEdge(tag), edge));
      }
    }
    return worst == NEVER ? transition(node, edge) : sign * worst;
  }

  /** Needs the node's inputs to be up to date. */
  int update(int node) {
    worstTransitions[Edge.RISE] = NEVER;
    worstTransitions[Edge.FALL] = NEVER;
    int value = Logic.VARIES;
    int start = graph.arcs.start(node);
    int end = graph.arcs.end(node);
    for (int first = start; first < end; ) {
      int next = first;
      long pattern = 0;
      for (; next < end && graph.driver(next) == graph.driver(first); next++) {
        pattern |= (long) value(graph.fromNode(next)) << 2 * (next - first);
      }
      int driven = timeDriver(node, first, next, pattern);
      value = first == start || driven == value ? driven : Logic.VARIES;
      first = next;
    }
    int at = FIELDS * node;
    boolean reshaped =
        journal.set(at, settled(Edge.RISE)) | journal.set(at + 1, settled(Edge.FALL));
    return (reshaped ? NEW_TRANSITION : 0) | (journal.set(at + VALUE, value) ? NEW_VALUE : 0);
  }

  private float settled(int edge) {
    return worstTransitions[edge] == NEVER ? 0 : Math.max(0, sign * worstTransitions[edge]);
  }

  /** Times the arcs to one driver of a node, and returns the value that it drives. */
  private int timeDriver(int node, int first, int end, long pattern) {
    TiedOutput output = pattern == 0 ? null : graph.group(first).tiedOutput();
    TiedOutput.Variant variant = output == null ? null : output.under(pattern);
    float riseLoad = loads.load(node, Edge.RISE);
    float fallLoad = loads.load(node, Edge.FALL);
    float[] delays = graph.arcs.values;
    for (int arc = first; arc < end; arc++) {
      ArcGroup group = graph.group(arc);
      int from = graph.fromNode(arc);
      ArcTables tables = variant == null ? group.tables() : variant.tables()[arc - first];
      if (pattern != 0 && value(from) != Logic.VARIES) {
        tables = ArcTables.NONE;
      }
      int at = arc * Slices.VALUES;
      if (group.role() == ArcGroup.Role.GATE) {
        tables.evaluate(
            transition(from, Edge.RISE),
            transition(from, Edge.FALL),
            riseLoad,
            fallLoad,
            delays,
            at,
            worstTransitions);
        if (loads.hasWireDelay()) {
          addWireDelay(arc);
        }
        if (variant != null) {
          keepSense(arc, variant.senses()[arc - first]);
        }
      } else if (group.launches()) {
        tables.evaluate(
            clockTransition(from, Edge.RISE),
            clockTransition(from, Edge.FALL),
            riseLoad,
            fallLoad,
            delays,
            at,
            worstTransitions);
      } else {
        return timeWithoutTables(node, arc, group.role());
      }
    }
    return variant == null ? Logic.VARIES : variant.value();
  }

  /** The turns that a tie rules out pass no arrival, though their transition times still count. */
  private void keepSense(int arc, int sense) {
    for (int turn = 0; turn < 4; turn++) {
      if ((sense & (turn >> 1 == (turn & 1) ? Logic.FOLLOWS : Logic.OPPOSES)) == 0) {
        graph.arcs.values[arc * Slices.VALUES + turn] = NEVER;
      }
    }
  }

  private void addWireDelay(int arc) {
    for (int turn = 0; turn < 4; turn++) {
      graph.arcs.values[arc * Slices.VALUES + turn] +=
          sign * loads.wireDelay(graph.fromPin(arc), turn >> 1);
    }
  }

  private int timeWithoutTables(int node, int arc, ArcGroup.Role role) {
    int from = graph.fromNode(arc);
    int cell = graph.flat.cell(graph.driver(arc));
    boolean isSource = role == ArcGroup.Role.SOURCE;
    for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
      float load = loads.load(node, edge);
      float delay = isSource ? graph.environment.driveDelay(cell, edge, load) : 0;
      float transition =
          isSource ? graph.environment.driveTransition(cell, edge, load) : transition(from, edge);
      graph.arcs.values[arc * Slices.VALUES + ArcTables.turn(edge, edge)] = sign * delay;
      graph.arcs.values[arc * Slices.VALUES + ArcTables.turn(edge, 1 - edge)] = NEVER;
      worstTransitions[edge] = Math.max(worstTransitions[edge], sign * transition);
    }
    return switch (role) {
      case TIE_LOW -> Logic.LOW;
      case TIE_HIGH -> Logic.HIGH;
      default -> value(from);
    };
  }
}
