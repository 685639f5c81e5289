package dev.gatesmith.logic;

/** Expresses each node anew by other nodes of its window, judged by their truth tables. */
final class Resubstitution extends LocalPass {
  private static final int LEAVES = 8;

  private final Window window;
  private final DivisorSearch search;
  private final long[] tables;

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
    int words = window.simulate(tables);
    search.setTarget(tables, words, 2 * window.slot(node));
    search.clearDivisors();
    for (int slot = 0; slot < window.size(); slot++) {
      if (window.isDivisor(slot)) {
        search.addDivisor(slot, 2 * window.node(slot));
      }
    }
    int root = search.find(startDraft(freed), budget(freed));
    if (root >= 0) {
      offer(root, freed);
    }
    window.close();
  }
}
