package dev.gatesmith.tuning;

import java.util.Arrays;

/** The sums over some loads of one net. */
final class LoadGroup {
  final float[] weights = new float[2];
  final float[] transitionWeights = new float[2];
  float capacitance;
  float fanout;
  float slack;

  void clear() {
    Arrays.fill(weights, 0);
    Arrays.fill(transitionWeights, 0);
    capacitance = 0;
    fanout = 0;
    slack = Float.POSITIVE_INFINITY;
  }

  void add(PinFigures pins, int pin) {
    for (int edge = 0; edge < 2; edge++) {
      weights[edge] += pins.weights[2 * pin + edge];
      transitionWeights[edge] += pins.transitionWeights[2 * pin + edge];
    }
    capacitance += pins.capacitances[pin];
    fanout += pins.fanouts[pin];
    slack = Math.min(slack, pins.slacks[pin]);
  }
}
