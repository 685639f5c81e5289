package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * Simulation-guided resubstitution. It guesses a replacement from values under whole-circuit input
 * patterns and proves it by SAT, so it can use wide windows, value combinations that never occur,
 * and conditions under which the node's fanouts ignore it.
 */
final class GlobalResubstitution extends LocalPass {
  private static final int LEAVES = 14;

  private static final int MAX_CARE_NODES = 40;
  private static final int MAX_ATTEMPTS = 4;
  private static final int MAX_CARE_FANOUTS = 3;
  private static final int MAX_FAILURES = 6;
  private static final int FAILURES_FORGIVEN = 16;
  private static final int BASE_WORK = 300_000;

  private final Window window;
  private final Mirror mirror;
  private final DivisorSearch search = new DivisorSearch(Mirror.WORDS);
  private final int workPerNode;

  /** By window shape: the recent failures. Regular logic repeats a few shapes many times. */
  private final Long2IntOpenHashMap failures = new Long2IntOpenHashMap();

  /** The fanouts through which the care set was traced. Their functions change with the pivot's. */
  private final IntArrayList traced = new IntArrayList();

  GlobalResubstitution(Aig aig, DepthGoal goal, Effort effort) {
    super(aig, goal, true);
    workPerNode = effort == Effort.HIGH ? 1000 : 200;
    window = new Window(network, LEAVES);
    mirror = new Mirror(network, aig);
  }

  @Override
  void propose(int node) {
    if (mirror.work() > BASE_WORK + (long) workPerNode * node) {
      return;
    }
    int freed = window.open(node, Integer.MAX_VALUE);
    window.addSideNodes();
    if (failures.addTo(window.shape(), 1) < MAX_FAILURES && improve(node, freed)) {
      failures.put(window.shape(), -FAILURES_FORGIVEN);
    }
    window.close();
  }

  /** Returns whether it saved a node. */
  private boolean improve(int node, int freed) {
    traced.clear();
    int care = careSet(node, true);
    int target = mirror.literal(2 * node);
    Equivalence verdict = Equivalence.DIFFERENT;
    for (int attempt = 0; attempt < MAX_ATTEMPTS && verdict == Equivalence.DIFFERENT; attempt++) {
      prepareSearch(target, care);
      Draft draft = startDraft(freed);
      int root = search.find(draft, budget(freed));
      if (root < 0 || !draft.isAcceptable(root)) {
        break;
      }
      Aig functions = mirror.aig();
      verdict =
          mirror.compare(
              functions.and(target, care), functions.and(draft.copyTo(mirror, root), care));
      if (verdict == Equivalence.EQUAL) {
        offer(root, freed);
        for (int i = 0; i < traced.size(); i++) {
          mirror.forget(traced.getInt(i));
        }
        return draft.cost() < freed;
      }
    }
    return false;
  }

  private void prepareSearch(int target, int care) {
    search.clearDivisors();
    for (int slot = 0; slot < window.size(); slot++) {
      if (window.isDivisor(slot)) {
        int literal = 2 * window.node(slot);
        int function = mirror.literal(literal);
        mirror.simulate(function);
        search.addDivisor(function >> 1, literal ^ (function & 1));
      }
    }
    mirror.simulate(target);
    mirror.simulate(care);
    search.setTarget(mirror.values(), Mirror.WORDS, target);
    search.restrict(care);
  }

  /**
   * A condition, as a literal of the mirror, that holds whenever a change of this node can reach an
   * output. An AND passes a change on only if its other operand is true, provided that operand does
   * not change too.
   *
   * @param onlyPath whether every path from the pivot goes through this node
   */
  private int careSet(int node, boolean onlyPath) {
    int fanouts = network.references(node);
    if (network.drivesOutput(node)
        || fanouts > MAX_CARE_FANOUTS
        || traced.size() == MAX_CARE_NODES) {
      return Aig.TRUE;
    }
    traced.add(node);
    boolean single = onlyPath && fanouts == 1;
    int care = Aig.FALSE;
    for (int edge = network.firstFanoutEdge(node);
        edge != Network.NO_EDGE && care != Aig.TRUE;
        edge = network.nextFanoutEdge(edge)) {
      int other = network.literalAt(edge ^ 1);
      int passes = single || isIndependent(other >> 1) ? mirror.literal(other) : Aig.TRUE;
      care = mirror.aig().or(care, mirror.aig().and(passes, careSet(edge >> 1, single)));
    }
    return care;
  }

  /** Whether the node surely does not depend on the pivot. */
  private boolean isIndependent(int node) {
    return isSettled(node)
        || (node != pivot()
            && (window.contains(node)
                || (isSettled(network.fanin0(node) >> 1) && isSettled(network.fanin1(node) >> 1))));
  }
}
