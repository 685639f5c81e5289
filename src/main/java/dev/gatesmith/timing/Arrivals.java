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
  final TagStates states;
  final GeneratedSources sources;

  /** Whether any clock is propagated. */
  final boolean hasRealClocks;

  private final TimingGraph graph;
  private final Environment environment;
  private final ClockEdges clocks;
  private final float sign;
  private final boolean changesTags;
  private final Starts.Visitor merger = this::pass;
  private int[] mergedTags = new int[4];
  private float[] mergedTimes = new float[8];
  private int mergedCount;

  Arrivals(TimingGraph graph, TagStates states) {
    this.graph = graph;
    this.states = states;
    environment = graph.environment;
    clocks = environment.clocks;
    sign = environment.analysis.sign();
    hasRealClocks = hasRealClocks(clocks);
    changesTags = states.watchesPins || environment.hasClockSenses;
    entries = new Slices(graph.nodeCapacity, 1, graph.flat.netLimit());
    sources = new GeneratedSources(graph, this);
  }

  static boolean hasRealClocks(ClockEdges clocks) {
    for (int clockEdge = 0; clockEdge < clocks.unclocked; clockEdge++) {
      if (clocks.isPropagated(clockEdge)) {
        return true;
      }
    }
    return false;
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

  /** A node's entry with this tag, or a negative number. */
  int find(int node, int tag) {
    return Arrays.binarySearch(entries.keys, start(node), end(node), tag);
  }

  boolean isClock(int node) {
    for (int entry = start(node); entry < end(node); entry++) {
      if (Tags.isClock(tag(entry))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a propagated clock reaches a node. */
  boolean isRealClock(int node) {
    for (int entry = start(node); hasRealClocks && entry < end(node); entry++) {
      if (Tags.isClock(tag(entry)) && clocks.isPropagated(Tags.clockEdge(tag(entry)))) {
        return true;
      }
    }
    return false;
  }

  /** Whether an entry is a clock that reaches a pin on its node with an edge. */
  boolean clocks(int entry, int pin, int edge) {
    return Tags.isClock(tag(entry))
        && arrival(entry, edge) != NEVER
        && !stops(tag(entry), pin, edge);
  }

  /** The worst real delay from a clock's source to a node; 0 if it does not get there. */
  float networkDelay(int node, int clockEdge, int edge) {
    float worst = NEVER;
    for (int entry = start(node); entry < end(node); entry++) {
      if (Tags.withState(tag(entry), 0) == Tags.clock(clockEdge)) {
        worst = Math.max(worst, arrival(entry, edge));
      }
    }
    return worst == NEVER ? 0 : sign * worst - clocks.latency(clockEdge);
  }

  /** Whether a generated clock starts at a node, as late as its master gets there. */
  boolean derivesLatency(int node) {
    int arc = graph.arcs.start(node);
    return hasRealClocks
        && arc < graph.arcs.end(node)
        && graph.group(arc).hasInput()
        && environment.isClockSource(graph.driver(arc));
  }

  /** Whether every edge of an arrival passes an arc with the tag that it has. */
  boolean keepsTag(int tag, int arc) {
    return !changesTags
        || !(states.watches(graph.fromPin(arc))
            || states.watches(graph.driver(arc))
            || (environment.hasClockSenses && Tags.isClock(tag)));
  }

  /** The tag that an arrival has once it has passed an arc, or {@link Tags#NONE}. */
  int tagAfter(int tag, int arc, int inputEdge, int outputEdge) {
    int input = graph.fromPin(arc);
    int output = graph.driver(arc);
    // An arc that starts at an output has passed that pin already.
    boolean passesInput = !graph.flat.isDriver(input);
    if ((passesInput && stops(tag, input, inputEdge)) || stops(tag, output, outputEdge)) {
      return Tags.NONE;
    }
    return states.after(
        passesInput ? states.after(tag, input, inputEdge) : tag, output, outputEdge);
  }

  /** Merges what the arcs into a node bring. Needs their delays and inputs to be up to date. */
  int update(int node, Starts starts) {
    mergedCount = 0;
    for (int arc = graph.arcs.start(node); arc < graph.arcs.end(node); arc++) {
      ArcGroup group = graph.group(arc);
      if (group.passes()) {
        int from = graph.fromNode(arc);
        for (int entry = start(from); entry < end(from); entry++) {
          pass(arc, tag(entry), arrival(entry, Edge.RISE), arrival(entry, Edge.FALL));
        }
      } else {
        starts.forEach(arc, merger);
        if (group.role() == ArcGroup.Role.LATCH) {
          starts.forEachDeparture(arc, (departure, tag, edge, time) -> merge(tag, edge, time));
        }
      }
    }
    if (derivesLatency(node)) {
      generateClocks(graph.driver(graph.arcs.start(node)), starts);
    }
    return store(node);
  }

  private boolean stops(int tag, int pin, int edge) {
    return environment.hasClockSenses
        && Tags.isClock(tag)
        && !environment.passesClock(pin, Tags.clockEdge(tag), edge);
  }

  /** Replaces what was merged by the clocks that start at a pin. */
  private void generateClocks(int source, Starts starts) {
    Environment.Offset[] offsets = environment.starts(source);
    float[] times = new float[2 * offsets.length];
    for (int slot = 0; slot < times.length; slot++) {
      Environment.Offset offset = offsets[slot >> 1];
      times[slot] = starts.time(offset, slot & 1);
      if (clocks.derivesLatency(offset.clockEdge())) {
        times[slot] += masterArrival(clocks.master(offset.clockEdge()), slot & 1);
      }
    }
    mergedCount = 0;
    for (int slot = 0; slot < times.length; slot++) {
      int edge = slot & 1;
      int tag = states.from(Tags.clock(offsets[slot >> 1].clockEdge()), source, edge);
      merge(states.after(tag, source, edge), edge, times[slot]);
    }
  }

  /** The clock itself if it passes gates to get here, else what it launches at a divider. */
  private float masterArrival(int master, int edge) {
    float asClock = NEVER;
    float asData = NEVER;
    for (int slot = 0; slot < mergedCount; slot++) {
      if (Tags.clockEdge(mergedTags[slot]) >> 1 != master >> 1) {
        continue;
      }
      if (Tags.isClock(mergedTags[slot])) {
        asClock = Math.max(asClock, mergedTimes[2 * slot + edge]);
      } else {
        asData = Math.max(asData, mergedTimes[2 * slot + edge]);
      }
    }
    float arrival = asClock == NEVER ? asData : asClock;
    return arrival == NEVER ? 0 : arrival;
  }

  private void pass(int arc, int tag, float riseIn, float fallIn) {
    float[] delays = graph.arcs.values;
    int at = arc * Slices.VALUES;
    if (!keepsTag(tag, arc)) {
      for (int turn = 0; turn < 4; turn++) {
        float time = (turn >> 1 == Edge.RISE ? riseIn : fallIn) + delays[at + turn];
        if (time != NEVER) {
          merge(tagAfter(tag, arc, turn >> 1, turn & 1), turn & 1, time);
        }
      }
      return;
    }
    float rise = Math.max(riseIn + delays[at], fallIn + delays[at + 2]);
    float fall = Math.max(riseIn + delays[at + 1], fallIn + delays[at + 3]);
    if (rise == NEVER && fall == NEVER) {
      return;
    }
    int slot = 2 * slotOf(tag);
    mergedTimes[slot] = Math.max(mergedTimes[slot], rise);
    mergedTimes[slot + 1] = Math.max(mergedTimes[slot + 1], fall);
  }

  private void merge(int tag, int edge, float time) {
    if (tag != Tags.NONE && time != NEVER) {
      int slot = 2 * slotOf(tag) + edge;
      mergedTimes[slot] = Math.max(mergedTimes[slot], time);
    }
  }

  private int slotOf(int tag) {
    int slot = Arrays.binarySearch(mergedTags, 0, mergedCount, tag);
    if (slot < 0) {
      slot = -slot - 1;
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
