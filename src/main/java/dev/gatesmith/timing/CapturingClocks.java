package dev.gatesmith.timing;

import dev.gatesmith.netlist.FlatNetlist;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The capturing side of propagated clocks. It is timed by the opposite analysis: early for setup
 * and late for hold. Where it shares a path with the launching side, that is pessimistic.
 */
final class CapturingClocks {
  /** A clock edge at a node, where it has {@code edge}. */
  private record Stop(int node, int edge, int clockEdge) {}

  private record Pair(Step launch, Step capture) {}

  private final TimingGraph graph;
  private final Arrivals arrivals;
  private final Analyzer opposite;
  private final ClockEdges clocks;
  private final float sign;
  private final Map<Step, List<Stop>> launchPaths = new HashMap<>();
  private final Map<Step, List<Stop>> capturePaths = new HashMap<>();
  private final Map<Pair, Float> credits = new HashMap<>();
  private @Nullable Propagator seenValues;
  private int seenVersion;

  CapturingClocks(TimingGraph graph, Arrivals arrivals, Analyzer opposite) {
    this.graph = graph;
    this.arrivals = arrivals;
    this.opposite = opposite;
    clocks = graph.environment.clocks;
    sign = graph.environment.analysis.sign();
  }

  /** Whether the capturing side may have changed since this was last asked. */
  boolean hasMoved() {
    Propagator values = opposite.forward();
    boolean moved = values != seenValues || values.clockVersion() != seenVersion;
    seenValues = values;
    seenVersion = values.clockVersion();
    return moved;
  }

  Propagator values() {
    return opposite.forward();
  }

  /** To be called when either side has changed. */
  void forget() {
    launchPaths.clear();
    capturePaths.clear();
    credits.clear();
  }

  /** From the clock's source to a pin, or to the outside if that is {@link FlatNetlist#NONE}. */
  float delay(int clockEdge, int pin, int edge) {
    Propagator values = opposite.forward();
    if (pin == FlatNetlist.NONE) {
      return values.arrivals.sources.delay(clockEdge);
    }
    return values.arrivals.networkDelay(graph.node(pin), clockEdge, edge)
        + values.loads.wireDelay(pin, edge);
  }

  float transition(int node, int edge) {
    return opposite.forward().delays.transition(node, edge);
  }

  /**
   * How much earlier and later the last point that both clock paths share was taken to switch.
   *
   * @param pin the capturing clock pin, or {@link FlatNetlist#NONE} at a port
   */
  float pessimism(int tag, int clockEdge, int pin, int edge) {
    int launchEdge = Tags.clockEdge(tag);
    if (!clocks.isPropagated(launchEdge) || !clocks.isPropagated(clockEdge)) {
      return 0;
    }
    TagStates.Launch launch = arrivals.states.of(tag).launch();
    Step launching =
        launch.node() == TimingGraph.NONE
            ? arrivals.sources.origin(launchEdge)
            : new Step(launch.node(), launch.edge(), Tags.clock(launchEdge));
    Step capturing =
        pin == FlatNetlist.NONE
            ? values().arrivals.sources.origin(clockEdge)
            : new Step(graph.node(pin), edge, Tags.clock(clockEdge));
    return launching == null || capturing == null
        ? atSource(launchEdge, clockEdge)
        : credits.computeIfAbsent(new Pair(launching, capturing), this::credit);
  }

  private float credit(Pair pair) {
    Propagator other = opposite.forward();
    List<Stop> launching =
        launchPaths.computeIfAbsent(pair.launch(), end -> trace(graph, arrivals, end));
    List<Stop> capturing =
        capturePaths.computeIfAbsent(
            pair.capture(), end -> trace(other.graph, other.arrivals, end));
    for (Stop launch : launching) {
      for (Stop capture : capturing) {
        if (launch.node() == capture.node()
            && launch.clockEdge() >> 1 == capture.clockEdge() >> 1) {
          return Math.min(spread(launch, other), spread(capture, other));
        }
      }
    }
    return atSource(Tags.clockEdge(pair.launch().tag()), Tags.clockEdge(pair.capture().tag()));
  }

  private float atSource(int launchEdge, int captureEdge) {
    int launch = root(launchEdge);
    int capture = root(captureEdge);
    return launch >> 1 == capture >> 1
        ? Math.max(0, Math.min(sourceSpread(launch), sourceSpread(capture)))
        : 0;
  }

  /** The edge whose source latency a clock edge has inherited, or else itself. */
  private int root(int clockEdge) {
    int root = clockEdge;
    while (clocks.derivesLatency(root)) {
      root = clocks.master(root);
    }
    return root;
  }

  private float sourceSpread(int clockEdge) {
    return sign * (clocks.latency(clockEdge) - clocks.captureLatency(clockEdge));
  }

  private float spread(Stop stop, Propagator other) {
    float launching = arrivals.networkDelay(stop.node(), stop.clockEdge(), stop.edge());
    float capturing = other.arrivals.networkDelay(stop.node(), stop.clockEdge(), stop.edge());
    return Math.max(0, sign * (launching - capturing) + sourceSpread(stop.clockEdge()));
  }

  /** The worst path of a clock, backwards, and on into its master's if it is generated. */
  private static List<Stop> trace(TimingGraph graph, Arrivals arrivals, Step end) {
    List<Stop> path = new ArrayList<>();
    for (Step step = end; step != null; step = before(graph, arrivals, step)) {
      if (Tags.isClock(step.tag()) && step.node() < graph.flat.netLimit()) {
        path.add(new Stop(step.node(), step.edge(), Tags.clockEdge(step.tag())));
      }
    }
    return path;
  }

  /** An arrival on a clock's path. */
  record Step(int node, int edge, int tag) {}

  /** The arrival that makes a step worst, or null at the clock's source. */
  static @Nullable Step before(TimingGraph graph, Arrivals arrivals, Step step) {
    boolean isSource = arrivals.derivesLatency(step.node());
    int clockEdge = Tags.clockEdge(step.tag());
    Step best = null;
    float latest = Arrivals.NEVER;
    for (int arc = graph.arcs.start(step.node()); arc < graph.arcs.end(step.node()); arc++) {
      int from = graph.fromNode(arc);
      boolean launches = graph.group(arc).launches();
      for (int slot = 2 * arrivals.start(from); slot < 2 * arrivals.end(from); slot++) {
        int tag = arrivals.tag(slot >> 1);
        boolean staysClock = Tags.isClock(tag) && !launches;
        boolean leads =
            isSource
                ? Tags.clockEdge(tag) >> 1 == graph.environment.clocks.master(clockEdge) >> 1
                : Tags.clockEdge(tag) == clockEdge && staysClock == Tags.isClock(step.tag());
        float time =
            arrivals.arrival(slot >> 1, slot & 1) + graph.delay(arc, slot & 1, step.edge());
        if (!leads || time == Arrivals.NEVER || (launches && !Tags.isClock(tag))) {
          continue;
        }
        boolean isOtherKind = best != null && Tags.isClock(tag) != Tags.isClock(best.tag());
        if (isOtherKind ? Tags.isClock(tag) : time > latest) {
          best = new Step(from, slot & 1, tag);
          latest = time;
        }
      }
    }
    return best;
  }
}
