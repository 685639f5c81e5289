package dev.gatesmith.tuning;

import dev.gatesmith.mapping.Gate;
import dev.gatesmith.mapping.TargetLibrary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way to repeat a signal: one buffer, or two inverters. */
record Repeater(Gate first, @Nullable Gate second) {
  /** The first of two inverters has about this share of the second's input capacitance. */
  private static final float TAPER = 0.35f;

  /** The library's useful repeaters, smallest first. */
  static List<Repeater> of(TargetLibrary library) {
    List<Repeater> all = new ArrayList<>();
    Sizes.useful(library.buffers()).forEach(buffer -> all.add(new Repeater(buffer, null)));
    List<Gate> inverters = Sizes.useful(library.inverters().sizes());
    for (Gate second : inverters) {
      float wanted = TAPER * second.capacitance(0);
      Gate first =
          Collections.min(
              inverters, Comparator.comparingDouble(g -> Math.abs(g.capacitance(0) - wanted)));
      all.add(new Repeater(first, second));
    }
    all.sort(Comparator.comparingDouble(Repeater::area));
    return all;
  }

  float area() {
    return first.area() + (second == null ? 0 : second.area());
  }

  float capacitance() {
    return first.capacitance(0);
  }

  /** The gate that drives the loads. */
  Gate last() {
    return second == null ? first : second;
  }

  float delay(int edge, float transition, float load) {
    if (second == null) {
      return first.delay(first.arc(0, 0, edge, edge), transition, load);
    }
    return first.delay(first.arc(0, 0, edge, edge ^ 1), transition, second.capacitance(0))
        + second.delay(second.arc(0, 0, edge ^ 1, edge), between(second, edge, transition), load);
  }

  float transition(int edge, float transition, float load) {
    return second == null
        ? first.transition(first.arc(0, 0, edge, edge), transition, load)
        : second.transition(
            second.arc(0, 0, edge ^ 1, edge), between(second, edge, transition), load);
  }

  /** Adds the gates after a net. Returns their cells, the one that drives the loads last. */
  int[] addTo(Circuit circuit, int net) {
    int cell = circuit.add(first, net);
    return second == null
        ? new int[] {cell}
        : new int[] {cell, circuit.add(second, circuit.outputNet(cell, 0))};
  }

  private float between(Gate next, int edge, float transition) {
    return first.transition(first.arc(0, 0, edge, edge ^ 1), transition, next.capacitance(0));
  }
}
