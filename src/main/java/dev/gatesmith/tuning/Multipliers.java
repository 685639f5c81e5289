package dev.gatesmith.tuning;

import dev.gatesmith.mapping.Gate;

/** Raises the weight of late endpoints and late inputs, and lowers that of early ones. */
final class Multipliers {
  /** The first and the largest {@link #strain}. */
  private static final float FIRST_STRAIN = 1;

  private static final float LARGEST_STRAIN = 12;

  /** Floors, from which an input or an endpoint that turns late can recover in a few rounds. */
  private static final float LEAST_PREFERENCE = 0.015f;

  private static final float LEAST_STRAIN = 1e-3f;

  /** The bounds of one step of an endpoint's weight, as exponents. */
  private static final float LARGEST_RISE = 0.7f;

  private static final float LARGEST_FALL = 0.4f;

  /** The slack, as a share of the span, that changes a weight by a factor of e. */
  private static final float ENDPOINT_SCALE = 0.04f;

  private static final float INPUT_SCALE = 0.22f;

  private final Circuit circuit;
  private final PinFigures pins;
  private final Stage stage;
  private final int[] endpoints;

  /** The length of the longest paths. */
  private final float span;

  /** The weight at which one per cent of delay is worth one per cent of area. */
  private final float evenWeight;

  private boolean started;
  private float strain;

  Multipliers(Circuit circuit, Prices prices, float span) {
    this.circuit = circuit;
    this.span = span;
    pins = prices.pins;
    stage = prices.newStage();
    evenWeight = (float) circuit.area() / span;
    endpoints = circuit.endpoints.pins;
  }

  /** The total weight, as the per cent of area that one per cent of delay is worth. */
  float strain() {
    return strain;
  }

  /** Aims every endpoint at a slack. A pace below 1 takes smaller steps. */
  void update(int[] order, float target, float pace, boolean mayFall) {
    updateEndpoints(target, pace, mayFall ? LARGEST_FALL : 0);
    for (int cell : order) {
      if (circuit.isGate(cell) && !circuit.gate(cell).cell().isSequential()) {
        updateInputs(cell, pace);
      }
    }
    started = true;
  }

  private void updateEndpoints(float target, float pace, float largestFall) {
    float worst = circuit.endpoints.worstWeightedSlack();
    float floor = LEAST_STRAIN * evenWeight / endpoints.length;
    double total = 0;
    for (int pin : endpoints) {
      for (int edge = 0; edge < 2 && !circuit.flat.isDriver(pin); edge++) {
        float slack = circuit.endpoints.urgency(pin, edge, worst);
        float weight = 0;
        if (Float.isFinite(slack) && started) {
          float step = (target - slack) / (ENDPOINT_SCALE * span + Math.max(0, -worst));
          step = pace * Math.max(-largestFall, Math.min(LARGEST_RISE, step));
          weight = Math.max(floor, pins.endpointWeights[2 * pin + edge] * (float) Math.exp(step));
        } else if (Float.isFinite(slack)) {
          weight = (float) Math.exp((worst - slack) / (0.05 * span + 0.3 * Math.max(0, -worst)));
        }
        pins.endpointWeights[2 * pin + edge] = weight;
        total += weight;
      }
    }
    double wanted =
        started ? Math.min(total, LARGEST_STRAIN * evenWeight) : FIRST_STRAIN * evenWeight;
    strain = (float) wanted / evenWeight;

    for (int pin : endpoints) {
      pins.endpointWeights[2 * pin] *= (float) (wanted / total);
      pins.endpointWeights[2 * pin + 1] *= (float) (wanted / total);
    }
  }

  private void updateInputs(int cell, float pace) {
    Gate gate = circuit.gate(cell);
    if (gate.inputCount() < 2 || gate.outputCount() == 0 || circuit.outputNet(cell, 0) < 0) {
      return;
    }
    stage.focus(cell, 0);
    for (int edge = 0; edge < 2; edge++) {
      float worst = Float.POSITIVE_INFINITY;
      for (int i = 0; i < stage.counts[edge]; i++) {
        worst = Math.min(worst, slack(cell, gate, stage.arcs[edge][i]));
      }
      for (int i = 0; i < stage.counts[edge] && Float.isFinite(worst); i++) {
        int arc = stage.arcs[edge][i];
        float step = pace * (worst - slack(cell, gate, arc)) / (INPUT_SCALE * span);
        pins.preferences[4 * circuit.inputPin(cell, Stage.input(gate, arc)) + (arc & 3)] =
            Math.max(LEAST_PREFERENCE, stage.shares[edge][i] * (float) Math.exp(step));
      }
    }
  }

  private float slack(int cell, Gate gate, int arc) {
    int pin = circuit.inputPin(cell, Stage.input(gate, arc));
    return pins.edgeSlacks[2 * pin + Stage.inputEdge(arc)];
  }
}
