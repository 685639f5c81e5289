package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.ClockSense;
import dev.gatesmith.constraints.PinLatency;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.netlist.FlatNetlist;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What {@code set_clock_sense} and {@code set_clock_latency} say about the pins of clock networks.
 */
final class ClockPins {
  private final FlatNetlist flat;
  private final ClockEdges clocks;
  private final Analysis analysis;

  /** For a pin, a bit for each clock edge and pin edge that stops there. */
  private final Int2ObjectOpenHashMap<BitSet> stops = new Int2ObjectOpenHashMap<>();

  /** For a cell, the network latency of each clock edge; NaN where it is the clock's own. */
  private final Int2ObjectOpenHashMap<float[]> latencies = new Int2ObjectOpenHashMap<>();

  ClockPins(FlatNetlist flat, ClockEdges clocks, Analysis analysis) {
    this.flat = flat;
    this.clocks = clocks;
    this.analysis = analysis;
  }

  void bindSenses(List<ClockSense> senses) {
    var finder = new PointFinder(flat, senses.stream().map(ClockSense::pin).toList());
    for (ClockSense sense : senses) {
      for (int pin : finder.pins(sense.pin())) {
        BitSet stopped = stops.computeIfAbsent(pin, unused -> new BitSet());
        for (int clockEdge = 0; clockEdge < clocks.unclocked; clockEdge++) {
          if (isAbout(sense.clock(), clockEdge)) {
            int same = 2 * clockEdge + (clockEdge & 1);
            stopped.set(same, !sense.positive());
            stopped.set(same ^ 1, !sense.negative());
          }
        }
      }
    }
  }

  /** Hands each latency down a clock's network, until another pin has its own. */
  void bindLatencies(List<PinLatency> all, ClockNetwork network, IntFunction<BitSet> sourcesOf) {
    var finder = new PointFinder(flat, all.stream().map(PinLatency::pin).toList());
    for (int clockEdge = 0; clockEdge < clocks.unclocked; clockEdge++) {
      Map<Integer, Float> atPins = new HashMap<>();
      for (PinLatency latency : all) {
        if (isAbout(latency.clock(), clockEdge)
            && latency.cases().includes(analysis, clockEdge & 1)) {
          Arrays.stream(finder.pins(latency.pin()))
              .forEach(pin -> atPins.put(pin, latency.value()));
        }
      }
      if (!atPins.isEmpty() && !clocks.isPropagated(clockEdge)) {
        spread(clockEdge, atPins, network, sourcesOf.apply(clockEdge));
      }
    }
  }

  boolean passes(int pin, int clockEdge, int pinEdge) {
    BitSet stopped = stops.get(pin);
    return stopped == null || !stopped.get(2 * clockEdge + pinEdge);
  }

  /** How much later than the clock's own latency says an edge reaches a pin. */
  float extraLatency(int clockEdge, int pin) {
    float[] ofCell = latencies.isEmpty() || pin < 0 ? null : latencies.get(flat.cell(pin));
    return ofCell == null ? 0 : ofCell[clockEdge];
  }

  private void spread(
      int clockEdge, Map<Integer, Float> atPins, ClockNetwork network, BitSet sources) {
    network.trace(
        sources,
        (pin, previous) -> {
          Float latency = atPins.computeIfAbsent(pin, unused -> atPins.get(previous));
          if (latency != null && !flat.isDriver(pin)) {
            latencies
                    .computeIfAbsent(flat.cell(pin), cell -> new float[clocks.unclocked])[
                    clockEdge] =
                latency - clocks.networkLatency(clockEdge);
          }
        });
  }

  private boolean isAbout(Point.@Nullable OfClock clock, int clockEdge) {
    return clock == null || clock.name().equals(clocks.clock(clockEdge).name());
  }
}
