package dev.gatesmith.mapping;

import it.unimi.dsi.fastutil.ints.IntArrays;

/** The cuts of each node that some gate matches. A cut is an offset into one array. */
final class Cuts {
  private static final int HEADER = 2;

  private final int[] starts;
  private final int[] ends;
  private int[] data = new int[1024];
  private int used;

  Cuts(int nodes) {
    starts = new int[nodes];
    ends = new int[nodes];
  }

  /** A node's cuts must be added one after the other. */
  void add(int node, int matchList, int[] leaves, int from, int size) {
    if (ends[node] == 0) {
      starts[node] = used;
    }
    data = IntArrays.grow(data, used + HEADER + size);
    data[used] = size;
    data[used + 1] = matchList;
    System.arraycopy(leaves, from, data, used + HEADER, size);
    used += HEADER + size;
    ends[node] = used;
  }

  int first(int node) {
    return starts[node];
  }

  int end(int node) {
    return ends[node];
  }

  int next(int cut) {
    return cut + HEADER + data[cut];
  }

  int size(int cut) {
    return data[cut];
  }

  /** The matches that give one phase of the node. */
  int matchList(int cut, int phase) {
    return data[cut + 1] ^ phase;
  }

  /** The literal that a gate reads at a leaf, given its match's phases. */
  int literal(int cut, int leaf, int phases) {
    return 2 * data[cut + HEADER + leaf] + (phases >> leaf & 1);
  }
}
