package dev.gatesmith.logic;

import dev.gatesmith.diag.Cancellation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * SAT sweeping: copies an AIG, and merges each node into an earlier one that is proved to have its
 * function. A merged node stays in the copy, without fanout, where it can serve as a choice.
 */
final class Sweeper {
  private static final int NOT_MERGED = -1;
  private static final int MAX_ATTEMPTS = 4;
  private static final int BASE_WORK = 400_000;

  private final Aig source;
  private final Aig result;
  private final Signatures signatures;
  private final Prover prover;
  private final int[] copy;
  private final int[] mergedInto;
  private final IntArrayList counterexample = new IntArrayList();
  private final int conflictLimit;
  private final int workPerNode;

  Sweeper(Aig source, SatSolver solver, Effort effort) {
    this.source = source;
    result = Aigs.withInputsOf(source);
    signatures = new Signatures(source);
    prover = new Prover(result, solver);
    copy = Aigs.inputCopies(source, result);
    mergedInto = new int[source.size()];
    Arrays.fill(mergedInto, NOT_MERGED);
    conflictLimit = effort == Effort.HIGH ? 1000 : 300;
    workPerNode =
        switch (effort) {
          case LOW -> 30;
          case MEDIUM -> 200;
          case HIGH -> 3000;
        };
  }

  /** The graph with equal nodes merged and nothing dangling. */
  static Aig sweep(Aig aig, Effort effort, Cancellation cancellation) {
    return Aigs.cleanup(new Sweeper(aig, new CdclSolver(), effort).run(cancellation));
  }

  /** Returns the copy, which has its inputs first. Call once. */
  Aig run(Cancellation cancellation) {
    signatures.add(0);
    for (int node = 1; node < source.size(); node++) {
      if (source.isAnd(node)) {
        cancellation.check();
        copy[node] = copyAndMerge(node);
      } else {
        signatures.add(node);
      }
    }
    Aigs.copyOutputs(source, result, copy);
    return result;
  }

  /** The literal that a node of the copy was merged into, or else its own. */
  int representative(int node) {
    return mergedInto[node] == NOT_MERGED ? 2 * node : mergedInto[node];
  }

  /** Compares two literals of the copy. */
  Equivalence compare(int a, int b, int conflicts) {
    return a == b ? Equivalence.EQUAL : prover.compare(a, b, conflicts);
  }

  private int copyAndMerge(int node) {
    int known = result.size();
    int literal = Aigs.copyAnd(source, node, result, copy);
    if (literal >> 1 < known) {
      return representative(literal >> 1) ^ (literal & 1);
    }
    int candidate = -1;
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      candidate = signatures.nextCandidate(node, candidate);
      if (candidate < 0) {
        break;
      }
      int target = copy[candidate] ^ signatures.phase(node, candidate);
      Equivalence verdict = prove(literal, target, node);
      if (verdict == Equivalence.EQUAL) {
        mergedInto[literal >> 1] = target;
        return target;
      }
      if (verdict == Equivalence.DIFFERENT) {
        prover.counterexample(counterexample);
        signatures.refine(counterexample);
        candidate = -1;
      }
    }
    signatures.add(node);
    return literal;
  }

  /** The work allowed grows as the sweep advances, so that hard logic cannot starve the rest. */
  private Equivalence prove(int literal, int target, int progress) {
    if (prover.equalByTables(literal, target)) {
      return Equivalence.EQUAL;
    }
    long allowed = BASE_WORK + (long) workPerNode * (progress + source.size()) / 2;
    if (prover.work() < 2 * allowed && target > Aig.TRUE && prover.equalLocally(literal, target)) {
      return Equivalence.EQUAL;
    }
    return prover.work() < allowed
        ? prover.compare(literal, target, conflictLimit)
        : Equivalence.UNDECIDED;
  }
}
