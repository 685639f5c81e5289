package dev.gatesmith.timing;

import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * When propagated generated clocks leave their sources. Port delays count from then, though no arc
 * leads from a source to those ports.
 */
final class GeneratedSources {
  private final TimingGraph graph;
  private final Arrivals arrivals;
  private final ClockEdges clocks;
  private final float sign;

  /** The source pin of each clock edge whose latency is derived. */
  private final Map<Integer, Integer> pins = new TreeMap<>();

  private final float[] delays;

  GeneratedSources(TimingGraph graph, Arrivals arrivals) {
    this.graph = graph;
    this.arrivals = arrivals;
    clocks = graph.environment.clocks;
    sign = graph.environment.analysis.sign();
    delays = new float[clocks.unclocked + 1];
    for (int clockEdge = 0; clockEdge < clocks.unclocked; clockEdge += 2) {
      if (clocks.derivesLatency(clockEdge)) {
        BitSet found = PinNames.find(graph.flat, clocks.clock(clockEdge).sources());
        int pin =
            found.stream().filter(graph.flat::isDriver).findFirst().orElse(found.nextSetBit(0));
        if (pin >= 0) {
          pins.put(clockEdge, pin);
          pins.put(clockEdge + 1, pin);
        }
      }
    }
  }

  /** 0 but for a clock whose latency is derived. */
  float delay(int clockEdge) {
    return delays[clockEdge];
  }

  /** Takes the delays from the arrivals, and returns whether any changed. */
  boolean update() {
    if (pins.isEmpty()) {
      return false;
    }
    boolean changed = false;
    for (int clockEdge : pins.keySet()) {
      int entry = entry(clockEdge);
      float delay = entry < 0 ? 0 : sign * arrivals.arrival(entry, clockEdge & 1);
      changed |= delay != delays[clockEdge];
      delays[clockEdge] = delay;
    }
    return changed;
  }

  /** The arrival that gives an edge its delay, if any does. */
  CapturingClocks.@Nullable Step origin(int clockEdge) {
    int entry = pins.containsKey(clockEdge) ? entry(clockEdge) : -1;
    return entry < 0
        ? null
        : new CapturingClocks.Step(node(clockEdge), clockEdge & 1, arrivals.tag(entry));
  }

  private int node(int clockEdge) {
    return graph.node(Objects.requireNonNull(pins.get(clockEdge)));
  }

  /** A pin has the clock itself. An output port has its master, or else what that launches. */
  private int entry(int clockEdge) {
    int node = node(clockEdge);
    int edge = clockEdge & 1;
    int best = -1;
    for (int entry = arrivals.start(node); entry < arrivals.end(node); entry++) {
      int launch = Tags.clockEdge(arrivals.tag(entry));
      boolean isClock = Tags.isClock(arrivals.tag(entry));
      boolean leads =
          launch >> 1 == clocks.master(clockEdge) >> 1 || (isClock && launch == clockEdge);
      if (!leads || arrivals.arrival(entry, edge) == Arrivals.NEVER) {
        continue;
      }
      if (best < 0
          || (isClock == Tags.isClock(arrivals.tag(best))
              ? arrivals.arrival(entry, edge) > arrivals.arrival(best, edge)
              : isClock)) {
        best = entry;
      }
    }
    return best;
  }
}
