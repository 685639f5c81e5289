package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** One cut for each AND, and reference counts that tell which of those cuts the outputs need. */
final class CutCover {
  /** A switch that reaches further is not tried, so that long chains stay linear. */
  private static final int MAX_CHANGES = 200;

  private final int[] leaves;
  private final byte[] sizes;
  private final int[] areas;
  private final int[] references;
  private final IntArrayList stack = new IntArrayList();

  /** The counts changed by the last trial: a node for a rise, its complement for a fall. */
  private final IntArrayList changes = new IntArrayList();

  CutCover(int nodes) {
    leaves = new int[nodes * TruthTables.VARIABLES];
    sizes = new byte[nodes];
    areas = new int[nodes];
    references = new int[nodes];
  }

  int references(int node) {
    return references[node];
  }

  void clearReferences() {
    Arrays.fill(references, 0);
  }

  void addReference(int node) {
    references[node]++;
  }

  /** Sets a node's cut, and leaves the reference counts alone. */
  void set(int node, Cut cut, int area) {
    System.arraycopy(cut.leaves, 0, leaves, node * TruthTables.VARIABLES, cut.size);
    sizes[node] = (byte) cut.size;
    areas[node] = area;
  }

  /** Gives a needed node another cut if that makes the cover smaller; returns whether it did. */
  boolean switchIfSmaller(int node, Cut cut, int area) {
    changes.clear();
    stack.addElements(0, cut.leaves, 0, cut.size);
    int added = area + spread(1);
    pushLeaves(node);
    int removed = areas[node] + spread(-1);
    if (added < removed && changes.size() < MAX_CHANGES) {
      set(node, cut, area);
      return true;
    }
    for (int i = 0; i < changes.size(); i++) {
      int change = changes.getInt(i);
      references[Math.max(change, ~change)] += change < 0 ? 1 : -1;
    }
    return false;
  }

  /**
   * Changes the counts of the stacked nodes. Returns the area that comes into or goes out of use.
   */
  private int spread(int step) {
    int area = 0;
    while (!stack.isEmpty() && changes.size() < MAX_CHANGES) {
      int node = stack.popInt();
      references[node] += step;
      changes.add(step > 0 ? node : ~node);
      if (references[node] == Math.max(step, 0)) {
        area += areas[node];
        pushLeaves(node);
      }
    }
    stack.clear();
    return area;
  }

  private void pushLeaves(int node) {
    stack.addElements(stack.size(), leaves, node * TruthTables.VARIABLES, sizes[node]);
  }
}
