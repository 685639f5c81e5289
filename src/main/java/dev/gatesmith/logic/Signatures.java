package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Sorts the nodes of an AIG into classes that simulation cannot tell apart, up to inversion. The
 * patterns are random at first; counterexamples refine the classes later.
 */
final class Signatures {
  private static final int RANDOM_WORDS = 24;

  private final Aig aig;
  private final SplittableRandom random = new SplittableRandom(1);
  private final long[] hashes;
  private final boolean[] inverted;
  private final long[] values;

  /** By node: how many of the pending counterexamples its word of values reflects. */
  private final byte[] freshness;

  private final int[] firstInBucket;
  private final int[] lastInBucket;
  private final int[] next;
  private final IntArrayList members = new IntArrayList();
  private final IntArrayList stack = new IntArrayList();
  private int pending;

  Signatures(Aig aig) {
    this.aig = aig;
    hashes = new long[aig.size()];
    inverted = new boolean[aig.size()];
    values = new long[aig.size()];
    freshness = new byte[aig.size()];
    next = new int[aig.size()];
    firstInBucket = new int[4 * Integer.highestOneBit(aig.size())];
    lastInBucket = new int[firstInBucket.length];
    Arrays.fill(firstInBucket, -1);
    simulate();
    for (int node = 0; node < values.length; node++) {
      inverted[node] = values[node] != 0;
    }
    for (int word = 0; word < RANDOM_WORDS; word++) {
      randomiseInputs(word % 4);
      simulate();
      absorb();
    }
    randomiseInputs(0);
    simulate();
  }

  /** 1 if the nodes can only be each other's complement, 0 if they can only be equal. */
  int phase(int a, int b) {
    return inverted[a] == inverted[b] ? 0 : 1;
  }

  /** Makes a node a candidate for later ones. */
  void add(int node) {
    members.add(node);
    link(node);
  }

  /** The next candidate that looks like the node, after the given one or -1; -1 if none is left. */
  int nextCandidate(int node, int previous) {
    int candidate = previous < 0 ? firstInBucket[bucket(node)] : next[previous];
    for (int scanned = 0; candidate >= 0 && scanned < 2 * Long.SIZE; scanned++) {
      if (hashes[candidate] == hashes[node]
          && (value(node) ^ value(candidate)) == -phase(node, candidate)) {
        return candidate;
      }
      candidate = next[candidate];
    }
    return -1;
  }

  /** Adds a pattern that sets these input literals. Any walk over candidates must start again. */
  void refine(IntArrayList trueInputs) {
    long bit = 1L << pending++;
    for (int i = 0; i < trueInputs.size(); i++) {
      int literal = trueInputs.getInt(i);
      values[literal >> 1] =
          (values[literal >> 1] & ~bit) | (bit & ~TruthTables.phaseMask(literal));
    }
    if (pending == Long.SIZE) {
      simulate();
      absorb();
      simulateNeighbours();
      pending = 0;
      Arrays.fill(freshness, (byte) 0);
      Arrays.fill(firstInBucket, -1);
      for (int i = 0; i < members.size(); i++) {
        link(members.getInt(i));
      }
    }
  }

  /** Patterns close to counterexamples tend to reach the same rarely active logic. */
  private void simulateNeighbours() {
    for (int i = 0; i < aig.inputCount(); i++) {
      values[aig.input(i) >> 1] ^= sparseWord(random, 4);
    }
    simulate();
    absorb();
  }

  /** Wide ANDs and ORs seldom switch under even odds, so some words lean towards 0 or 1. */
  private void randomiseInputs(int kind) {
    for (int i = 0; i < aig.inputCount(); i++) {
      values[aig.input(i) >> 1] =
          kind < 2 ? random.nextLong() : sparseWord(random, 3) ^ -(kind & 1);
    }
  }

  /** A random word in which one bit in 2^halvings is set. */
  static long sparseWord(SplittableRandom random, int halvings) {
    long word = -1;
    for (int i = 0; i < halvings; i++) {
      word &= random.nextLong();
    }
    return word;
  }

  private void simulate() {
    for (int node = 1; node < values.length; node++) {
      if (aig.isAnd(node)) {
        evaluate(node);
      }
    }
  }

  private void evaluate(int node) {
    int a = aig.fanin0(node);
    int b = aig.fanin1(node);
    values[node] =
        (values[a >> 1] ^ TruthTables.phaseMask(a)) & (values[b >> 1] ^ TruthTables.phaseMask(b));
  }

  private void absorb() {
    for (int node = 0; node < values.length; node++) {
      long mixed =
          (hashes[node] ^ (inverted[node] ? ~values[node] : values[node])) * 0x9e3779b97f4a7c15L;
      hashes[node] = mixed ^ mixed >>> 29;
    }
  }

  /**
   * A node's values under the pending counterexamples, simulating only the stale part of its cone.
   */
  private long value(int root) {
    if (isStale(root)) {
      stack.add(root);
    }
    while (!stack.isEmpty()) {
      int node = stack.topInt();
      if (isStale(aig.fanin0(node) >> 1)) {
        stack.add(aig.fanin0(node) >> 1);
      } else if (isStale(aig.fanin1(node) >> 1)) {
        stack.add(aig.fanin1(node) >> 1);
      } else {
        evaluate(stack.popInt());
        freshness[node] = (byte) pending;
      }
    }
    return values[root];
  }

  private boolean isStale(int node) {
    return freshness[node] != pending && aig.isAnd(node);
  }

  private int bucket(int node) {
    return (int) hashes[node] & (firstInBucket.length - 1);
  }

  private void link(int node) {
    int bucket = bucket(node);
    if (firstInBucket[bucket] < 0) {
      firstInBucket[bucket] = node;
    } else {
      next[lastInBucket[bucket]] = node;
    }
    lastInBucket[bucket] = node;
    next[node] = -1;
  }
}
