package dev.gatesmith.timing;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.timing.PathEnds.Candidate;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the worst paths of a design. Each is grown backwards from its endpoint, worst first: the
 * arrival at the growing end bounds it exactly, so no path is built that is not wanted.
 */
public final class PathSearch {
  private static final int NONE = FlatNetlist.NONE;
  private static final Comparator<Candidate> WORST_FIRST =
      Comparator.comparingDouble((Candidate candidate) -> candidate.end().slack())
          .thenComparingDouble(Candidate::rank);

  /**
   * The part of a path from a node on. With no entry, it is whole and starts at {@code time}.
   *
   * @param departure the late data with which a whole path starts at a latch
   */
  private record Tail(
      Candidate goal,
      int node,
      int entry,
      int edge,
      float time,
      int arc,
      @Nullable Tail next,
      double rank,
      long serial,
      Latches.@Nullable Departure departure) {}

  private final PathQuery query;
  private final Propagator values;
  private final TimingGraph graph;
  private final Arrivals arrivals;
  private final ClockEdges clocks;
  private final float sign;
  private final PathEnds describer;

  /** Among equals the newest comes first, so that one path is finished before the next begins. */
  private final PriorityQueue<Tail> tails = new PriorityQueue<>(PathSearch::compare);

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
    describer = new PathEnds(values);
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
    return paths(path -> true);
  }

  /** Only the wanted paths count towards the query's limits. */
  public List<TimingPath> paths(Predicate<TimingPath> wanted) {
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
                serial++,
                null));
      }
      search(paths, wanted);
    }
    return paths;
  }

  private static int compare(Tail a, Tail b) {
    int bySlack = Double.compare(slack(a), slack(b));
    if (bySlack != 0) {
      return bySlack;
    }
    return a.rank() != b.rank()
        ? Double.compare(a.rank(), b.rank())
        : Long.compare(b.serial(), a.serial());
  }

  /** The rank, but for a latch, which has no slack for as long as it borrows. */
  private static double slack(Tail tail) {
    PathEnd.Check check = tail.goal().end().check();
    return check == null || check.handover() <= 0 || tail.rank() > 0
        ? tail.rank()
        : Math.min(0, tail.rank() + check.handover());
  }

  private PathFilter filter() {
    List<PathQuery.Points> points = new ArrayList<>();
    var fromClocks = new BitSet();
    PathQuery.Points from = query.from();
    if (from != null) {
      points.add(from);
      for (int clockEdge = 0; clockEdge < clocks.unclocked; clockEdge++) {
        fromClocks.set(clockEdge, namesClock(from, clockEdge));
      }
    }
    for (int index = 0; index < query.through().size(); index++) {
      points.add(query.throughPoints(index));
    }
    return new PathFilter(points, fromClocks, query.unconstrained());
  }

  private boolean namesClock(PathQuery.Points points, int clockEdge) {
    return clockEdge != clocks.unclocked
        && points.includes(clockEdge & 1)
        && points.clocks().contains(clocks.clock(clockEdge).name());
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
    groups.values().forEach(group -> group.sort(WORST_FIRST));
    return groups.values();
  }

  /** For each group, the tightest check of one arrival. */
  private Collection<Candidate> candidates(int pin, int entry, int edge) {
    int tag = arrivals.tag(entry);
    float arrival = arrivals.arrival(entry, edge);
    if (arrival == Arrivals.NEVER
        || !query.cases().includes(query.analysis(), edge)
        || !passesAllPoints(tag, pin, edge)) {
      return List.of();
    }
    PathQuery.Points to = query.to();
    boolean isWanted = to == null || (to.pins().get(pin) && to.includes(edge));
    if (query.unconstrained()) {
      boolean isFree = values.captures.required(tag, edge) == Float.POSITIVE_INFINITY;
      return isWanted && isFree ? List.of(describer.unconstrained(pin, entry, edge)) : List.of();
    }
    Map<String, Candidate> byGroup = new TreeMap<>();
    for (int index = 0; index < values.captures.size(); index++) {
      Captures.Capture capture = values.captures.get(index);
      Candidate candidate =
          isWanted || (to != null && namesClock(to, capture.clockEdge))
              ? describer.checked(pin, entry, edge, capture)
              : null;
      if (candidate != null) {
        byGroup.merge(candidate.end().group(), candidate, BinaryOperator.minBy(WORST_FIRST));
      }
    }
    return byGroup.values();
  }

  /** An endpoint can be a path's last point to pass through, but not the one that it is from. */
  private boolean passesAllPoints(int tag, int endpoint, int edge) {
    PathFilter filter = arrivals.states.filter;
    int passed = arrivals.states.of(tag).passed();
    return (query.from() == null || (passed & 1) != 0)
        && filter.isComplete(passed | filter.passedAt(endpoint, edge));
  }

  private void search(List<TimingPath> paths, Predicate<TimingPath> wanted) {
    var foundByEndpoint = new Int2IntOpenHashMap();
    for (int found = 0; found < query.perGroup() && !tails.isEmpty(); ) {
      Tail tail = tails.remove();
      int endpoint = tail.goal().end().pin();
      if (foundByEndpoint.get(endpoint) >= query.perEndpoint()) {
        continue;
      }
      if (tail.entry() != NONE) {
        extend(tail);
        continue;
      }
      TimingPath path = toPath(tail);
      if (wanted.test(path)) {
        paths.add(path);
        foundByEndpoint.addTo(endpoint, 1);
        found++;
      }
    }
  }

  private void extend(Tail tail) {
    if (arrivals.derivesLatency(tail.node())) {
      float time = arrivals.arrival(tail.entry(), tail.edge());
      add(tail, graph.arcs.start(tail.node()), NONE, tail.edge(), time, time, null);
      return;
    }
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
        values.starts.forEach(
            arc, (first, tag, rise, fall) -> offer(tail, first, NONE, tag, rise, fall));
        if (graph.group(arc).role() == ArcGroup.Role.LATCH) {
          offerDepartures(tail, arc);
        }
      }
    }
  }

  private void offerDepartures(Tail tail, int arc) {
    values.starts.forEachDeparture(
        arc,
        (departure, tag, edge, reached) -> {
          if (tag == arrivals.tag(tail.entry()) && edge == tail.edge()) {
            add(tail, arc, NONE, departure.edge(), departure.time(), reached, departure);
          }
        });
  }

  private void offer(Tail tail, int arc, int entry, int tag, float rise, float fall) {
    for (int edge = Edge.FALL; edge >= Edge.RISE; edge--) {
      float time = edge == Edge.RISE ? rise : fall;
      float reached = time + graph.delay(arc, edge, tail.edge());
      if (reached != Arrivals.NEVER
          && arrivals.tagAfter(tag, arc, edge, tail.edge()) == arrivals.tag(tail.entry())) {
        add(tail, arc, entry, edge, time, reached, null);
      }
    }
  }

  private void add(
      Tail tail,
      int arc,
      int entry,
      int edge,
      float time,
      float reached,
      Latches.@Nullable Departure departure) {
    double rank = tail.rank() + (arrivals.arrival(tail.entry(), tail.edge()) - reached);
    tails.add(
        new Tail(
            tail.goal(),
            graph.fromNode(arc),
            entry,
            edge,
            time,
            arc,
            tail,
            rank,
            serial++,
            departure));
  }

  private TimingPath toPath(Tail whole) {
    Candidate goal = whole.goal();
    PathEnd end = goal.end();
    double origin = goal.origin();
    List<TimingPath.Point> points = new ArrayList<>();
    // Summed in floats, as the arrivals were, so that the worst path has the timer's own slack.
    float time = whole.time();
    Tail tail = whole;
    for (Tail next = tail.next(); next != null; tail = next, next = next.next()) {
      time = addStage(points, tail, next, time);
      points.add(point(graph.driver(tail.arc()), next.edge(), origin + sign * time));
    }
    TimingPath.Point last = point(end.pin(), end.edge(), origin + sign * time);
    points.add(last);
    float latency = launchLatency(whole);
    ClockEvent launch = end.launch();
    if (launch != null && !goal.ignoresLatency()) {
      launch = launch.withLatency(latency);
    }
    return new TimingPath(
        start(whole),
        sign * whole.time() - latency,
        points,
        PathEnds.ofPath(end, last.arrival(), whole.rank() - goal.rank(), launch));
  }

  /** Adds the pin by which a path enters a cell, and returns the time at which it leaves. */
  private float addStage(List<TimingPath.Point> points, Tail tail, Tail next, float time) {
    int arc = tail.arc();
    double arrival = tail.goal().origin() + sign * time;
    Latches.Departure departure = tail.departure();
    if (departure != null) {
      int pin = departure.dataPin();
      points.add(new TimingPath.Point(pin, tail.edge(), arrival, departure.transition(), 0));
      return time + values.delays.latchDelay(pin, graph.driver(arc), tail.edge(), next.edge());
    }
    if (arrivals.derivesLatency(next.node())) {
      return time;
    }
    if (graph.group(arc).launches()) {
      float transition = values.delays.clockTransition(tail.node(), tail.edge());
      points.add(new TimingPath.Point(graph.fromPin(arc), tail.edge(), arrival, transition, 0));
    } else if (graph.group(arc).passes() && !graph.flat.isDriver(graph.fromPin(arc))) {
      points.add(point(graph.fromPin(arc), tail.edge(), arrival));
    }
    return time + graph.delay(arc, tail.edge(), next.edge());
  }

  private float launchLatency(Tail whole) {
    int clockEdge = Tags.clockEdge(arrivals.tag(whole.goal().entry()));
    Latches.Departure departure = whole.departure();
    if (departure != null) {
      return values.starts.latency(clockEdge, departure.enablePin(), departure.enableEdge());
    }
    return graph.group(whole.arc()).role() == ArcGroup.Role.SOURCE
        ? clocks.latency(clockEdge) + arrivals.sources.delay(clockEdge)
        : sign * whole.time();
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
