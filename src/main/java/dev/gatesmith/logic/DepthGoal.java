package dev.gatesmith.logic;

import java.util.Arrays;

/**
 * Timing constraints in AND levels. Levels may be negative.
 *
 * @param inputLevels by input position: when it arrives
 * @param requiredLevels by output position: when it is needed
 */
public record DepthGoal(int[] inputLevels, int[] requiredLevels) {
  /** Later than any path, yet safe to add to. */
  static final int NEVER = 1 << 29;

  static DepthGoal unconstrained(Aig aig) {
    int[] required = new int[aig.outputCount()];
    Arrays.fill(required, NEVER);
    return new DepthGoal(new int[aig.inputCount()], required);
  }

  /** This goal, with each output that misses it allowed its present level. */
  DepthGoal relaxedToFit(Aig aig) {
    int[] levels = Aigs.levels(aig, inputLevels);
    int[] required = new int[aig.outputCount()];
    for (int i = 0; i < required.length; i++) {
      required[i] = Math.max(requiredLevels[i], levels[aig.output(i) >> 1]);
    }
    return new DepthGoal(inputLevels, required);
  }

  /** The levels by which the outputs are late, summed. */
  long totalMiss(Aig aig) {
    int[] levels = Aigs.levels(aig, inputLevels);
    long miss = 0;
    for (int i = 0; i < requiredLevels.length; i++) {
      miss += Math.max(0, (long) levels[aig.output(i) >> 1] - requiredLevels[i]);
    }
    return miss;
  }

  /** By node: the latest level at which its outputs still meet this goal. */
  int[] requiredByNode(Aig aig) {
    int[] required = new int[aig.size()];
    Arrays.fill(required, NEVER);
    for (int i = 0; i < aig.outputCount(); i++) {
      int node = aig.output(i) >> 1;
      required[node] = Math.min(required[node], requiredLevels[i]);
    }
    for (int node = aig.size() - 1; node > 0; node--) {
      if (aig.isAnd(node)) {
        int a = aig.fanin0(node) >> 1;
        int b = aig.fanin1(node) >> 1;
        required[a] = Math.min(required[a], required[node] - 1);
        required[b] = Math.min(required[b], required[node] - 1);
      }
    }
    return required;
  }
}
