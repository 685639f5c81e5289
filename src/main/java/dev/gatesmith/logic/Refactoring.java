package dev.gatesmith.logic;

/** Collapses the cone that only one node uses into a sum of products, and factors it afresh. */
final class Refactoring extends LocalPass {
  private static final int MIN_FREED = 3;

  private final Window window;
  private final Isop isop;
  private final Factoring factoring;

  Refactoring(Aig aig, DepthGoal goal, int maxLeaves, boolean zeroCost) {
    super(aig, goal, zeroCost);
    window = new Window(network, maxLeaves);
    isop = new Isop(maxLeaves, Factoring.MAX_CUBES);
    factoring = new Factoring(window);
  }

  @Override
  void propose(int node) {
    if (network.references(network.fanin0(node) >> 1) > 2
        && network.references(network.fanin1(node) >> 1) > 2) {
      return;
    }
    window.cut(node, 2);
    int freed = window.detach(node);
    if (freed >= MIN_FREED) {
      window.simulate(node);
      int offset = window.slot(node) * window.words();
      for (int phase = 0; phase < 2; phase++) {
        int count = isop.cover(window.tables(), offset, -phase, window.leafCount(), 2 * freed);
        if (count >= 0) {
          offer(factoring.draft(startDraft(freed), isop.cubes(), count) ^ phase, freed);
        }
      }
    }
    window.reattach(node);
  }
}
