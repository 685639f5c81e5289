package dev.gatesmith.logic;

/** Collapses the cone that only one node uses into a sum of products, and factors it afresh. */
final class Refactoring extends LocalPass {
  private static final int LEAVES = 10;
  private static final int MIN_FREED = 3;

  private final Window window;
  private final long[] tables;
  private final Isop isop;
  private final Factoring factoring;

  Refactoring(Aig aig, DepthGoal goal) {
    super(aig, goal, true);
    window = new Window(network, LEAVES);
    tables = new long[Window.MAX_SLOTS * TruthTables.wordCount(LEAVES)];
    isop = new Isop(LEAVES, Factoring.MAX_CUBES);
    factoring = new Factoring(window);
  }

  @Override
  void propose(int node) {
    if (network.references(network.fanin0(node) >> 1) > 2
        && network.references(network.fanin1(node) >> 1) > 2) {
      return;
    }
    int freed = window.open(node, 2);
    if (freed >= MIN_FREED) {
      int offset = window.slot(node) * window.simulate(tables);
      for (int phase = 0; phase < 2; phase++) {
        int count = isop.cover(tables, offset, -phase, window.leafCount(), 2 * freed);
        if (count >= 0) {
          offer(factoring.draft(startDraft(freed), isop.cubes(), count) ^ phase, freed);
        }
      }
    }
    window.close();
  }
}
