package dev.gatesmith.logic;

import java.util.Arrays;

/** The cuts of each node, packed into one array. */
final class CutStore {
  private int[] data = new int[1024];
  private int[] starts = new int[0];
  private byte[] counts = new byte[0];
  private int end;

  /** Sets a node's cuts. The trivial one is implied. */
  void put(int node, Cut[] cuts, int count) {
    if (node >= starts.length) {
      starts = Arrays.copyOf(starts, 2 * node + 64);
      counts = Arrays.copyOf(counts, starts.length);
    }
    if (end + count * (TruthTables.VARIABLES + 3) > data.length) {
      data = Arrays.copyOf(data, 2 * data.length);
    }
    starts[node] = end;
    counts[node] = (byte) count;
    for (int i = 0; i < count; i++) {
      Cut cut = cuts[i];
      data[end++] = cut.volume << 8 | cut.size;
      data[end++] = (int) cut.table;
      data[end++] = (int) (cut.table >> 32);
      for (int j = 0; j < cut.size; j++) {
        data[end++] = cut.leaves[j];
      }
    }
  }

  /** Loads a node's cuts, the trivial one first, and returns their number. */
  int get(int node, Cut[] cuts) {
    cuts[0].setTrivial(node);
    if (node >= starts.length) {
      return 1;
    }
    int at = starts[node];
    for (int i = 1; i <= counts[node]; i++) {
      Cut cut = cuts[i];
      cut.volume = data[at] >> 8;
      cut.size = data[at++] & 0xff;
      cut.signature = 0;
      cut.table = (data[at++] & 0xffffffffL) | (long) data[at++] << 32;
      for (int j = 0; j < cut.size; j++) {
        cut.signature |= 1L << data[at];
        cut.leaves[j] = data[at++];
      }
    }
    return counts[node] + 1;
  }
}
