package dev.gatesmith.logic;

/**
 * DAG-aware rewriting: replaces the logic above a four-input cut by the library structure that adds
 * the fewest nodes to those the network has anyway.
 */
final class Rewriting extends LocalPass {
  private static final int LEAVES = 4;
  private static final int MAX_CUTS = 12;
  private static final int ABSENT = -2;

  /** Cuts with more nodes above them are dropped, which bounds every walk from root to leaves. */
  private static final int MAX_VOLUME = 100;

  private final RewriteLibrary library = RewriteLibrary.INSTANCE;
  private final CutStore store = new CutStore();
  private final Cut[] left = Cut.array(MAX_CUTS + 1);
  private final Cut[] right = Cut.array(MAX_CUTS + 1);
  private final Cut[] cuts = Cut.array(MAX_CUTS + 1);
  private int cutCount;
  private int cutOwner;

  /** By forest node: its literal in the network, which is negative if absent, and its level. */
  private final int[] literals = new int[RewriteLibrary.MAX_NODES];

  private final int[] levels = new int[RewriteLibrary.MAX_NODES];

  /** Sets of forest nodes: those at hand for nothing, and those that are the pivot itself. */
  private long free;

  private long forbidden;

  Rewriting(Aig aig, DepthGoal goal, boolean zeroCost) {
    super(aig, goal, zeroCost);
  }

  @Override
  void propose(int node) {
    enumerateCuts(node);
    for (int i = 0; i < cutCount; i++) {
      Cut cut = cuts[i];
      if (cut.volume > 1) {
        int freed = network.detach(node, cut.leaves, cut.size);
        if (budget(freed) >= 0) {
          tryCut(node, cut, freed);
        }
        network.reattach(node, cut.leaves, cut.size);
      }
    }
  }

  @Override
  void onSettled(int node) {
    if (cutOwner != node) {
      enumerateCuts(node);
    }
    store.put(node, cuts, cutCount);
  }

  private void enumerateCuts(int node) {
    int a = network.fanin0(node);
    int b = network.fanin1(node);
    int leftCount = store.get(a >> 1, left);
    int rightCount = store.get(b >> 1, right);
    cutOwner = node;
    cutCount = 0;
    for (int i = 0; i < leftCount; i++) {
      for (int j = 0; j < rightCount; j++) {
        Cut cut = cuts[cutCount];
        if (cut.merge(left[i], a, right[j], b, LEAVES) && cut.volume <= MAX_VOLUME) {
          keepIfNew(cut);
        }
      }
    }
  }

  /** Keeps cuts in order of size, so that the largest drop out. */
  private void keepIfNew(Cut cut) {
    for (int i = 0; i < cutCount; i++) {
      if (cuts[i].isWithin(cut)) {
        return;
      }
    }
    int at = cutCount;
    for (; at > 0 && cuts[at - 1].size > cut.size; at--) {
      cuts[at] = cuts[at - 1];
    }
    cuts[at] = cut;
    cutCount = Math.min(cutCount + 1, MAX_CUTS);
  }

  private void tryCut(int pivot, Cut cut, int freed) {
    int table = (int) cut.table & 0xffff;
    for (int input = 0; input < LEAVES; input++) {
      int literal = library.classes().inputLiteral(table, input);
      int leaf = literal >> 1 < cut.size ? cut.leaves[literal >> 1] : 0;
      literals[1 + input] = 2 * leaf + (literal & 1);
      levels[1 + input] = network.level(leaf);
    }
    levels[0] = network.level(0);
    RewriteLibrary.Forest forest = library.forest(table);
    match(forest.fanins(), pivot);
    int best = cheapestRoot(forest, budget(freed), network.required(pivot));
    if (best < 0) {
      return;
    }
    Draft draft = startDraft(freed);
    for (long rest = forest.cones()[best]; rest != 0; rest &= rest - 1) {
      int node = Long.numberOfTrailingZeros(rest);
      int at = 2 * (node - RewriteLibrary.FIRST_AND);
      literals[node] =
          draft.and(
              Aig.translate(literals, forest.fanins()[at]),
              Aig.translate(literals, forest.fanins()[at + 1]));
    }
    offer(
        Aig.translate(literals, forest.roots()[best]) ^ library.classes().outputPhase(table),
        freed);
  }

  /** Looks up every node of a forest in the network. */
  private void match(byte[] fanins, int pivot) {
    free = 0;
    forbidden = 0;
    for (int at = 0, node = RewriteLibrary.FIRST_AND; at < fanins.length; at += 2, node++) {
      int a = Aig.translate(literals, fanins[at]);
      int b = Aig.translate(literals, fanins[at + 1]);
      int found = (a | b) < 0 ? -1 : network.findAnd(a, b);
      literals[node] = found < 0 ? ABSENT : found;
      levels[node] = 1 + Math.max(levels[fanins[at] >> 1], levels[fanins[at + 1] >> 1]);
      if (found >> 1 == pivot) {
        forbidden |= 1L << node;
      } else if (found >= 0 && network.references(found >> 1) > 0) {
        free |= 1L << node;
      }
    }
  }

  private int cheapestRoot(RewriteLibrary.Forest forest, int budget, int required) {
    int best = -1;
    int bestCost = budget;
    int bestLevel = Integer.MAX_VALUE;
    long[] cones = forest.cones();
    for (int i = 0; i < cones.length; i++) {
      int cost = Long.bitCount(cones[i] & ~free);
      if (cost <= bestCost && (cones[i] & forbidden) == 0) {
        int level = levels[forest.roots()[i] >> 1];
        if (level <= required && (cost < bestCost || level < bestLevel)) {
          best = i;
          bestCost = cost;
          bestLevel = level;
        }
      }
    }
    return best;
  }
}
