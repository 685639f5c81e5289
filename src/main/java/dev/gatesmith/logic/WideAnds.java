package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Sees an AIG as ANDs of many operands: trees whose inner nodes have one uninverted reader. */
final class WideAnds {
  private final Aig aig;
  private final boolean[] root;

  WideAnds(Aig aig) {
    this.aig = aig;
    root = new boolean[aig.size()];
    int[] references = Aigs.references(aig);
    for (int node = 1; node < root.length; node++) {
      if (aig.isAnd(node) && references[node] > 0) {
        root[node] = true;
        absorb(aig.fanin0(node), references);
        absorb(aig.fanin1(node), references);
      }
    }
  }

  boolean isRoot(int node) {
    return root[node];
  }

  /** Fills the list with the operand literals of a root. They may repeat. */
  void collect(int node, IntArrayList operands) {
    operands.clear();
    operands.add(aig.fanin0(node));
    operands.add(aig.fanin1(node));
    int i = 0;
    while (i < operands.size()) {
      int operand = operands.getInt(i) >> 1;
      if (aig.isAnd(operand) && !root[operand]) {
        operands.set(i, aig.fanin0(operand));
        operands.add(aig.fanin1(operand));
      } else {
        i++;
      }
    }
  }

  private void absorb(int literal, int[] references) {
    if ((literal & 1) == 0 && references[literal >> 1] == 1) {
      root[literal >> 1] = false;
    }
  }
}
