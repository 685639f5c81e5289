package dev.gatesmith.logic;

import dev.gatesmith.diag.Cancellation;
import java.util.List;

/** Whether two circuits, or two signals, compute the same function. */
public enum Equivalence {
  EQUAL,
  DIFFERENT,
  UNDECIDED;

  /**
   * Compares two graphs output by output, with inputs matched by position.
   *
   * @param conflictLimit the SAT conflicts allowed for each output
   */
  public static Equivalence check(Aig a, Aig b, int conflictLimit) {
    Aig both = Aigs.union(List.of(a, b));
    Sweeper sweeper = new Sweeper(both, new CdclSolver(), Effort.HIGH);
    Aig swept = sweeper.run(new Cancellation());
    Equivalence result = EQUAL;
    for (int i = 0; i < a.outputCount() && result != DIFFERENT; i++) {
      Equivalence output =
          sweeper.compare(swept.output(i), swept.output(a.outputCount() + i), conflictLimit);
      if (output != EQUAL) {
        result = output;
      }
    }
    return result;
  }
}
