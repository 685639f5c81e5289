package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Clock;
import dev.gatesmith.liberty.Edge;
import java.util.List;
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
  private final float[] uncertainties;
  private final float[] transitions;

  ClockEdges(List<Clock> clocks, Analysis analysis) {
    this.clocks = clocks;
    this.analysis = analysis;
    unclocked = 2 * clocks.size();
    separations = new float[unclocked * unclocked];
    latencies = new float[unclocked + 1];
    uncertainties = new float[unclocked];
    transitions = new float[unclocked];
    for (int edge = 0; edge < unclocked; edge++) {
      latencies[edge] = clock(edge).latency(analysis, edge & 1);
      uncertainties[edge] = clock(edge).uncertainty().getOr(analysis, edge & 1, 0f);
      transitions[edge] = clock(edge).transition().getOr(analysis, edge & 1, 0f);
      for (int capture = 0; capture < unclocked; capture++) {
        separations[edge * unclocked + capture] = (float) findSeparation(edge, capture);
      }
    }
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

  float latency(int clockEdge) {
    return latencies[clockEdge];
  }

  float uncertainty(int clockEdge) {
    return uncertainties[clockEdge];
  }

  /** The transition time with which a clock edge arrives at a register as {@code pinEdge}. */
  float transition(int clockEdge, int pinEdge) {
    return transitions[clockEdge & ~1 | pinEdge];
  }

  /**
   * How long after opening a latch is taken to hand data from one stage to the next: half the pulse
   * for setup. Hold is checked at the edges themselves.
   */
  float latchHandover(int openingEdge) {
    Clock clock = clock(openingEdge);
    double high = clock.fall() - clock.rise();
    double pulse = (openingEdge & 1) == Edge.RISE ? high : clock.period() - high;
    return analysis == Analysis.MAX ? (float) (pulse / 2) : 0;
  }

  /** The time of the first launching edge that has the tightest separation. */
  double launchTime(int launch, int capture) {
    double period = clock(capture).period();
    double first = time(launch);
    double step = commonStep(clock(launch).period(), period);
    double separation = findSeparation(launch, capture);
    for (long cycle = 0; cycle < Math.round(period / step); cycle++) {
      double at = first + cycle * clock(launch).period();
      if (Math.abs(Math.IEEEremainder(at + separation - time(capture), period)) < step / 2) {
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

  /** Over all cycles, two clocks' edges are apart by an offset plus multiples of one step. */
  private double findSeparation(int launch, int capture) {
    double step = commonStep(clock(launch).period(), clock(capture).period());
    double offset = time(capture) - time(launch);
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
