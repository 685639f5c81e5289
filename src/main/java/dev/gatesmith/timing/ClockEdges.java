package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.ClockGroups;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.GeneratedClock;
import dev.gatesmith.constraints.InterClockUncertainty;
import dev.gatesmith.constraints.PathPoints;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.SourceLatency;
import dev.gatesmith.liberty.Edge;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers the clocks' edges, as twice the clock plus the edge, and relates them to each other. */
final class ClockEdges {
  /** Times that differ by less than this share of a period are the same. */
  private static final double TOLERANCE = 1e-6;

  /** The pseudo-edge of arrivals that no clock launched. Nothing constrains them. */
  final int unclocked;

  private final List<Clock> clocks;
  private final Analysis analysis;
  private final float[] separations;
  private final float[] latencies;
  private final float[] captureLatencies;
  private final float[] networkLatencies;
  private final float[] uncertainties;
  private final float[] transitions;
  private final boolean[] unrelated;
  private final boolean[] propagated;
  private final int[] masters;
  private final boolean[] hasSourceLatency;

  ClockEdges(Constraints constraints, Analysis analysis) {
    clocks = constraints.clocks();
    this.analysis = analysis;
    unclocked = 2 * clocks.size();
    separations = new float[unclocked * unclocked];
    uncertainties = new float[(unclocked + 1) * unclocked];
    unrelated = new boolean[(unclocked + 1) * unclocked];
    latencies = new float[unclocked + 1];
    networkLatencies = new float[unclocked + 1];
    propagated = new boolean[unclocked + 1];
    transitions = new float[unclocked];
    hasSourceLatency = new boolean[clocks.size()];
    for (int edge = 0; edge < unclocked; edge++) {
      Clock clock = clock(edge);
      propagated[edge] = !clock.sources().isEmpty() && constraints.isPropagated(clock.name());
      hasSourceLatency[edge >> 1] = !clock.sourceLatency().isUnset();
      networkLatencies[edge] =
          propagated[edge] ? 0 : clock.networkLatency().getOr(analysis, edge & 1, 0f);
      latencies[edge] =
          clock.sourceLatency().getOr(analysis, edge & 1, 0f) + networkLatencies[edge];
      transitions[edge] = clock.transition().getOr(analysis, edge & 1, 0f);
      for (int launch = 0; launch < unclocked; launch++) {
        separations[launch * unclocked + edge] = (float) findSeparation(launch, edge);
        uncertainties[launch * unclocked + edge] =
            clock.uncertainty().getOr(analysis, edge & 1, 0f);
      }
      uncertainties[unclocked * unclocked + edge] = uncertainties[edge];
    }
    captureLatencies = latencies.clone();
    masters = new int[unclocked];
    Arrays.fill(masters, unclocked);
    for (GeneratedClock generated : constraints.all(GeneratedClock.class)) {
      int rise = find(generated.name(), Edge.RISE);
      Arrays.fill(masters, rise, rise + 2, find(generated.master(), Edge.RISE));
    }
    constraints.all(SourceLatency.class).forEach(this::apply);
    constraints.all(InterClockUncertainty.class).forEach(this::apply);
    constraints.all(ClockGroups.class).forEach(this::apply);
  }

  /** Setup launches late and captures early; hold does the opposite. */
  private void apply(SourceLatency latency) {
    boolean isMax = analysis == Analysis.MAX;
    for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
      int clockEdge = find(latency.clock().name(), edge);
      hasSourceLatency[clockEdge >> 1] = true;
      if (!latency.cases().includes(analysis, edge)) {
        continue;
      }
      if (isMax ? latency.late() : latency.early()) {
        latencies[clockEdge] = latency.value() + networkLatencies[clockEdge];
      }
      if (isMax ? latency.early() : latency.late()) {
        captureLatencies[clockEdge] = latency.value() + networkLatencies[clockEdge];
      }
    }
  }

  private void apply(InterClockUncertainty uncertainty) {
    if (analysis == Analysis.MAX ? uncertainty.setup() : uncertainty.hold()) {
      for (int launch : edges(uncertainty.from())) {
        for (int capture : edges(uncertainty.to())) {
          uncertainties[launch * unclocked + capture] = uncertainty.value();
        }
      }
    }
  }

  private void apply(ClockGroups groups) {
    int[] sides =
        IntStream.range(0, unclocked).map(edge -> groups.groupOf(clock(edge).name())).toArray();
    for (int launch = 0; launch < unclocked && !groups.allowsPaths(); launch++) {
      for (int capture = 0; capture < unclocked; capture++) {
        unrelated[launch * unclocked + capture] |=
            sides[launch] >= 0 && sides[capture] >= 0 && sides[launch] != sides[capture];
      }
    }
  }

  private int[] edges(PathPoints named) {
    return IntStream.range(0, unclocked)
        .filter(edge -> (edge & 1) == Edge.RISE ? named.rise() : named.fall())
        .filter(edge -> named.points().contains(new Point.OfClock(clock(edge).name())))
        .toArray();
  }

  Clock clock(int clockEdge) {
    return clocks.get(clockEdge >> 1);
  }

  /** The number of a named clock's edge, or {@link #unclocked}. */
  int find(@Nullable String clock, int edge) {
    for (int index = 0; index < clocks.size(); index++) {
      if (clocks.get(index).name().equals(clock)) {
        return 2 * index + edge;
      }
    }
    return unclocked;
  }

  /** The tightest time from a launching edge to the edge that checks it: for hold, 0 or less. */
  float separation(int launch, int capture) {
    return separations[launch * unclocked + capture];
  }

  /**
   * For a hold check at the end of a pulse: the time from a launching edge to the end of the last
   * pulse that starts no later.
   */
  float pulseEnd(int launch, int closingEdge) {
    return separation(launch, closingEdge ^ 1) + (float) pulseWidth(closingEdge ^ 1);
  }

  /**
   * As {@link #separation}, for a data check: setup is in the same cycle, and hold is against the
   * next launch.
   */
  float dataSeparation(int launch, int reference) {
    double period = clock(launch).period();
    double back = analysis == Analysis.MAX ? commonStep(period, clock(reference).period()) : period;
    return separation(launch, reference) - (float) back;
  }

  /** Whether paths between two clocks are timed. */
  boolean related(int launch, int capture) {
    return !unrelated[launch * unclocked + capture];
  }

  boolean isPropagated(int clockEdge) {
    return propagated[clockEdge];
  }

  /** The rising edge of a generated clock's master; else {@link #unclocked}. */
  int master(int clockEdge) {
    return masters[clockEdge];
  }

  /** Whether a generated clock's source latency is the time that its master takes to reach it. */
  boolean derivesLatency(int clockEdge) {
    return propagated[clockEdge]
        && propagated[masters[clockEdge]]
        && !hasSourceLatency[clockEdge >> 1];
  }

  /** Where the edge launches. Of a propagated clock, only the source latency. */
  float latency(int clockEdge) {
    return latencies[clockEdge];
  }

  /** Where the edge captures. Of a propagated clock, only the source latency. */
  float captureLatency(int clockEdge) {
    return captureLatencies[clockEdge];
  }

  /** The part of both latencies that lies after the source. */
  float networkLatency(int clockEdge) {
    return networkLatencies[clockEdge];
  }

  /** The capturing clock's own uncertainty. */
  float uncertainty(int capture) {
    return uncertainty(unclocked, capture);
  }

  float uncertainty(int launch, int capture) {
    return uncertainties[launch * unclocked + capture];
  }

  /** The time from an edge to the next opposite one; of several pulses, the shortest. */
  double pulseWidth(int openingEdge) {
    List<Double> times = clock(openingEdge).waveform();
    times.add(times.get(0) + clock(openingEdge).period());
    double width = Double.POSITIVE_INFINITY;
    for (int index = openingEdge & 1; index + 1 < times.size(); index += 2) {
      width = Math.min(width, times.get(index + 1) - times.get(index));
    }
    return width;
  }

  /** The transition time with which a clock edge arrives at a register as {@code pinEdge}. */
  float transition(int clockEdge, int pinEdge) {
    return transitions[clockEdge & ~1 | pinEdge];
  }

  /** The time of the first launching edge that has the tightest separation. */
  double launchTime(int launch, int capture) {
    double period = clock(capture).period();
    double[] pair = tightestPair(launch, capture);
    double first = pair[0];
    double step = commonStep(clock(launch).period(), period);
    double separation = findSeparation(launch, capture);
    for (long cycle = 0; cycle < Math.round(period / step); cycle++) {
      double at = first + cycle * clock(launch).period();
      if (Math.abs(Math.IEEEremainder(at + separation - pair[1], period)) < step / 2) {
        return at + separation < -step / 2
            ? at + clock(launch).period() * Math.round(period / step)
            : at;
      }
    }
    return first;
  }

  double time(int clockEdge) {
    return clock(clockEdge).edgeTime(clockEdge & 1);
  }

  private double findSeparation(int launch, int capture) {
    double[] pair = tightestPair(launch, capture);
    return separationAt(launch, capture, pair[1] - pair[0]);
  }

  /** Of the pulses in the two waveforms, the times of the edges that constrain most. */
  private double[] tightestPair(int launch, int capture) {
    List<Double> launches = clock(launch).waveform();
    List<Double> captures = clock(capture).waveform();
    double[] pair = new double[2];
    double tightest = Double.POSITIVE_INFINITY;
    for (int from = launch & 1; from < launches.size(); from += 2) {
      for (int to = capture & 1; to < captures.size(); to += 2) {
        double room =
            analysis.sign() * separationAt(launch, capture, captures.get(to) - launches.get(from));
        if (room < tightest) {
          tightest = room;
          pair[0] = launches.get(from);
          pair[1] = captures.get(to);
        }
      }
    }
    return pair;
  }

  /** Over all cycles, two clocks' edges are apart by an offset plus multiples of one step. */
  private double separationAt(int launch, int capture, double offset) {
    double step = commonStep(clock(launch).period(), clock(capture).period());
    double setup = offset - step * Math.floor(offset / step - TOLERANCE);
    return analysis == Analysis.MAX ? setup : setup - step;
  }

  private static double commonStep(double first, double second) {
    double small = Math.min(first, second) * TOLERANCE;
    double step = first;
    double rest = second;
    while (rest > small) {
      double next = Math.abs(Math.IEEEremainder(step, rest));
      step = rest;
      rest = next;
    }
    return step;
  }
}
