package dev.gatesmith.logic;

import dev.gatesmith.diag.Cancellation;
import java.util.Arrays;

/**
 * Cuts depth by covering the late logic with cuts, each rebuilt as a balanced sum of products. Like
 * a mapper, it finds the earliest cover first and then recovers area where there is slack. Logic
 * that needs no speed is covered by its own ANDs.
 */
final class SopBalancing {
  private static final int MAX_CUTS = 8;
  private static final int RECOVERY_PASSES = 3;

  private final Aig aig;
  private final DepthGoal goal;
  private final TwoLevelForms forms;
  private final int[] present;
  private final int[] levels;
  private final int[] required;
  private final float[] flows;
  private final float[] expectedReferences;
  private final CutCover cover;

  /** By node: the index of its chosen cut in the store, or 0 for its own AND. */
  private final byte[] choice;

  private final CutStore store = new CutStore();
  private final Cut[] left = Cut.array(MAX_CUTS + 1);
  private final Cut[] right = Cut.array(MAX_CUTS + 1);
  private final Cut[] kept = Cut.array(MAX_CUTS + 1);
  private final long[] keptRanks = new long[MAX_CUTS + 1];
  private final float[] keptFlows = new float[MAX_CUTS + 1];
  private final int[] leafLevels = new int[TruthTables.VARIABLES];
  private int keptCount;
  private int level;
  private int ands;

  /** The graph must have no dangling nodes. The forms may be shared by successive passes. */
  SopBalancing(Aig aig, DepthGoal goal, TwoLevelForms forms) {
    this.aig = aig;
    this.goal = goal;
    this.forms = forms;
    present = Aigs.levels(aig, goal.inputLevels());
    levels = present.clone();
    required = goal.requiredByNode(aig);
    flows = new float[aig.size()];
    choice = new byte[aig.size()];
    cover = new CutCover(aig.size());
    int[] references = Aigs.references(aig);
    expectedReferences = new float[aig.size()];
    for (int node = 0; node < aig.size(); node++) {
      expectedReferences[node] = Math.max(1, references[node]);
    }
  }

  Aig run(Cancellation cancellation) {
    for (int node = 1; node < aig.size(); node++) {
      if (aig.isAnd(node)) {
        cancellation.check();
        if (present[node] > required[node]) {
          enumerateCuts(node);
        }
        choose(node, -DepthGoal.NEVER);
      }
    }
    int[] targets = targets();
    for (int pass = 0; pass < RECOVERY_PASSES; pass++) {
      cancellation.check();
      traceCover(targets);
      for (int node = 1; node < aig.size(); node++) {
        if (aig.isAnd(node)) {
          if (pass == RECOVERY_PASSES - 1 && cover.references(node) > 0) {
            chooseByExactArea(node);
          } else {
            choose(node, required[node]);
          }
        }
      }
    }
    traceCover(targets);
    return build();
  }

  /**
   * By output: the level to aim for. Little is gained by outrunning the output that misses most.
   */
  private int[] targets() {
    int[] wanted = goal.requiredLevels();
    long worstMiss = 0;
    for (int i = 0; i < wanted.length; i++) {
      int node = aig.output(i) >> 1;
      if (levels[node] < present[node]) {
        worstMiss = Math.max(worstMiss, (long) levels[node] - wanted[i]);
      }
    }
    int[] targets = new int[wanted.length];
    for (int i = 0; i < wanted.length; i++) {
      int node = aig.output(i) >> 1;
      long tolerated = Math.min(present[node], wanted[i] + worstMiss);
      targets[i] = (int) Math.max(Math.max(levels[node], wanted[i]), tolerated);
    }
    return targets;
  }

  private void enumerateCuts(int node) {
    int a = aig.fanin0(node);
    int b = aig.fanin1(node);
    int leftCount = store.get(a >> 1, left);
    int rightCount = store.get(b >> 1, right);
    keptCount = 0;
    for (int i = 0; i < leftCount; i++) {
      for (int j = 0; j < rightCount; j++) {
        if (kept[keptCount].merge(left[i], a, right[j], b, TruthTables.VARIABLES)) {
          keepIfGood();
        }
      }
    }
    store.put(node, kept, keptCount);
  }

  /**
   * Sorts the cut just past the kept ones in among them: by level, then by leaves, since small cuts
   * can grow deeper, then by area flow.
   */
  private void keepIfGood() {
    Cut cut = kept[keptCount];
    for (int i = 0; i < keptCount; i++) {
      if (kept[i].size == cut.size && kept[i].isWithin(cut)) {
        return;
      }
    }
    forms.price(cut, levels);
    if (forms.level() == TwoLevelForms.UNUSABLE) {
      return;
    }
    long rank = (long) forms.level() * Byte.SIZE + cut.size;
    float flow = flow(cut, forms.ands());
    int at = keptCount;
    for (; at > 0 && isBetter(rank, flow, keptRanks[at - 1], keptFlows[at - 1]); at--) {
      kept[at] = kept[at - 1];
      keptRanks[at] = keptRanks[at - 1];
      keptFlows[at] = keptFlows[at - 1];
    }
    kept[at] = cut;
    keptRanks[at] = rank;
    keptFlows[at] = flow;
    keptCount = Math.min(keptCount + 1, MAX_CUTS);
  }

  private static boolean isBetter(long rank, float flow, long otherRank, float otherFlow) {
    return rank < otherRank || (rank == otherRank && flow < otherFlow);
  }

  private float flow(Cut cut, int ownAnds) {
    float flow = ownAnds;
    for (int i = 0; i < cut.size; i++) {
      flow += flows[cut.leaves[i]];
    }
    return flow;
  }

  /** Takes the cut of least area flow that meets the deadline, or else the earliest. */
  private void choose(int node, int deadline) {
    int bestLevel = Integer.MAX_VALUE;
    float bestFlow = 0;
    for (int i = 0, count = loadCuts(node); i < count; i++) {
      price(i);
      float flow = flow(left[i], ands);
      if (isBetter(Math.max(level, deadline), flow, Math.max(bestLevel, deadline), bestFlow)) {
        bestLevel = level;
        bestFlow = flow;
        choice[node] = (byte) i;
        cover.set(node, left[i], ands);
      }
    }
    levels[node] = bestLevel;
    flows[node] = bestFlow / expectedReferences[node];
  }

  private void chooseByExactArea(int node) {
    for (int i = 0, count = loadCuts(node); i < count; i++) {
      price(i);
      if (i == choice[node]
          || (level <= required[node] && cover.switchIfSmaller(node, left[i], ands))) {
        choice[node] = (byte) i;
        levels[node] = level;
        flows[node] = flow(left[i], ands) / expectedReferences[node];
      }
    }
  }

  /** Loads a node's cuts, with its two fanins in place of the trivial one, and counts them. */
  private int loadCuts(int node) {
    int count = store.get(node, left);
    left[0].size = 2;
    left[0].leaves[0] = aig.fanin0(node) >> 1;
    left[0].leaves[1] = aig.fanin1(node) >> 1;
    return count;
  }

  /** Sets {@link #level} and {@link #ands} for one of the loaded cuts. */
  private void price(int index) {
    if (index == 0) {
      level = 1 + Math.max(levels[left[0].leaves[0]], levels[left[0].leaves[1]]);
      ands = 1;
    } else {
      forms.price(left[index], levels);
      level = forms.level();
      ands = forms.ands();
    }
  }

  /** Sets the references and required levels of the chosen cover. */
  private void traceCover(int[] targets) {
    cover.clearReferences();
    Arrays.fill(required, DepthGoal.NEVER);
    for (int i = 0; i < targets.length; i++) {
      require(aig.output(i) >> 1, targets[i]);
    }
    for (int node = aig.size() - 1; node > 0; node--) {
      expectedReferences[node] =
          Math.max(1, (expectedReferences[node] + 2 * cover.references(node)) / 3);
      if (cover.references(node) == 0 || !aig.isAnd(node)) {
        continue;
      }
      if (choice[node] == 0) {
        require(aig.fanin0(node) >> 1, required[node] - 1);
        require(aig.fanin1(node) >> 1, required[node] - 1);
      } else {
        requireLeaves(node);
      }
    }
  }

  /**
   * Delaying all leaves alike delays the form as much; an early leaf may then wait longer still.
   */
  private void requireLeaves(int node) {
    Cut cut = chosenCut(node);
    int slack = required[node] - levels[node];
    for (int i = 0; i < cut.size; i++) {
      leafLevels[i] = levels[cut.leaves[i]];
    }
    for (int i = 0; i < cut.size; i++) {
      int leaf = cut.leaves[i];
      int step = Integer.highestOneBit(Math.max(0, levels[node] - levels[leaf] - 1));
      for (; step > 0; step >>= 1) {
        levels[leaf] += step;
        forms.price(cut, levels);
        levels[leaf] -= forms.level() > levels[node] ? step : 0;
      }
      require(leaf, levels[leaf] + slack);
    }
    for (int i = 0; i < cut.size; i++) {
      levels[cut.leaves[i]] = leafLevels[i];
    }
  }

  private void require(int node, int latest) {
    cover.addReference(node);
    required[node] = Math.min(required[node], latest);
  }

  private Cut chosenCut(int node) {
    store.get(node, left);
    return left[choice[node]];
  }

  private Aig build() {
    LeveledAig result = new LeveledAig(aig, goal.inputLevels());
    int[] copy = Aigs.inputCopies(aig, result.aig());
    for (int node = 1; node < aig.size(); node++) {
      if (cover.references(node) == 0 || !aig.isAnd(node)) {
        continue;
      }
      if (choice[node] == 0) {
        copy[node] =
            result.and(
                Aig.translate(copy, aig.fanin0(node)), Aig.translate(copy, aig.fanin1(node)));
      } else {
        Cut cut = chosenCut(node);
        forms.price(cut, levels);
        copy[node] = forms.build(cut, copy, result);
      }
    }
    Aigs.copyOutputs(aig, result.aig(), copy);
    return Aigs.cleanup(result.aig());
  }
}
