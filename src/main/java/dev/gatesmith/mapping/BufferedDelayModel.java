package dev.gatesmith.mapping;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Predicts delay after sizing and buffering. For each family and load it takes the best of driving
 * the load with any size or through a buffer tree. A size is charged for its area, for the delay
 * that its inputs cause upstream, and for the delay that its output transition causes downstream.
 */
final class BufferedDelayModel implements DelayModel {
  private static final int CLASSES = 64;
  private static final int CLASSES_PER_DOUBLING = 4;

  /** The class of one gate input. */
  private static final int UNIT_CLASS = 4;

  private static final float TYPICAL_FANOUT = 2.5f;
  private static final int TREE_FANOUT = 4;

  /** A slow transition also slows the next gate's, and so the gate after that a little. */
  private static final float TRANSITION_ECHO = 1.1f;

  /** A larger size must gain this share of a stage delay for each inverter's worth of area. */
  private static final float AREA_PRICE = 0.08f;

  /** Ports and registers drive a load this much more slowly than the best buffer would. */
  private static final float SOURCE_WEAKNESS = 1.3f;

  private final float wirePerLoad;
  private final float unitLoad;
  private final float typicalTransition;
  private final float transitionWeight;
  private final float upstreamResistance;
  private final float stageDelay;
  private final float delayPerArea;
  private final float[] treeDelays = new float[CLASSES];
  private final float[][] delays;
  private final float[][] offsets;
  private final float[] inverterDelays = new float[CLASSES];
  private final float[] sourceDelays = new float[CLASSES];

  BufferedDelayModel(TargetLibrary library, float wirePerLoad) {
    this.wirePerLoad = wirePerLoad;
    List<CellFamily> families = library.logicFamilies();
    List<Gate> typical = typicalGates(families);
    unitLoad = Math.max(1e-3f, mean(typical, gate -> gate.capacitance(0)) + wirePerLoad);
    float load = TYPICAL_FANOUT * unitLoad;
    float ideal = mean(typical, gate -> figure(gate, 0, 0, load, false));
    float transition = mean(typical, gate -> figure(gate, 0, ideal, load, false));
    typicalTransition = transition;
    transitionWeight =
        mean(
                typical,
                g ->
                    figure(g, 0, transition + 1, load, true) - figure(g, 0, transition, load, true))
            * TRANSITION_ECHO;
    stageDelay = Math.max(1e-3f, mean(typical, gate -> effective(gate, load)));
    upstreamResistance = (mean(typical, gate -> effective(gate, 2 * load)) - stageDelay) / load;
    delayPerArea = AREA_PRICE * stageDelay / library.inverters().smallest().area();
    tabulateTrees(library);
    int count = families.get(families.size() - 1).number() + 1;
    delays = new float[count][];
    offsets = new float[count][];
    for (CellFamily family : families) {
      delays[family.number()] = envelope(family);
      offsets[family.number()] = offsets(family);
    }
    float[] inverter = delays[library.inverters().number()];
    for (int loadClass = 0; loadClass < CLASSES; loadClass++) {
      // On a large net the inverter is one stage of the buffer tree, and adds little to it.
      int share = Math.min(loadClass, UNIT_CLASS + CLASSES_PER_DOUBLING);
      inverterDelays[loadClass] = Math.max(0, inverter[share]);
      sourceDelays[loadClass] =
          Math.max(0, treeDelays[loadClass] - treeDelays[UNIT_CLASS]) * SOURCE_WEAKNESS;
    }
  }

  /** The delay of a simple gate with a typical load. */
  float stageDelay() {
    return stageDelay;
  }

  @Override
  public int loadClass(float fanout, float extraLoad) {
    double doublings = Math.log(fanout + extraLoad / unitLoad + 0.01) / Math.log(2);
    int loadClass = UNIT_CLASS + (int) Math.round(CLASSES_PER_DOUBLING * doublings);
    return Math.max(0, Math.min(CLASSES - 1, loadClass));
  }

  @Override
  public float delay(CellFamily family, int loadClass) {
    return delays[family.number()][loadClass];
  }

  @Override
  public float inputOffset(CellFamily family, int input) {
    return offsets[family.number()][input];
  }

  @Override
  public float sourceDelay(int loadClass) {
    return sourceDelays[loadClass];
  }

  @Override
  public float inverterDelay(int loadClass) {
    return inverterDelays[loadClass];
  }

  /** The smallest gates of two or three inputs, of which most logic is made. */
  private static List<Gate> typicalGates(List<CellFamily> families) {
    return families.stream()
        .filter(family -> family.inputCount() == 2 || family.inputCount() == 3)
        .map(CellFamily::smallest)
        .limit(4)
        .toList();
  }

  private static float mean(List<Gate> gates, ToDoubleFunction<Gate> figure) {
    return (float) gates.stream().mapToDouble(figure).average().orElseThrow();
  }

  private float loadOf(int loadClass) {
    return unitLoad * (float) Math.pow(2, (loadClass - UNIT_CLASS) / (double) CLASSES_PER_DOUBLING);
  }

  private void tabulateTrees(TargetLibrary library) {
    boolean paired = library.buffers().isEmpty();
    List<Gate> repeaters = paired ? library.inverters().sizes() : library.buffers();
    float stage = Float.POSITIVE_INFINITY;
    for (Gate gate : repeaters) {
      stage = Math.min(stage, effective(gate, TREE_FANOUT * (gate.capacitance(0) + wirePerLoad)));
    }
    for (int loadClass = 0; loadClass < CLASSES; loadClass++) {
      int previous = loadClass - 2 * CLASSES_PER_DOUBLING;
      float best = previous < 0 ? Float.POSITIVE_INFINITY : treeDelays[previous] + stage;
      for (Gate gate : repeaters) {
        float delay = charged(gate, loadOf(loadClass)) + delayPerArea * gate.area();
        best = Math.min(best, delay + (paired ? stage : 0));
      }
      treeDelays[loadClass] = best;
    }
  }

  private float[] envelope(CellFamily family) {
    float[] best = new float[CLASSES];
    for (int loadClass = 0; loadClass < CLASSES; loadClass++) {
      float delay =
          loadClass > UNIT_CLASS
              ? best[UNIT_CLASS] + treeDelays[loadClass]
              : Float.POSITIVE_INFINITY;
      // Once buffering wins it wins for all larger loads.
      boolean buffered =
          loadClass > UNIT_CLASS + 1
              && best[loadClass - 1] == best[UNIT_CLASS] + treeDelays[loadClass - 1];
      for (int size = 0; size < family.sizes().size() && !buffered; size++) {
        Gate gate = family.sizes().get(size);
        float extraArea = gate.area() - family.smallest().area();
        delay = Math.min(delay, charged(gate, loadOf(loadClass)) + delayPerArea * extraArea);
      }
      best[loadClass] = Math.max(0, delay);
    }
    return best;
  }

  /** Tuning later gives the latest signal the fastest of symmetric inputs. */
  private float[] offsets(CellFamily family) {
    Gate gate = family.smallest();
    float load = 2 * unitLoad;
    float[] result = new float[family.inputCount()];
    for (int input = 0; input < result.length; input++) {
      float sum = 0;
      float fastest = Float.POSITIVE_INFINITY;
      int count = 0;
      for (int other = 0; other < result.length; other++) {
        if (other == input || family.areSymmetric(input, other)) {
          float delay = charged(gate, other, load);
          sum += delay;
          fastest = Math.min(fastest, delay);
          count++;
        }
      }
      result[input] = (2 * sum / count + fastest) / 3 - charged(gate, load);
    }
    return result;
  }

  private float charged(Gate gate, float load) {
    float sum = 0;
    for (int input = 0; input < gate.inputCount(); input++) {
      sum += charged(gate, input, load);
    }
    return sum / gate.inputCount();
  }

  private float charged(Gate gate, int input, float load) {
    float extraCapacitance = gate.capacitance(input) + wirePerLoad - unitLoad;
    return effective(gate, input, load) + upstreamResistance * extraCapacitance;
  }

  private float effective(Gate gate, float load) {
    return effective(gate, 0, load);
  }

  private float effective(Gate gate, int input, float load) {
    float transition = figure(gate, input, typicalTransition, load, false);
    return figure(gate, input, typicalTransition, load, true)
        + transitionWeight * (transition - typicalTransition);
  }

  /** A delay or a transition. Edges mostly alternate along a path, so it is near their mean. */
  private static float figure(Gate gate, int input, float transition, float load, boolean delay) {
    float sum = 0;
    float worst = 0;
    int count = 0;
    for (int edges = 0; edges < 4; edges++) {
      int arc = gate.arc(0, input, edges >> 1, edges & 1);
      if (gate.hasArc(arc)) {
        float value =
            delay ? gate.delay(arc, transition, load) : gate.transition(arc, transition, load);
        sum += value;
        worst = Math.max(worst, value);
        count++;
      }
    }
    return count == 0 ? 0 : 0.7f * sum / count + 0.3f * worst;
  }
}
