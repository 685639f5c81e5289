package dev.gatesmith.logic;

import dev.gatesmith.diag.Cancellation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Visits each AND once, fanins first, and replaces it by the best draft that a subclass offers. A
 * visited node is settled: its cone never changes again, so its level and its cuts stay true.
 */
abstract class LocalPass {
  final Network network;

  private final int minimumGain;
  private final IntArrayList stack = new IntArrayList();
  private boolean[] settled;
  private Draft draft;
  private Draft best;
  private int pivot;
  private int bestRoot;
  private int bestGain;

  /** With {@code zeroCost}, a node is also replaced by another structure of the same size. */
  LocalPass(Aig aig, DepthGoal goal, boolean zeroCost) {
    network = new Network(aig, goal);
    minimumGain = zeroCost ? 0 : 1;
    settled = new boolean[network.capacity()];
    draft = new Draft(network);
    best = new Draft(network);
  }

  /** Tries replacements for a node, each between {@link #startDraft} and {@link #offer}. */
  abstract void propose(int node);

  /** Called once for each AND that becomes settled, after its fanins. */
  void onSettled(int node) {}

  final Aig run(Cancellation cancellation) {
    int originalSize = network.size();
    for (int node = 1; node < originalSize; node++) {
      if (!isSettled(node) && network.isAlive(node)) {
        cancellation.check();
        visit(node);
      }
    }
    return network.toAig();
  }

  /** The most that a draft may cost to be of interest, if it frees so many nodes. */
  final int budget(int freed) {
    return freed - bestGain;
  }

  final Draft startDraft(int freed) {
    draft.start(pivot, budget(freed));
    return draft;
  }

  /** Keeps the current draft if it is in time and the best so far; returns whether it did. */
  final boolean offer(int root, int freed) {
    if (!draft.isAcceptable(root)) {
      return false;
    }
    int gain = freed - draft.cost();
    if (bestRoot >= 0 && gain == bestGain && draft.level(root) >= best.level(bestRoot)) {
      return false;
    }
    Draft spare = best;
    best = draft;
    draft = spare;
    bestRoot = root;
    bestGain = gain;
    return true;
  }

  private void visit(int node) {
    settle(network.fanin0(node) >> 1);
    settle(network.fanin1(node) >> 1);
    network.updateLevel(node);
    pivot = node;
    bestRoot = -1;
    bestGain = minimumGain;
    propose(node);
    int result = bestRoot < 0 ? node : best.commit(bestRoot) >> 1;
    if (settled.length < network.capacity()) {
      settled = Arrays.copyOf(settled, network.capacity());
    }
    if (network.isAlive(result)) {
      settle(result);
    }
  }

  final int pivot() {
    return pivot;
  }

  final boolean isSettled(int node) {
    return settled[node] || !network.isAnd(node);
  }

  private void settle(int root) {
    if (isSettled(root)) {
      return;
    }
    stack.add(root);
    while (!stack.isEmpty()) {
      int node = stack.topInt();
      if (!isSettled(network.fanin0(node) >> 1)) {
        stack.add(network.fanin0(node) >> 1);
      } else if (!isSettled(network.fanin1(node) >> 1)) {
        stack.add(network.fanin1(node) >> 1);
      } else {
        stack.popInt();
        settled[node] = true;
        network.updateLevel(node);
        onSettled(node);
      }
    }
  }
}
