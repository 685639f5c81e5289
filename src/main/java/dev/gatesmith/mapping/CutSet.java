package dev.gatesmith.mapping;

import dev.gatesmith.logic.TruthTables;
import java.util.Arrays;

/** The cuts of one node while they are chosen: sorted leaves and a truth table each. */
final class CutSet {
  static final int STRIDE = TruthTables.VARIABLES;

  final int[] sizes;
  final int[] leaves;
  final long[] tables;

  /** One bit for each leaf, hashed, to rule out merges and subsets quickly. */
  final long[] signatures;

  int count;

  CutSet(int capacity) {
    sizes = new int[capacity];
    leaves = new int[capacity * STRIDE];
    tables = new long[capacity];
    signatures = new long[capacity];
  }

  void addUnit(int node) {
    sizes[count] = 1;
    leaves[count * STRIDE] = node;
    tables[count] = TruthTables.variable(0);
    signatures[count++] = 1L << node;
  }

  /** Copies a cut into a slot. */
  void set(int slot, CutSet from, int cut) {
    sizes[slot] = from.sizes[cut];
    System.arraycopy(from.leaves, cut * STRIDE, leaves, slot * STRIDE, STRIDE);
    tables[slot] = from.tables[cut];
    signatures[slot] = from.signatures[cut];
  }

  /** Puts the union of two cuts' leaves into a slot, unless it has more than {@code limit}. */
  boolean unite(int slot, CutSet a, int cutA, CutSet b, int cutB, int limit) {
    int i = cutA * STRIDE;
    int j = cutB * STRIDE;
    int endA = i + a.sizes[cutA];
    int endB = j + b.sizes[cutB];
    int size = 0;
    while (i < endA || j < endB) {
      if (size == limit) {
        return false;
      }
      int left = i < endA ? a.leaves[i] : Integer.MAX_VALUE;
      int right = j < endB ? b.leaves[j] : Integer.MAX_VALUE;
      leaves[slot * STRIDE + size++] = Math.min(left, right);
      i += left <= right ? 1 : 0;
      j += right <= left ? 1 : 0;
    }
    sizes[slot] = size;
    signatures[slot] = a.signatures[cutA] | b.signatures[cutB];
    return true;
  }

  /** The function of another cut over the leaves of a slot, which include its own. */
  long spread(int slot, CutSet from, int cut) {
    long table = from.tables[cut];
    int position = sizes[slot] - 1;
    for (int leaf = from.sizes[cut] - 1; leaf >= 0; leaf--) {
      while (leaves[slot * STRIDE + position] != from.leaves[cut * STRIDE + leaf]) {
        position--;
      }
      if (position == leaf) {
        break;
      }
      table = TruthTables.swap(table, leaf, position);
    }
    return table;
  }

  /** Gives a slot its function, and drops the leaves that the function ignores. */
  void setFunction(int slot, long function) {
    long table = function;
    long signature = 0;
    int size = 0;
    for (int leaf = 0; leaf < sizes[slot]; leaf++) {
      if (TruthTables.dependsOn(table, leaf)) {
        if (size != leaf) {
          table = TruthTables.swap(table, size, leaf);
          leaves[slot * STRIDE + size] = leaves[slot * STRIDE + leaf];
        }
        signature |= 1L << leaves[slot * STRIDE + size++];
      }
    }
    sizes[slot] = size;
    tables[slot] = table;
    signatures[slot] = signature;
  }

  /** Whether one of the set's cuts has the same leaves as a slot. */
  boolean contains(int slot) {
    long signature = signatures[slot];
    int from = slot * STRIDE;
    for (int cut = 0; cut < count; cut++) {
      if (signatures[cut] == signature
          && Arrays.equals(
              leaves, cut * STRIDE, cut * STRIDE + sizes[cut], leaves, from, from + sizes[slot])) {
        return true;
      }
    }
    return false;
  }
}
