package dev.gatesmith.timing;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the worst paths of a design. Each is grown backwards from its endpoint, worst first: the
 * arrival at the growing end bounds it exactly, so no path is built that is not wanted.
 */
public final class PathSearch {
  private static final int NONE = FlatNetlist.NONE;
  private static final float UNCONSTRAINED = Float.POSITIVE_INFINITY;

  /** An end, with the entry of its arrival, and a rank that is lower for a worse one. */
  private record Candidate(PathEnd end, int entry, double rank) {}

  /** The part of a path from a node on. With no entry, it is whole and starts at {@code time}. */
  private record Tail(
      Candidate goal,
      int node,
      int entry,
      int edge,
      float time,
      int arc,
      @Nullable Tail next,
      double rank,
      long serial) {}

  private final PathQuery query;
  private final Propagator values;
  private final TimingGraph graph;
  private final Arrivals arrivals;
  private final ClockEdges clocks;
  private final float sign;
  private final Map<Integer, Double> launchTimes = new HashMap<>();

  /** Among equals the newest comes first, so that one path is finished before the next begins. */
  private final PriorityQueue<Tail> tails =
      new PriorityQueue<>(
          (a, b) ->
              a.rank() != b.rank()
                  ? Double.compare(a.rank(), b.rank())
                  : Long.compare(b.serial(), a.serial()));

  private long serial;

  public PathSearch(Timer timer, PathQuery query) {
    this.query = query;
    Analyzer analyzer = timer.analyzer(query.analysis());
    clocks = analyzer.environment.clocks;
    PathFilter filter = filter();
    values = filter.equals(PathFilter.ALL) ? analyzer.forward() : analyzer.filtered(filter);
    graph = values.graph;
    arrivals = values.arrivals;
    sign = query.analysis().sign();
  }

  /** Group by group, the worst arrival at every endpoint, worst first. */
  public List<PathEnd> ends() {
    List<PathEnd> ends = new ArrayList<>();
    for (List<Candidate> group : candidatesByGroup()) {
      var seen = new BitSet();
      for (Candidate candidate : group) {
        if (!seen.get(candidate.end().pin())) {
          seen.set(candidate.end().pin());
          ends.add(candidate.end());
        }
      }
    }
    return ends;
  }

  /** Group by group, worst first. */
  public List<TimingPath> paths() {
    List<TimingPath> paths = new ArrayList<>();
    for (List<Candidate> group : candidatesByGroup()) {
      tails.clear();
      for (int index = group.size() - 1; index >= 0; index--) {
        Candidate goal = group.get(index);
        tails.add(
            new Tail(
                goal,
                graph.node(goal.end().pin()),
                goal.entry(),
                goal.end().edge(),
                0,
                NONE,
                null,
                goal.rank(),
                serial++));
      }
      search(paths);
    }
    return paths;
  }

  private PathFilter filter() {
    List<BitSet> points = new ArrayList<>(query.through());
    var fromClocks = new BitSet();
    PathQuery.Points from = query.from();
    if (from != null) {
      points.add(0, from.pins());
      from.clocks().forEach(name -> fromClocks.set(clocks.find(name, Edge.RISE) >> 1));
    }
    return new PathFilter(points, fromClocks, query.unconstrained());
  }

  private Collection<List<Candidate>> candidatesByGroup() {
    Map<String, List<Candidate>> groups = new TreeMap<>();
    for (int pin = 0; pin < graph.flat.pinLimit(); pin++) {
      if (!values.captures.isEndpoint(pin)) {
        continue;
      }
      values.captures.load(pin);
      int node = graph.node(pin);
      for (int entry = arrivals.start(node); entry < arrivals.end(node); entry++) {
        for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
          for (Candidate candidate : candidates(pin, entry, edge)) {
            groups
                .computeIfAbsent(candidate.end().group(), unused -> new ArrayList<>())
                .add(candidate);
          }
        }
      }
    }
    groups.values().forEach(group -> group.sort(Comparator.comparingDouble(Candidate::rank)));
    return groups.values();
  }

  /** For each group, the tightest check of one arrival. */
  private Collection<Candidate> candidates(int pin, int entry, int edge) {
    int tag = arrivals.tag(entry);
    float arrival = arrivals.arrival(entry, edge);
    if (arrival == Arrivals.NEVER
        || !query.cases().includes(query.analysis(), edge)
        || !passesAllPoints(tag, pin)) {
      return List.of();
    }
    PathQuery.Points to = query.to();
    boolean isWanted = to == null || to.pins().get(pin);
    if (query.unconstrained()) {
      boolean isFree = values.captures.required(tag, edge) == UNCONSTRAINED;
      return isWanted && isFree
          ? List.of(new Candidate(end(pin, entry, edge, null), entry, -arrival))
          : List.of();
    }
    Map<String, Candidate> byGroup = new TreeMap<>();
    for (int index = 0; index < values.captures.size(); index++) {
      Captures.Capture capture = values.captures.get(index);
      float slack = values.captures.required(capture, tag, edge) - arrival;
      String group = clocks.clock(capture.clockEdge).name();
      if (slack != UNCONSTRAINED && (isWanted || (to != null && to.clocks().contains(group)))) {
        byGroup.merge(
            group,
            new Candidate(end(pin, entry, edge, capture), entry, slack),
            (old, other) -> other.rank() < old.rank() ? other : old);
      }
    }
    return byGroup.values();
  }

  /** An endpoint can be a path's last point to pass through, but not the one that it is from. */
  private boolean passesAllPoints(int tag, int endpoint) {
    boolean isFromStart = query.from() == null || (Tags.state(tag) & 1) != 0;
    return isFromStart && arrivals.filter.isComplete(arrivals.filter.after(tag, endpoint));
  }

  private PathEnd end(int pin, int entry, int edge, Captures.@Nullable Capture capture) {
    int launch = Tags.clockEdge(arrivals.tag(entry));
    double delay = sign * arrivals.arrival(entry, edge) + values.loads.wireDelay(pin, edge);
    if (launch == clocks.unclocked) {
      return new PathEnd(query.analysis(), pin, edge, delay, UNCONSTRAINED, null, null);
    }
    if (capture == null) {
      return new PathEnd(
          query.analysis(),
          pin,
          edge,
          clocks.time(launch) + delay,
          UNCONSTRAINED,
          event(launch, clocks.time(launch)),
          null);
    }
    double time =
        launchTimes.computeIfAbsent(
            launch * clocks.unclocked + capture.clockEdge,
            unused -> clocks.launchTime(launch, capture.clockEdge));
    var check =
        new PathEnd.Check(
            capture.kind,
            event(capture.clockEdge, time + clocks.separation(launch, capture.clockEdge)),
            capture.clockPin,
            capture.clockPinEdge,
            -sign * clocks.uncertainty(capture.clockEdge),
            -capture.lead,
            -sign * capture.margins[edge]);
    float slack =
        values.captures.required(capture, arrivals.tag(entry), edge)
            - arrivals.arrival(entry, edge);
    return new PathEnd(
        query.analysis(), pin, edge, time + delay, slack, event(launch, time), check);
  }

  private ClockEvent event(int clockEdge, double time) {
    return new ClockEvent(clocks.clock(clockEdge), clockEdge & 1, time, clocks.latency(clockEdge));
  }

  private void search(List<TimingPath> paths) {
    var foundByEndpoint = new Int2IntOpenHashMap();
    for (int found = 0; found < query.perGroup() && !tails.isEmpty(); ) {
      Tail tail = tails.remove();
      int endpoint = tail.goal().end().pin();
      if (foundByEndpoint.get(endpoint) >= query.perEndpoint()) {
        continue;
      }
      if (tail.entry() == NONE) {
        paths.add(toPath(tail));
        foundByEndpoint.addTo(endpoint, 1);
        found++;
      } else {
        extend(tail);
      }
    }
  }

  private void extend(Tail tail) {
    for (int arc = graph.arcs.end(tail.node()) - 1; arc >= graph.arcs.start(tail.node()); arc--) {
      int from = graph.fromNode(arc);
      if (graph.group(arc).passes()) {
        for (int entry = arrivals.start(from); entry < arrivals.end(from); entry++) {
          offer(
              tail,
              arc,
              entry,
              arrivals.tag(entry),
              arrivals.arrival(entry, Edge.RISE),
              arrivals.arrival(entry, Edge.FALL));
        }
      } else {
        arrivals.forEachStart(
            arc, (first, tag, rise, fall) -> offer(tail, first, NONE, tag, rise, fall));
      }
    }
  }

  private void offer(Tail tail, int arc, int entry, int tag, float rise, float fall) {
    if (arrivals.tagAfter(tag, arc) != arrivals.tag(tail.entry())) {
      return;
    }
    for (int edge = Edge.FALL; edge >= Edge.RISE; edge--) {
      float time = edge == Edge.RISE ? rise : fall;
      float reached = time + graph.delay(arc, edge, tail.edge());
      if (reached != Arrivals.NEVER) {
        double rank = tail.rank() + (arrivals.arrival(tail.entry(), tail.edge()) - reached);
        tails.add(
            new Tail(
                tail.goal(), graph.fromNode(arc), entry, edge, time, arc, tail, rank, serial++));
      }
    }
  }

  private TimingPath toPath(Tail whole) {
    PathEnd end = whole.goal().end();
    ClockEvent launch = end.launch();
    double origin = launch == null ? 0 : launch.time();
    List<TimingPath.Point> points = new ArrayList<>();
    // Summed in floats, as the arrivals were, so that the worst path has the timer's own slack.
    float time = whole.time();
    Tail tail = whole;
    for (Tail next = tail.next(); next != null; tail = next, next = next.next()) {
      int arc = tail.arc();
      if (graph.group(arc).launches()) {
        float transition = values.delays.clockTransition(tail.node(), tail.edge());
        points.add(
            new TimingPath.Point(
                graph.fromPin(arc), tail.edge(), origin + sign * time, transition, 0));
      } else if (graph.group(arc).passes() && !graph.flat.isDriver(graph.fromPin(arc))) {
        points.add(point(graph.fromPin(arc), tail.edge(), origin + sign * time));
      }
      time += graph.delay(arc, tail.edge(), next.edge());
      points.add(point(graph.driver(arc), next.edge(), origin + sign * time));
    }
    TimingPath.Point last = point(end.pin(), end.edge(), origin + sign * time);
    points.add(last);
    double offset = sign * whole.time() - (launch == null ? 0 : launch.latency());
    return new TimingPath(start(whole), offset, points, end.ofPath(last.arrival(), whole.rank()));
  }

  private TimingPath.Point point(int pin, int edge, double timeOnNet) {
    int node = graph.node(pin);
    return new TimingPath.Point(
        pin,
        edge,
        timeOnNet + values.loads.wireDelay(pin, edge),
        values.delays.transition(node, edge),
        values.loads.load(node, edge));
  }

  private TimingPath.Start start(Tail whole) {
    if (graph.environment.isClockSource(graph.driver(whole.arc()))) {
      return TimingPath.Start.CLOCK_SOURCE;
    }
    return switch (graph.group(whole.arc()).role()) {
      case FLIP_FLOP -> TimingPath.Start.FLIP_FLOP;
      case LATCH -> TimingPath.Start.LATCH;
      default -> TimingPath.Start.INPUT_PORT;
    };
  }
}
