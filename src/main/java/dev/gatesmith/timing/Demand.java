package dev.gatesmith.timing;

import org.jspecify.annotations.Nullable;

/**
 * Works out when one capture needs one arrival, and keeps the terms of the last such sum. They are
 * unsigned, but for the uncertainty and the pessimism: the first tightens and the second relaxes.
 */
final class Demand {
  private static final float ANY_TIME = Float.POSITIVE_INFINITY;

  final Verdict verdict;

  /** From the launching edge to the capturing one, which opens a latch; or the delay limit. */
  float separation;

  float latency;
  float uncertainty;
  float pessimism;

  /** The delay limit that took the place of the clock edges. */
  @Nullable PathRule limit;

  /** Whether the capture is a latch that may borrow. The other fields below depend on it. */
  boolean mayBorrow;

  boolean isLate;
  float opens;
  float borrow;
  float maxBorrow;

  private final TimingGraph graph;
  private final NetLoads loads;
  private final Arrivals arrivals;
  private final ClockEdges clocks;
  private final @Nullable CapturingClocks network;
  private final float sign;
  private final float[] pulseWidths;

  Demand(TimingGraph graph, NetLoads loads, Arrivals arrivals, @Nullable CapturingClocks network) {
    this.graph = graph;
    this.loads = loads;
    this.arrivals = arrivals;
    this.network = network;
    clocks = graph.environment.clocks;
    sign = graph.environment.analysis.sign();
    pulseWidths = new float[clocks.unclocked];
    for (int edge = 0; edge < clocks.unclocked; edge++) {
      pulseWidths[edge] = (float) clocks.pulseWidth(edge);
    }
    verdict = new Verdict(arrivals.states, graph.environment);
  }

  /** The signed time by which an arrival must be on the endpoint's net. */
  float required(int endpoint, Captures.Capture capture, int tag, int edge) {
    int launch = Tags.clockEdge(tag);
    int closing = capture.clockEdge;
    verdict.find(tag, endpoint, edge, closing);
    limit = verdict.winner(PathRule.Effect.DELAY);
    mayBorrow = false;
    isLate = false;
    boolean isClocked = launch != clocks.unclocked && closing != clocks.unclocked;
    if (verdict.winner(PathRule.Effect.FALSE_PATH) != null
        || capture.margins[edge] == Arrivals.NEVER
        || (isClocked ? !clocks.related(launch, closing) : limit == null)) {
      return ANY_TIME;
    }
    if (limit == null) {
      float apart =
          capture.followsPulse
              ? clocks.pulseEnd(launch, closing)
              : clocks.separation(launch, closing);
      if (capture.kind == CheckKind.DATA) {
        apart = clocks.dataSeparation(launch, closing);
      }
      separation = apart + verdict.cycleShift(launch, closing);
    } else {
      separation = limit.value();
    }
    if (limit != null && limit.ignoresLatency()) {
      latency = launchLatency(tag);
      uncertainty = 0;
      pessimism = 0;
    } else {
      latency = capture.latency;
      uncertainty = uncertainty(launch, closing);
      pessimism =
          capture.kind == CheckKind.DATA
              ? 0
              : pessimism(tag, closing, capture.clockPin, capture.clockPinEdge);
    }
    float required = sum(endpoint, edge) - capture.margins[edge];
    return capture.isTransparent && isClocked && limit == null
        ? borrow(endpoint, capture, tag, edge, required)
        : required;
  }

  /** The latency of a tag's launch; that of a single pin only if a delay limit leaves it out. */
  float launchLatency(int tag) {
    int clockEdge = Tags.clockEdge(tag);
    TagStates.Launch launch = arrivals.states.of(tag).launch();
    float given = clocks.latency(clockEdge) + launch.pinLatency();
    return launch.node() == TimingGraph.NONE
        ? given + arrivals.sources.delay(clockEdge)
        : given + arrivals.networkDelay(launch.node(), clockEdge, launch.edge());
  }

  /** When data that borrows nothing would leave a latch, counted from the opening edge. */
  float earliestDeparture() {
    return latency - uncertainty + pessimism;
  }

  /** A latch needs its data when it opens, but waits for it until its setup time runs out. */
  private float borrow(int endpoint, Captures.Capture capture, int tag, int edge, float closes) {
    int opening = capture.clockEdge ^ 1;
    separation -= pulseWidths[opening];
    latency = capture.openingLatency;
    pessimism = pessimism(tag, opening, capture.clockPin, capture.clockPinEdge ^ 1);
    opens = sum(endpoint, edge);
    float arrival = arrivals.arrival(arrivals.find(graph.node(endpoint), tag), edge);
    float required = Math.min(closes, Math.max(opens, arrival));
    mayBorrow = true;
    isLate = arrival > opens;
    borrow = required - opens;
    maxBorrow = closes - opens;
    return required;
  }

  private float sum(int endpoint, int edge) {
    return sign * (separation + latency - loads.wireDelay(endpoint, edge))
        - uncertainty
        + pessimism;
  }

  private float uncertainty(int launch, int capture) {
    if (capture == clocks.unclocked) {
      return 0;
    }
    return launch == clocks.unclocked
        ? clocks.uncertainty(capture)
        : clocks.uncertainty(launch, capture);
  }

  private float pessimism(int tag, int clockEdge, int pin, int edge) {
    return network == null ? 0 : network.pessimism(tag, clockEdge, pin, edge);
  }
}
