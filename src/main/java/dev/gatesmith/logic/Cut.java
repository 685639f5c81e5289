package dev.gatesmith.logic;

/** A set of at most six nodes, in rising order, and a node's function of them. Reused in loops. */
final class Cut {
  final int[] leaves = new int[TruthTables.VARIABLES];
  int size;
  long table;

  /** The ANDs between the node and the leaves, counted once for each path. */
  int volume;

  /** One bit for each leaf, by its number modulo 64, to rule out merges quickly. */
  long signature;

  void setTrivial(int node) {
    leaves[0] = node;
    size = 1;
    volume = 0;
    signature = 1L << node;
    table = TruthTables.variable(0);
  }

  /** Becomes the AND of two cuts, each inverted if its literal is. Fails if over the leaf limit. */
  boolean merge(Cut a, int literalA, Cut b, int literalB, int limit) {
    signature = a.signature | b.signature;
    if (Long.bitCount(signature) > limit) {
      return false;
    }
    int i = 0;
    int j = 0;
    for (size = 0; i < a.size || j < b.size; size++) {
      if (size == limit) {
        return false;
      }
      int first = i < a.size ? a.leaves[i] : Integer.MAX_VALUE;
      int second = j < b.size ? b.leaves[j] : Integer.MAX_VALUE;
      leaves[size] = Math.min(first, second);
      i += first <= second ? 1 : 0;
      j += second <= first ? 1 : 0;
    }
    volume = Math.min(a.volume + b.volume + 1, Short.MAX_VALUE);
    table =
        (spread(a) ^ TruthTables.phaseMask(literalA))
            & (spread(b) ^ TruthTables.phaseMask(literalB));
    return true;
  }

  /** Whether every leaf of this cut is one of the other's. */
  boolean isWithin(Cut other) {
    if ((signature & ~other.signature) != 0) {
      return false;
    }
    int found = 0;
    for (int i = 0; i < other.size && found < size; i++) {
      found += other.leaves[i] == leaves[found] ? 1 : 0;
    }
    return found == size;
  }

  static Cut[] array(int length) {
    Cut[] cuts = new Cut[length];
    for (int i = 0; i < length; i++) {
      cuts[i] = new Cut();
    }
    return cuts;
  }

  /** A smaller cut's function over this cut's leaves. */
  private long spread(Cut part) {
    long result = part.table;
    for (int from = part.size - 1, to = size - 1; from >= 0 && from < to; to--) {
      if (leaves[to] == part.leaves[from]) {
        result = TruthTables.swap(result, from--, to);
      }
    }
    return result;
  }
}
