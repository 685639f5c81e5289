package dev.gatesmith.timing;

import dev.gatesmith.liberty.Edge;
import java.util.Arrays;

/**
 * The arrivals at each node: one entry for each tag, sorted, with the arrival and the required time
 * of both edges. Times count from the tag's clock edge and are scaled by the analysis's sign, so
 * the worst arrival is always the largest, and slack is always required minus arrival.
 */
final class Arrivals {
  /** A bit of {@link #update}'s result: some time changed. */
  static final int NEW_TIMES = 4;

  /** A bit of {@link #update}'s result: a tag, or an edge of one, came or went. */
  static final int NEW_TAGS = 8;

  static final float NEVER = Float.NEGATIVE_INFINITY;

  private static final int REQUIRED = 2;

  final Slices entries;
  final PathFilter filter;

  private final TimingGraph graph;
  private final ClockEdges clocks;
  private final float sign;
  private final boolean tracksPoints;
  private int[] mergedTags = new int[4];
  private float[] mergedTimes = new float[8];
  private int mergedCount;

  Arrivals(TimingGraph graph, PathFilter filter) {
    this.graph = graph;
    this.filter = filter;
    clocks = graph.environment.clocks;
    sign = graph.environment.analysis.sign();
    tracksPoints = !filter.points().isEmpty();
    entries = new Slices(graph.nodeCapacity, 1, graph.flat.netLimit());
  }

  int start(int node) {
    return entries.start(node);
  }

  int end(int node) {
    return entries.end(node);
  }

  int tag(int entry) {
    return entries.keys[entry];
  }

  float arrival(int entry, int edge) {
    return entries.values[entry * Slices.VALUES + edge];
  }

  float required(int entry, int edge) {
    return entries.values[entry * Slices.VALUES + REQUIRED + edge];
  }

  void setRequired(int entry, int edge, float time) {
    entries.values[entry * Slices.VALUES + REQUIRED + edge] = time;
  }

  /** A node's entry with this tag, or -1. */
  int find(int node, int tag) {
    for (int entry = start(node); entry < end(node); entry++) {
      if (tag(entry) == tag) {
        return entry;
      }
    }
    return -1;
  }

  boolean isClock(int node) {
    for (int entry = start(node); entry < end(node); entry++) {
      if (Tags.isClock(tag(entry))) {
        return true;
      }
    }
    return false;
  }

  /** The tag that an arrival has once it has passed an arc. */
  int tagAfter(int tag, int arc) {
    return tracksPoints
        ? filter.after(filter.after(tag, graph.fromPin(arc)), graph.driver(arc))
        : tag;
  }

  /** Merges what the arcs into a node bring. Needs their delays and inputs to be up to date. */
  int update(int node) {
    mergedCount = 0;
    for (int arc = graph.arcs.start(node); arc < graph.arcs.end(node); arc++) {
      if (graph.group(arc).passes()) {
        int from = graph.fromNode(arc);
        for (int entry = start(from); entry < end(from); entry++) {
          pass(arc, tag(entry), arrival(entry, Edge.RISE), arrival(entry, Edge.FALL));
        }
      } else {
        forEachStart(arc, merger);
      }
    }
    return store(node);
  }

  /** Takes the times at which a path starts at an arc's input. */
  @FunctionalInterface
  interface StartVisitor {
    void visit(int arc, int tag, float rise, float fall);
  }

  private final StartVisitor merger = this::pass;

  /** Visits the starts at a register's clock pin, an input port or a clock's source. */
  void forEachStart(int arc, StartVisitor visitor) {
    ArcGroup group = graph.group(arc);

    boolean clocked = false;
    if (group.launches()) {
      int from = graph.fromNode(arc);
      for (int entry = start(from); entry < end(from); entry++) {
        int clockEdge = Tags.clockEdge(tag(entry));
        if (Tags.isClock(tag(entry))) {
          clocked = true;
          float handover =
              group.role() == ArcGroup.Role.LATCH ? clocks.latchHandover(clockEdge) : 0;
          float time = sign * (clocks.latency(clockEdge) + handover);
          visitor.visit(
              arc,
              Tags.data(clockEdge),
              arrival(entry, Edge.RISE) == NEVER ? NEVER : time,
              arrival(entry, Edge.FALL) == NEVER ? NEVER : time);
        }
      }
    } else if (group.role() == ArcGroup.Role.SOURCE) {
      for (Environment.Offset offset : graph.environment.starts(graph.fromPin(arc))) {
        clocked = true;
        int clockEdge = offset.clockEdge();

        visitor.visit(
            arc,
            offset.isClock() ? Tags.clock(clockEdge) : Tags.data(clockEdge),
            startTime(offset, Edge.RISE),
            startTime(offset, Edge.FALL));
      }
    } else {
      return;
    }
    if (!clocked && filter.includesUnclocked()) {
      visitor.visit(arc, Tags.data(clocks.unclocked), 0, 0);
    }
  }

  private float startTime(Environment.Offset offset, int edge) {
    return Float.isNaN(offset.of(edge))
        ? NEVER
        : sign * (clocks.latency(offset.clockEdge()) + offset.of(edge));
  }

  private void pass(int arc, int tag, float riseIn, float fallIn) {
    float[] delays = graph.arcs.values;
    int at = arc * Slices.VALUES;
    float rise = Math.max(riseIn + delays[at], fallIn + delays[at + 2]);
    float fall = Math.max(riseIn + delays[at + 1], fallIn + delays[at + 3]);
    if (rise == NEVER && fall == NEVER) {
      return;
    }
    int slot = 2 * slotOf(tagAfter(tag, arc));
    mergedTimes[slot] = Math.max(mergedTimes[slot], rise);
    mergedTimes[slot + 1] = Math.max(mergedTimes[slot + 1], fall);
  }

  private int slotOf(int tag) {
    int slot = 0;
    while (slot < mergedCount && mergedTags[slot] < tag) {
      slot++;
    }
    if (slot == mergedCount || mergedTags[slot] != tag) {
      insertSlot(slot, tag);
    }
    return slot;
  }

  private void insertSlot(int slot, int tag) {
    if (mergedCount == mergedTags.length) {
      mergedTags = Arrays.copyOf(mergedTags, 2 * mergedCount);
      mergedTimes = Arrays.copyOf(mergedTimes, 4 * mergedCount);
    }
    for (int moved = mergedCount++; moved > slot; moved--) {
      mergedTags[moved] = mergedTags[moved - 1];
      mergedTimes[2 * moved] = mergedTimes[2 * moved - 2];
      mergedTimes[2 * moved + 1] = mergedTimes[2 * moved - 1];
    }
    mergedTags[slot] = tag;
    mergedTimes[2 * slot] = NEVER;
    mergedTimes[2 * slot + 1] = NEVER;
  }

  private int store(int node) {
    int change = compare(node);
    if (change == 0) {
      return 0;
    }
    entries.save(node);
    int first = entries.resize(node, mergedCount);
    for (int slot = 0; slot < mergedCount; slot++) {
      int at = (first + slot) * Slices.VALUES;
      entries.keys[first + slot] = mergedTags[slot];
      entries.values[at] = mergedTimes[2 * slot];
      entries.values[at + 1] = mergedTimes[2 * slot + 1];
      if ((change & NEW_TAGS) != 0) {
        entries.values[at + REQUIRED] = Float.POSITIVE_INFINITY;
        entries.values[at + REQUIRED + 1] = Float.POSITIVE_INFINITY;
      }
    }
    return change;
  }

  private int compare(int node) {
    int first = start(node);
    if (end(node) - first != mergedCount) {
      return NEW_TAGS | NEW_TIMES;
    }
    int change = 0;
    for (int slot = 0; slot < mergedCount; slot++) {
      if (tag(first + slot) != mergedTags[slot]) {
        return NEW_TAGS | NEW_TIMES;
      }
      for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
        float old = arrival(first + slot, edge);
        float time = mergedTimes[2 * slot + edge];
        if (old != time) {
          change |= old == NEVER || time == NEVER ? NEW_TAGS | NEW_TIMES : NEW_TIMES;
        }
      }
    }
    return change;
  }
}
