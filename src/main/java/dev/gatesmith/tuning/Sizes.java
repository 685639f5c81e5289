package dev.gatesmith.tuning;

import dev.gatesmith.mapping.CellFamily;
import dev.gatesmith.mapping.Gate;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Thins out a family's sizes to those worth trying. */
final class Sizes {
  private static final float[] FANOUTS = {1, 6, 40};

  private final Map<CellFamily, List<Gate>> useful = new IdentityHashMap<>();

  List<Gate> of(CellFamily family) {
    return useful.computeIfAbsent(family, key -> useful(family.sizes()));
  }

  /** Drops each size that one no larger matches in input capacitance and beats at every load. */
  static List<Gate> useful(List<Gate> sizes) {
    List<Gate> kept = new ArrayList<>();
    for (Gate size : sizes) {
      if (kept.stream().noneMatch(other -> beats(other, size, sizes.get(0)))) {
        kept.add(size);
      }
    }
    return kept;
  }

  private static boolean beats(Gate gate, Gate other, Gate reference) {
    for (int input = 0; input < gate.inputCount(); input++) {
      if (gate.capacitance(input) > 1.1f * other.capacitance(input)) {
        return false;
      }
      for (float fanout : FANOUTS) {
        float load = fanout * reference.capacitance(input);
        if (totalDelay(gate, input, load) > totalDelay(other, input, load)) {
          return false;
        }
      }
    }
    return true;
  }

  private static float totalDelay(Gate gate, int input, float load) {
    float sum = 0;
    for (int output = 0; output < gate.outputCount(); output++) {
      for (int edges = 0; edges < 4; edges++) {
        int arc = gate.arc(output, input, edges >> 1, edges & 1);
        sum += gate.delay(arc, gate.transition(arc, 0, load), load);
      }
    }
    return sum;
  }
}
