package dev.gatesmith.tuning;

import dev.gatesmith.mapping.Gate;
import dev.gatesmith.netlist.Nets;

/** One output of one gate in its present surroundings, for trying other sizes and loads on it. */
final class Stage {
  /** Arcs with a smaller share of the weight are not looked up. */
  private static final float NEGLIGIBLE = 0.01f;

  private final Circuit circuit;
  private final NetFigures nets;
  private final PinFigures pins;

  /** The arcs to each output edge, with their inputs' transitions and their shares of weight. */
  final int[] counts = new int[2];

  int[][] arcs = new int[2][0];
  float[][] inputTransitions = new float[2][0];
  float[][] shares = new float[2][0];

  /** For each output edge, the position of the arc that sets the transition. */
  final int[] slowest = new int[2];

  Stage(Circuit circuit, NetFigures nets, PinFigures pins) {
    this.circuit = circuit;
    this.nets = nets;
    this.pins = pins;
  }

  static int inputEdge(int arc) {
    return arc >> 1 & 1;
  }

  static int input(Gate gate, int arc) {
    return (arc >> 2) % gate.inputCount();
  }

  void focus(int cell, int output) {
    Gate gate = circuit.gate(cell);
    if (arcs[0].length < 2 * gate.inputCount()) {
      arcs = new int[2][2 * gate.inputCount()];
      inputTransitions = new float[2][2 * gate.inputCount()];
      shares = new float[2][2 * gate.inputCount()];
    }
    for (int edge = 0; edge < 2; edge++) {
      collectArcs(cell, gate, output, edge);
      float load = nets.load(circuit.outputNet(cell, output), edge);
      float worst = Float.NEGATIVE_INFINITY;
      slowest[edge] = 0;
      for (int i = 0; i < counts[edge] && counts[edge] > 1; i++) {
        float transition = gate.transition(arcs[edge][i], inputTransitions[edge][i], load);
        if (transition > worst) {
          worst = transition;
          slowest[edge] = i;
        }
      }
    }
  }

  /** The weighted mean of the delays to an output edge. */
  float delay(Gate gate, int edge, float load) {
    float delay = 0;
    float covered = 0;
    for (int i = 0; i < counts[edge]; i++) {
      if (shares[edge][i] >= NEGLIGIBLE) {
        delay += shares[edge][i] * gate.delay(arcs[edge][i], inputTransitions[edge][i], load);
        covered += shares[edge][i];
      }
    }
    return covered == 0 ? 0 : delay / covered;
  }

  float transition(Gate gate, int edge, float load) {
    int i = slowest[edge];
    return counts[edge] == 0 ? 0 : gate.transition(arcs[edge][i], inputTransitions[edge][i], load);
  }

  private void collectArcs(int cell, Gate gate, int output, int edge) {
    int count = 0;
    float total = 0;
    for (int input = 0; input < gate.inputCount(); input++) {
      int pin = circuit.flat.firstPin(cell) + gate.inputPin(input);
      int net = circuit.flat.net(pin);
      for (int inputEdge = 0; inputEdge < 2 && net >= Nets.FIRST; inputEdge++) {
        int arc = gate.arc(output, input, inputEdge, edge);
        if (gate.hasArc(arc)) {
          float preference = pins.preferences[4 * pin + (arc & 3)];
          arcs[edge][count] = arc;
          inputTransitions[edge][count] = nets.transitions[2 * net + inputEdge];
          shares[edge][count] = preference > 0 ? preference : 1;
          total += shares[edge][count++];
        }
      }
    }
    counts[edge] = count;
    for (int i = 0; i < count; i++) {
      shares[edge][i] /= total;
    }
  }
}
