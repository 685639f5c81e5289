package dev.gatesmith.tuning;

import dev.gatesmith.liberty.Edge;
import java.util.Arrays;

/**
 * The timer's view of each net, with the sensitivities that let a move be priced locally. Arrays by
 * edge are indexed {@code 2 * net + edge}. Edits keep them roughly up to date until they are read
 * from the timer again.
 */
final class NetFigures {
  float[] arrivals = new float[0];
  float[] transitions = new float[0];

  /** What the timer counts in a net's load beyond {@link #capacitances}, by edge. */
  float[] loadOffsets = new float[0];

  /** The delay and the transition that one more fF adds, by edge. */
  float[] delaySlopes = new float[0];

  float[] transitionSlopes = new float[0];

  /** The area that one ps of delay is worth at this net, by edge: the sum over its loads. */
  float[] weights = new float[0];

  /** The area that one ps of transition is worth, by edge. */
  float[] transitionWeights = new float[0];

  float[] capacitances = new float[0];
  float[] slacks = new float[0];
  float[] transitionLimits = new float[0];
  float[] loadLimits = new float[0];

  /** How much more {@code fanout_load} the net may take. */
  float[] spareFanouts = new float[0];

  void reserve(int nets) {
    if (nets <= slacks.length) {
      return;
    }
    int size = nets + nets / 4;
    arrivals = Arrays.copyOf(arrivals, 2 * size);
    transitions = Arrays.copyOf(transitions, 2 * size);
    loadOffsets = Arrays.copyOf(loadOffsets, 2 * size);
    delaySlopes = Arrays.copyOf(delaySlopes, 2 * size);
    transitionSlopes = Arrays.copyOf(transitionSlopes, 2 * size);
    weights = Arrays.copyOf(weights, 2 * size);
    transitionWeights = Arrays.copyOf(transitionWeights, 2 * size);
    capacitances = Arrays.copyOf(capacitances, size);
    slacks = Arrays.copyOf(slacks, size);
    transitionLimits = Arrays.copyOf(transitionLimits, size);
    loadLimits = Arrays.copyOf(loadLimits, size);
    spareFanouts = Arrays.copyOf(spareFanouts, size);
  }

  /** Makes load free on an ideal net. */
  void ignoreLoad(int net) {
    Arrays.fill(delaySlopes, 2 * net, 2 * net + 2, 0);
    Arrays.fill(transitionSlopes, 2 * net, 2 * net + 2, 0);
  }

  float load(int net, int edge) {
    return loadOffsets[2 * net + edge] + capacitances[net];
  }

  float load(int net) {
    return Math.max(load(net, Edge.RISE), load(net, Edge.FALL));
  }

  float weight(int net) {
    return weights[2 * net] + weights[2 * net + 1];
  }

  /** The area that one more fF is worth on a net that has a real driver. */
  float loadPrice(int net) {
    float price = 0;
    for (int at = 2 * net; at <= 2 * net + 1; at++) {
      price += weights[at] * delaySlopes[at] + transitionWeights[at] * transitionSlopes[at];
    }
    return price;
  }

  float delaySlope(int net) {
    return (delaySlopes[2 * net] + delaySlopes[2 * net + 1]) / 2;
  }

  /** Whether a net that has a real driver can take more load without breaking a design rule. */
  boolean canTake(int net, float capacitance, float fanout) {
    if (fanout > 0 && fanout > spareFanouts[net]) {
      return false;
    }
    if (capacitance <= 0) {
      return true;
    }
    for (int at = 2 * net; at <= 2 * net + 1; at++) {
      if (transitions[at] + transitionSlopes[at] * capacitance > transitionLimits[net]) {
        return false;
      }
    }
    return load(net) + capacitance <= loadLimits[net];
  }
}
