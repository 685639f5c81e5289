package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Looks for inputs that make a literal of an AIG true. The graph may grow between calls. */
public final class Satisfier {
  /** What a search found. */
  public enum Outcome {
    SATISFIED,
    IMPOSSIBLE,
    UNDECIDED
  }

  private final Prover prover;

  public Satisfier(Aig aig) {
    prover = new Prover(aig, new CdclSolver());
  }

  /** If it is satisfied, {@code inputs} gets the input literals that must be true. */
  public Outcome satisfy(int literal, int conflictLimit, IntArrayList inputs) {
    inputs.clear();
    if (literal == Aig.FALSE || literal == Aig.TRUE) {
      return literal == Aig.TRUE ? Outcome.SATISFIED : Outcome.IMPOSSIBLE;
    }
    Equivalence withFalse = prover.compare(literal, Aig.FALSE, conflictLimit);
    if (withFalse == Equivalence.DIFFERENT) {
      prover.counterexample(inputs);
      return Outcome.SATISFIED;
    }
    return withFalse == Equivalence.EQUAL ? Outcome.IMPOSSIBLE : Outcome.UNDECIDED;
  }
}
