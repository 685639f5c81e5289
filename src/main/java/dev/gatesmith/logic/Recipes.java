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
  /** Once the rounds have visited so many ANDs, each further one must promise more. */
  private static final int CHEAP_WORK = 20_000;

  private final Effort effort;
  private final Cancellation cancellation;
  private Aig aig;
  private DepthGoal limits;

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
   * outputs are sped up only until they miss it by as much as the worst one that can be improved.
   */
  public static Aig speedUp(Aig aig, DepthGoal goal, Effort effort, Cancellation cancellation) {
    Recipes recipe = new Recipes(aig, goal.relaxedToFit(aig), effort, cancellation);
    if (goal.totalMiss(recipe.aig) > 0) {
      recipe.cutDepth(goal);
      recipe.recoverArea();
    }
    return recipe.aig;
  }

  private void cutDepth(DepthGoal goal) {
    aig = Balancing.run(aig, goal.inputLevels(), cancellation);
    TwoLevelForms forms = new TwoLevelForms();
    long miss = goal.totalMiss(aig);
    long work = 0;
    boolean promising = true;
    while (miss > 0 && promising) {
      Aig next = new SopBalancing(aig, goal, forms).run(cancellation);
      next = Balancing.run(next, goal.inputLevels(), cancellation);
      long gain = miss - goal.totalMiss(next);
      if (gain > 0) {
        aig = next;
      }
      work += next.andCount();
      // A long chain shrinks by a large share each time, and ends up logarithmic at any effort.
      promising = gain > miss / 4 || isPromising(gain / (double) miss, work / 2);
      miss -= gain;
    }
    limits = goal.relaxedToFit(aig);
  }

  /** Whether a round's gain, as a share, justifies another that would bring the work to this. */
  private boolean isPromising(double gain, long work) {
    double least =
        switch (effort) {
          case LOW -> 0.1;
          case MEDIUM -> 0.01;
          case HIGH -> 0.001;
        };
    return gain > least * Math.max(1, work / (double) CHEAP_WORK);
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
    int maxRounds = effort == Effort.HIGH ? 16 : 5;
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
      if (!isPromising((before - aig.andCount()) / (before + 1.0), work + aig.andCount())) {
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
