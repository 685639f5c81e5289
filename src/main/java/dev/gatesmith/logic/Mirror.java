package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A growing AIG that holds the global function of any node of a {@link Network} on demand, with
 * simulation values for guessing and a prover for checking. Nothing in it is ever changed, so what
 * the solver has learnt stays true while the network is edited.
 */
final class Mirror {
  static final int WORDS = 8;

  private static final int RANDOM_WORDS = 2;
  private static final int PATTERNS_PER_COUNTEREXAMPLE = 4;
  private static final int CONFLICT_LIMIT = 50;
  private static final int UNKNOWN = -1;

  private final Network network;
  private final Aig aig;
  private final Prover prover;
  private final SplittableRandom random = new SplittableRandom(1);
  private final IntArrayList stack = new IntArrayList();
  private final IntArrayList counterexample = new IntArrayList();
  private int[] literalOf = new int[0];
  private long[] values;

  /** By node of the mirror: the count of counterexamples, plus one, that its values reflect. */
  private int[] versions;

  private int version = 1;
  private long simulated;

  Mirror(Network network, Aig source) {
    this.network = network;
    aig = Aigs.withInputsOf(source);
    prover = new Prover(aig, new CdclSolver());
    versions = new int[2 * source.size()];
    values = new long[WORDS * versions.length];
    for (int at = WORDS; at < WORDS * aig.size(); at++) {
      values[at] = random.nextLong();
    }
  }

  Aig aig() {
    return aig;
  }

  /** {@link #WORDS} values by node of the mirror. Only those just simulated are current. */
  long[] values() {
    return values;
  }

  long work() {
    return prover.work() + simulated / 4;
  }

  /** The mirror's literal for one of the network. */
  int literal(int networkLiteral) {
    if (literalOf.length < network.capacity()) {
      int known = literalOf.length;
      literalOf = Arrays.copyOf(literalOf, network.capacity());
      for (int node = known; node < literalOf.length; node++) {
        literalOf[node] = network.isAnd(node) ? UNKNOWN : 2 * node;
      }
    }
    if (literalOf[networkLiteral >> 1] == UNKNOWN) {
      copyCone(networkLiteral >> 1);
    }
    return Aig.translate(literalOf, networkLiteral);
  }

  /** To be called for a node of the network whose function may change. */
  void forget(int node) {
    literalOf[node] = UNKNOWN;
  }

  /** Brings the values of a literal's node up to date. */
  void simulate(int literal) {
    if (versions.length < aig.size()) {
      versions = Arrays.copyOf(versions, 2 * aig.size());
      values = Arrays.copyOf(values, WORDS * versions.length);
    }
    if (isStale(literal >> 1)) {
      stack.add(literal >> 1);
    }
    while (!stack.isEmpty()) {
      int node = stack.topInt();
      int a = aig.fanin0(node);
      int b = aig.fanin1(node);
      if (isStale(a >> 1)) {
        stack.add(a >> 1);
      } else if (isStale(b >> 1)) {
        stack.add(b >> 1);
      } else {
        TruthTables.and(values, WORDS, stack.popInt(), a, b);
        versions[node] = version;
        simulated++;
      }
    }
  }

  /** Compares two literals of the mirror. A difference is added to the simulation patterns. */
  Equivalence compare(int a, int b) {
    if (a == b || prover.equalByTables(a, b)) {
      return Equivalence.EQUAL;
    }
    Equivalence verdict = prover.compare(a, b, CONFLICT_LIMIT);
    if (verdict == Equivalence.DIFFERENT) {
      prover.counterexample(counterexample);
      addPatterns();
    }
    return verdict;
  }

  /** Overwrites the oldest counterexample with the new one and some near misses of it. */
  private void addPatterns() {
    int position = version++ * PATTERNS_PER_COUNTEREXAMPLE % ((WORDS - RANDOM_WORDS) * Long.SIZE);
    int word = position / Long.SIZE;
    long bits = ((1L << PATTERNS_PER_COUNTEREXAMPLE) - 1) << position;
    for (int i = 0; i < counterexample.size(); i++) {
      int literal = counterexample.getInt(i);
      int at = (literal >> 1) * WORDS + word;
      long flips = Signatures.sparseWord(random, 3) & ~(1L << position);
      values[at] = (values[at] & ~bits) | ((~TruthTables.phaseMask(literal) ^ flips) & bits);
    }
  }

  private boolean isStale(int node) {
    return versions[node] != version && aig.isAnd(node);
  }

  private void copyCone(int root) {
    stack.add(root);
    while (!stack.isEmpty()) {
      int node = stack.topInt();
      int a = network.fanin0(node);
      int b = network.fanin1(node);
      if (literalOf[a >> 1] == UNKNOWN) {
        stack.add(a >> 1);
      } else if (literalOf[b >> 1] == UNKNOWN) {
        stack.add(b >> 1);
      } else {
        literalOf[stack.popInt()] =
            aig.and(Aig.translate(literalOf, a), Aig.translate(literalOf, b));
      }
    }
  }
}
