package dev.gatesmith.constraints;

/** A wire as a tree of resistors, in kOhm and fF. Node 0 is the root, and parents come first. */
public final class RcTree {
  private final int[] parents;
  private final float[] resistances;
  private final float[] capacitances;

  /** Takes over the arrays. A node's resistance is that to its parent. */
  public RcTree(int[] parents, float[] resistances, float[] capacitances) {
    this.parents = parents;
    this.resistances = resistances;
    this.capacitances = capacitances;
  }

  public int size() {
    return parents.length;
  }

  /**
   * The Elmore delay from one node to each: the sum, over the resistors on the way, of the
   * resistance times all capacitance behind it.
   *
   * @param pinLoads what pins add to each node's capacitance
   */
  public double[] delaysFrom(int source, double[] pinLoads) {
    double[] below = pinLoads.clone();
    for (int node = size() - 1; node >= 0; node--) {
      below[node] += capacitances[node];
      if (node > 0) {
        below[parents[node]] += below[node];
      }
    }
    double[] delays = new double[size()];
    boolean[] towardsRoot = new boolean[size()];
    for (int node = source; node > 0; node = parents[node]) {
      towardsRoot[node] = true;
      delays[parents[node]] = delays[node] + resistances[node] * (below[0] - below[node]);
    }
    for (int node = 1; node < size(); node++) {
      if (!towardsRoot[node]) {
        delays[node] = delays[parents[node]] + resistances[node] * below[node];
      }
    }
    return delays;
  }
}
