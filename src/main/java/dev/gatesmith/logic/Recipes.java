package dev.gatesmith.logic;

import dev.gatesmith.diag.Cancellation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Sequences of AIG passes. Each is deterministic, leaves its argument alone, and returns graphs
 * with the same inputs and outputs in the same order, the inputs first and no dangling nodes.
 */
public final class Recipes {
  /** Larger graphs get fewer rounds: those of a graph together visit about so many ANDs. */
  private static final int MEDIUM_ROUND_BUDGET = 30_000;

  private final DepthGoal limits;
  private final Effort effort;
  private final Cancellation cancellation;
  private Aig aig;

  /** No pass will make an output later than the limits, which the graph must meet already. */
  private Recipes(Aig aig, DepthGoal limits, Effort effort, Cancellation cancellation) {
    this.aig = Aigs.cleanup(aig);
    this.limits = limits;
    this.effort = effort;
    this.cancellation = cancellation;
  }

  /** Minimises the ANDs, whatever the depth. Returns versions for choices, the smallest first. */
  public static List<Aig> shrink(Aig aig, Effort effort, Cancellation cancellation) {
    Recipes recipe = new Recipes(aig, DepthGoal.unconstrained(aig), effort, cancellation);
    recipe.aig = Sweeper.sweep(recipe.aig, effort, cancellation);
    List<Aig> snapshots = new ArrayList<>();
    snapshots.add(recipe.aig);
    recipe.takeEasyGains();
    snapshots.add(recipe.aig);
    recipe.repeatRounds();
    snapshots.add(recipe.aig);
    Collections.reverse(snapshots);
    snapshots.sort(Comparator.comparingInt(Aig::andCount));
    return List.copyOf(snapshots);
  }

  /** Minimises the ANDs, making no output later than both its required and its present level. */
  public static Aig shrinkKeepingDepth(
      Aig aig, DepthGoal goal, Effort effort, Cancellation cancellation) {
    Recipes recipe = new Recipes(aig, goal.relaxedToFit(aig), effort, cancellation);
    recipe.adopt(Sweeper.sweep(recipe.aig, effort, cancellation));
    recipe.takeEasyGains();
    recipe.repeatRounds();
    return recipe.aig;
  }

  /**
   * Cuts the depth of outputs that miss their required level, for as little area as it can. No
   * output gets later than both its required and its present level. If the goal is out of reach,
   * outputs that miss it by clearly less than the worst one are left as they are.
   */
  public static Aig speedUp(Aig aig, DepthGoal goal, Effort effort, Cancellation cancellation) {
    Aig fast = Aigs.cleanup(aig);
    if (goal.totalMiss(fast) == 0) {
      return fast;
    }
    fast = Balancing.run(fast, goal.inputLevels(), cancellation);
    TwoLevelForms forms = new TwoLevelForms();
    int patience = effort == Effort.LOW ? 10 : effort == Effort.MEDIUM ? 40 : 200;
    long miss = goal.totalMiss(fast);
    long work = 0;
    while (miss > 0 && work < 8 * roundBudget(effort) + aig.size()) {
      Aig next = new SopBalancing(fast, goal, forms).run(cancellation);
      next = Balancing.run(next, goal.inputLevels(), cancellation);
      long gain = miss - goal.totalMiss(next);
      if (gain <= 0) {
        break;
      }
      fast = next;
      miss -= gain;
      // A pass that halves the miss is free, so that the longest chain ends up logarithmic.
      work += gain > miss / 2 ? 0 : fast.size();
      if (gain < miss / patience) {
        break;
      }
    }
    Recipes recipe = new Recipes(fast, goal.relaxedToFit(fast), effort, cancellation);
    recipe.recoverArea();
    return recipe.aig;
  }

  private static long roundBudget(Effort effort) {
    return switch (effort) {
      case LOW -> 0;
      case MEDIUM -> MEDIUM_ROUND_BUDGET;
      case HIGH -> 10L * MEDIUM_ROUND_BUDGET;
    };
  }

  private void takeEasyGains() {
    share();
    rewrite(false);
    aig = new Resubstitution(aig, limits).run(cancellation);
    share();
  }

  private void recoverArea() {
    rewrite(true);
    aig = new Resubstitution(aig, limits).run(cancellation);
    if (effort != Effort.LOW) {
      rewrite(true);
      resubstituteGlobally();
    }
  }

  /** Zero-cost moves and balancing shake the structure, so that the next pass finds more. */
  private void repeatRounds() {
    int maxRounds = effort == Effort.HIGH ? 12 : 3;
    int leastGainShare = effort == Effort.HIGH ? 1000 : 100;
    long work = 0;
    for (int round = 0; round < maxRounds; round++) {
      int before = aig.andCount();
      adopt(Balancing.run(aig, limits.inputLevels(), cancellation));
      rewrite(true);
      aig = new Refactoring(aig, limits).run(cancellation);
      share();
      if (effort != Effort.LOW) {
        rewrite(true);
        resubstituteGlobally();
      }
      work += before;
      if (before - aig.andCount() <= before / leastGainShare
          || work + aig.andCount() > roundBudget(effort)) {
        break;
      }
    }
    rewrite(false);
  }

  private void rewrite(boolean zeroCost) {
    aig = new Rewriting(aig, limits, zeroCost).run(cancellation);
  }

  private void resubstituteGlobally() {
    aig = new GlobalResubstitution(aig, limits, effort).run(cancellation);
  }

  private void share() {
    adopt(SelectSharing.run(aig, cancellation));
    adopt(PairSharing.run(aig, cancellation));
  }

  /** Takes the result of a pass that makes no promise about size or depth, if it does no harm. */
  private void adopt(Aig candidate) {
    if (candidate.andCount() <= aig.andCount() && limits.totalMiss(candidate) == 0) {
      aig = candidate;
    }
  }
}
