package dev.gatesmith.logic;

/** Expresses each node anew in terms of other nodes near it, its divisors. */
final class Resubstitution extends LocalPass {
  private static final int MAX_FANOUTS_SCANNED = 40;
  private static final int MAX_WINDOW = 150;

  private final Window window;
  private final DivisorSearch search;

  Resubstitution(Aig aig, DepthGoal goal, int maxLeaves, boolean zeroCost) {
    super(aig, goal, zeroCost);
    window = new Window(network, maxLeaves);
    search = new DivisorSearch(TruthTables.wordCount(maxLeaves));
  }

  @Override
  void propose(int node) {
    window.cut(node, Integer.MAX_VALUE);
    window.simulate(node);
    int freed = window.detach(node);
    search.start(window.tables(), window.words(), window.slot(node));
    collectDivisors(node);
    int root = search.find(startDraft(freed), budget(freed));
    if (root >= 0) {
      offer(root, freed);
    }
    window.reattach(node);
  }

  private void collectDivisors(int pivot) {
    for (int slot = 0; slot < window.size(); slot++) {
      int node = window.node(slot);
      if (isUsable(node, pivot)) {
        if (network.level(node) <= network.required(pivot)) {
          search.addDivisor(slot, 2 * node);
        }
        addFanoutsOf(node, pivot);
      }
    }
  }

  private boolean isUsable(int node, int pivot) {
    return node != pivot && network.references(node) > 0;
  }

  private void addFanoutsOf(int node, int pivot) {
    int edge = network.firstFanoutEdge(node);
    for (int scanned = 0; edge != Network.NO_EDGE && scanned < MAX_FANOUTS_SCANNED; scanned++) {
      int sibling = network.literalAt(edge ^ 1) >> 1;
      int fanout = edge >> 1;
      if (window.contains(sibling)
          && !window.contains(fanout)
          && sibling != pivot
          && window.size() < MAX_WINDOW) {
        window.add(fanout);
        network.updateLevel(fanout);
      }
      edge = network.nextFanoutEdge(edge);
    }
  }
}
