package dev.gatesmith.flow.compile;

import dev.gatesmith.logic.Aig;
import dev.gatesmith.logic.DepthGoal;
import dev.gatesmith.mapping.Subject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A rough timing of unmapped logic, in AND levels, across all blocks. */
final class LevelTiming {
  private static final int RELAXED = 1_000_000;

  /** Goals count from this many levels before time zero, where the inputs of false paths start. */
  private static final int HEAD_START = 10_000;

  private final Subject subject;
  private final Aig aig;
  private final float levelDelay;
  private final float[] arrivals;
  private final float[] required;

  /** Takes the arrival of each input in ps, and the ps that one level stands for. */
  LevelTiming(Subject subject, float[] inputArrivals, float levelDelay) {
    this.subject = subject;
    this.levelDelay = levelDelay;
    aig = subject.aig();
    arrivals = new float[aig.size()];
    required = new float[aig.size()];
    for (int node : subject.order()) {
      if (aig.isAnd(node)) {
        arrivals[node] =
            1 + Math.max(arrivals[aig.fanin0(node) >> 1], arrivals[aig.fanin1(node) >> 1]);
        continue;
      }
      arrivals[node] = inputArrivals[aig.inputIndex(node)] / levelDelay;
      for (Subject.Link link : subject.linksTo(aig.inputIndex(node))) {
        arrivals[node] =
            Math.max(arrivals[node], arrival(link.output()) + link.delay() / levelDelay);
      }
    }
  }

  float arrival(int output) {
    return arrivals[aig.output(output) >> 1];
  }

  /** Sets the level by which each output is required, and works back from there. */
  LevelTiming require(float[] outputLevels) {
    Arrays.fill(required, Float.POSITIVE_INFINITY);
    for (int output = 0; output < outputLevels.length; output++) {
      tighten(aig.output(output), outputLevels[output]);
    }
    int[] order = subject.order();
    for (int at = order.length - 1; at >= 0; at--) {
      int node = order[at];
      if (aig.isAnd(node)) {
        tighten(aig.fanin0(node), required[node] - 1);
        tighten(aig.fanin1(node), required[node] - 1);
        continue;
      }
      for (Subject.Link link : subject.linksTo(aig.inputIndex(node))) {
        tighten(aig.output(link.output()), required[node] - link.delay() / levelDelay);
      }
    }
    return this;
  }

  float slack(int literal) {
    return required[literal >> 1] - arrivals[literal >> 1];
  }

  /**
   * The goal of each block. Where a path runs from one block into another, its slack is shared in
   * proportion to the depth on either side.
   */
  List<DepthGoal> goals(JoinedLogic logic, int blocks, float[] outputLevels) {
    float longest = 1;
    for (float level : outputLevels) {
      longest = Float.isFinite(level) ? Math.max(longest, level) : longest;
    }
    float[] inputs = new float[aig.inputCount()];
    float[] outputs = outputLevels.clone();
    for (int input = 0; input < inputs.length; input++) {
      int literal = aig.input(input);
      inputs[input] = arrivals[literal >> 1];
      if (!subject.linksTo(input).isEmpty() && Float.isFinite(slack(literal))) {
        inputs[input] *= longest / Math.max(1, longest - slack(literal));
        for (Subject.Link link : subject.linksTo(input)) {
          float level = inputs[input] - link.delay() / levelDelay;
          outputs[link.output()] = Math.min(outputs[link.output()], level);
        }
      }
    }
    List<DepthGoal> goals = new ArrayList<>();
    for (int block = 0; block < blocks; block++) {
      goals.add(
          new DepthGoal(
              rounded(inputs, logic.firstInput(block), logic.firstInput(block + 1)),
              rounded(outputs, logic.firstOutput(block), logic.firstOutput(block + 1))));
    }
    return goals;
  }

  private static int[] rounded(float[] levels, int from, int to) {
    return IntStream.range(from, to)
        .map(at -> HEAD_START + Math.round(Math.max(-HEAD_START, Math.min(RELAXED, levels[at]))))
        .toArray();
  }

  private void tighten(int literal, float level) {
    required[literal >> 1] = Math.min(required[literal >> 1], level);
  }
}
