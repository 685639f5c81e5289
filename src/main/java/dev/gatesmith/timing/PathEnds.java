package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Describes arrivals at the endpoint whose captures are loaded. */
final class PathEnds {
  /**
   * An end, as the search needs it.
   *
   * @param origin the time from which the arrival counts
   * @param rank lower for a worse one; it tells apart paths that borrow and so have no slack
   */
  record Candidate(PathEnd end, int entry, double origin, double rank, boolean ignoresLatency) {}

  private final Propagator values;
  private final Arrivals arrivals;
  private final Demand demand;
  private final ClockEdges clocks;
  private final Analysis analysis;
  private final float sign;
  private final Map<Integer, Double> launchTimes = new HashMap<>();

  PathEnds(Propagator values) {
    this.values = values;
    arrivals = values.arrivals;
    demand = values.captures.demand;
    clocks = values.graph.environment.clocks;
    analysis = values.graph.environment.analysis;
    sign = analysis.sign();
  }

  Candidate unconstrained(int pin, int entry, int edge) {
    int tag = arrivals.tag(entry);
    int launch = Tags.clockEdge(tag);
    double time = launch == clocks.unclocked ? 0 : clocks.time(launch);
    var end =
        new PathEnd(
            analysis,
            pin,
            edge,
            time + delay(pin, entry, edge),
            Float.POSITIVE_INFINITY,
            event(launch, time, demand.launchLatency(tag)),
            null,
            PathEnd.NO_GROUP);
    return new Candidate(end, entry, time, -arrivals.arrival(entry, edge), false);
  }

  /** Null if the capture asks nothing of the arrival. */
  @Nullable Candidate checked(int pin, int entry, int edge, Captures.Capture capture) {
    int tag = arrivals.tag(entry);
    float slack = values.captures.required(capture, tag, edge) - arrivals.arrival(entry, edge);
    if (slack == Float.POSITIVE_INFINITY) {
      return null;
    }
    int launch = Tags.clockEdge(tag);
    PathRule limit = demand.limit;
    boolean ignoresLatency = limit != null && limit.ignoresLatency();
    double time = limit == null ? launchTime(launch, capture.clockEdge) : 0;
    double origin = ignoresLatency ? -demand.launchLatency(tag) : time;
    var end =
        new PathEnd(
            analysis,
            pin,
            edge,
            origin + delay(pin, entry, edge),
            slack,
            event(launch, time, ignoresLatency ? 0 : demand.launchLatency(tag)),
            check(capture, edge, time, ignoresLatency),
            demand.verdict.group(capture.clockEdge));
    double rank = demand.isLate ? slack - demand.borrow : slack;
    return new Candidate(end, entry, origin, rank, ignoresLatency);
  }

  /** The end of a path that is {@code earlier} less bad than a candidate's worst. */
  static PathEnd ofPath(
      PathEnd worst, double arrival, double earlier, @Nullable ClockEvent launch) {
    PathEnd.Check check = worst.check();
    double slack = worst.slack() + earlier;
    if (check != null && check.handover() > 0 && slack > 0) {
      double returned = Math.min(slack, check.handover());
      slack -= returned;
      check =
          new PathEnd.Check(
              check.kind(),
              check.capture(),
              check.clockPin(),
              check.clockPinEdge(),
              check.uncertainty(),
              (float) (check.handover() - returned),
              check.margin(),
              check.pessimism(),
              check.delayLimit(),
              check.borrowing());
    }
    return new PathEnd(
        worst.analysis(), worst.pin(), worst.edge(), arrival, slack, launch, check, worst.group());
  }

  private PathEnd.Check check(
      Captures.Capture capture, int edge, double launchTime, boolean ignoresLatency) {
    boolean opens = demand.mayBorrow;
    int flip = opens ? 1 : 0;
    int clockEdge = capture.clockEdge ^ flip;
    PathRule limit = demand.limit;
    return new PathEnd.Check(
        capture.kind,
        event(clockEdge, launchTime + demand.separation, ignoresLatency ? 0 : demand.latency),
        capture.clockPin,
        capture.clockPinEdge ^ flip,
        -sign * demand.uncertainty,
        opens ? demand.borrow : 0,
        opens ? 0 : -sign * capture.margins[edge],
        sign * demand.pessimism,
        limit == null ? null : limit.value(),
        opens
            ? new PathEnd.Borrowing(
                (float) clocks.pulseWidth(clockEdge), capture.margins[edge], demand.maxBorrow)
            : null);
  }

  private double delay(int pin, int entry, int edge) {
    return sign * arrivals.arrival(entry, edge) + values.loads.wireDelay(pin, edge);
  }

  private double launchTime(int launch, int capture) {
    return launchTimes.computeIfAbsent(
        launch * clocks.unclocked + capture, unused -> clocks.launchTime(launch, capture));
  }

  private @Nullable ClockEvent event(int clockEdge, double time, float latency) {
    return clockEdge == clocks.unclocked
        ? null
        : new ClockEvent(
            clocks.clock(clockEdge), clockEdge & 1, time, latency, clocks.isPropagated(clockEdge));
  }
}
