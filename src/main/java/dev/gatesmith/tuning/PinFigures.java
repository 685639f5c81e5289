package dev.gatesmith.tuning;

import java.util.Arrays;

/** What each load pin brings to its net. Arrays by edge are indexed {@code 2 * pin + edge}. */
final class PinFigures {
  /** The multiplier of the pin's own timing check, by edge. It lasts from round to round. */
  float[] endpointWeights = new float[0];

  /**
   * How a gate's weight is split among its inputs, at {@code 4 * pin + 2 * input edge + output
   * edge}. It lasts from round to round; 0 means that it is not set yet.
   */
  float[] preferences = new float[0];

  float[] weights = new float[0];
  float[] transitionWeights = new float[0];

  /** With the pin's share of wire. */
  float[] capacitances = new float[0];

  float[] fanouts = new float[0];
  float[] slacks = new float[0];

  /** By edge, as the timer last gave them. */
  float[] edgeSlacks = new float[0];

  void reserve(int pins) {
    if (pins <= slacks.length) {
      return;
    }
    int size = pins + pins / 4;
    endpointWeights = Arrays.copyOf(endpointWeights, 2 * size);
    preferences = Arrays.copyOf(preferences, 4 * size);
    weights = Arrays.copyOf(weights, 2 * size);
    transitionWeights = Arrays.copyOf(transitionWeights, 2 * size);
    capacitances = Arrays.copyOf(capacitances, size);
    fanouts = Arrays.copyOf(fanouts, size);
    slacks = Arrays.copyOf(slacks, size);
    edgeSlacks = Arrays.copyOf(edgeSlacks, 2 * size);
  }

  float weight(int pin) {
    return weights[2 * pin] + weights[2 * pin + 1];
  }

  /**
   * Lets what lasts follow the signals when a gate's pins are renumbered: pin to[i] was from[i].
   */
  void permute(int[] from, int[] to) {
    float[] saved = new float[7 * from.length];
    for (int i = 0; i < from.length; i++) {
      System.arraycopy(preferences, 4 * from[i], saved, 7 * i, 4);
      System.arraycopy(endpointWeights, 2 * from[i], saved, 7 * i + 4, 2);
      saved[7 * i + 6] = slacks[from[i]];
    }
    for (int i = 0; i < to.length; i++) {
      System.arraycopy(saved, 7 * i, preferences, 4 * to[i], 4);
      System.arraycopy(saved, 7 * i + 4, endpointWeights, 2 * to[i], 2);
      slacks[to[i]] = saved[7 * i + 6];
    }
  }
}
