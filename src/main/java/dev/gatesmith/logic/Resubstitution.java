package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;

/** Expresses each node anew by other nodes of its window, judged by their truth tables. */
final class Resubstitution extends LocalPass {
  private static final int LEAVES = 8;

  private final Window window;
  private final DivisorSearch search;
  private final long[] tables;

  /** The shapes of windows that gave nothing. Regular logic repeats a few shapes many times. */
  private final LongOpenHashSet fruitless = new LongOpenHashSet();

  Resubstitution(Aig aig, DepthGoal goal) {
    super(aig, goal, false);
    window = new Window(network, LEAVES);
    search = new DivisorSearch(TruthTables.wordCount(LEAVES));
    tables = new long[Window.MAX_SLOTS * TruthTables.wordCount(LEAVES)];
  }

  @Override
  void propose(int node) {
    int freed = window.open(node, Integer.MAX_VALUE);
    window.addSideNodes();
    long shape = window.shape();
    if (!fruitless.contains(shape) && !improve(node, freed)) {
      fruitless.add(shape);
    }
    window.close();
  }

  private boolean improve(int node, int freed) {
    int words = window.simulate(tables);
    search.setTarget(tables, words, 2 * window.slot(node));
    search.clearDivisors();
    for (int slot = 0; slot < window.size(); slot++) {
      if (window.isDivisor(slot)) {
        search.addDivisor(slot, 2 * window.node(slot));
      }
    }
    int root = search.find(startDraft(freed), budget(freed));
    return root >= 0 && offer(root, freed);
  }
}
