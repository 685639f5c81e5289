package dev.gatesmith.logic;

import dev.gatesmith.diag.Cancellation;
import java.util.List;

/**
 * Sequences of AIG passes. Each is deterministic, leaves its argument alone, and returns graphs
 * with the same inputs and outputs in the same order, the inputs first and no dangling nodes.
 */
public final class Recipes {
  private Recipes() {}

  /** Minimises the ANDs, whatever the depth. Returns versions for choices, the smallest first. */
  public static List<Aig> shrink(Aig aig, Effort effort, Cancellation cancellation) {
    Aig start = Sweeper.sweep(Aigs.cleanup(aig), effort, cancellation);
    DepthGoal goal = DepthGoal.unconstrained(aig);
    Aig middle = round(start, goal, cancellation);
    Aig end = round(round(middle, goal, cancellation), goal, cancellation);
    return List.of(end, middle, start);
  }

  /** Minimises the ANDs, making no output later than both its required and its present level. */
  public static Aig shrinkKeepingDepth(
      Aig aig, DepthGoal goal, Effort effort, Cancellation cancellation) {
    DepthGoal limits = goal.relaxedToFit(aig);
    Aig current = Aigs.cleanup(aig);
    for (int i = 0; i <= effort.ordinal(); i++) {
      current = round(current, limits, cancellation);
    }
    return current;
  }

  /** Cuts the depth of outputs that miss their required level, for as little area as it can. */
  public static Aig speedUp(Aig aig, DepthGoal goal, Effort effort, Cancellation cancellation) {
    Aig current = Balancing.run(aig, goal.inputLevels(), cancellation);
    TwoLevelForms forms = new TwoLevelForms();
    for (int i = 0; i < 3 + 2 * effort.ordinal(); i++) {
      current = new SopBalancing(current, goal, forms).run(cancellation);
    }
    return shrinkKeepingDepth(current, goal, Effort.LOW, cancellation);
  }

  private static Aig round(Aig aig, DepthGoal goal, Cancellation cancellation) {
    Aig current = Balancing.run(aig, goal.inputLevels(), cancellation);
    current = new Resubstitution(current, goal, 8, false).run(cancellation);
    current = new Refactoring(current, goal, 10, true).run(cancellation);
    return new Resubstitution(current, goal, 8, true).run(cancellation);
  }
}
