package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Sees an AIG as ANDs and XORs of many operands: trees of one kind of gate, whose inner nodes
 * nothing else reads.
 */
final class WideGates {
  private final Aig aig;
  private final int[] references;
  private final boolean[] root;
  private final boolean[] xor;

  WideGates(Aig aig) {
    this.aig = aig;
    references = Aigs.references(aig);
    root = new boolean[aig.size()];
    xor = new boolean[aig.size()];
    boolean[] half = new boolean[aig.size()];
    for (int node = aig.size() - 1; node > 0; node--) {
      if (aig.isAnd(node) && references[node] > 0 && !half[node]) {
        root[node] = true;
        xor[node] = isPrivateXor(node);
        half[aig.fanin0(node) >> 1] = xor[node];
        half[aig.fanin1(node) >> 1] = xor[node];
      }
    }
    for (int node = 1; node < root.length; node++) {
      if (root[node]) {
        absorb(operand(node, 0), xor[node]);
        absorb(operand(node, 1), xor[node]);
      }
    }
  }

  boolean isRoot(int node) {
    return root[node];
  }

  boolean isXor(int node) {
    return xor[node];
  }

  int references(int node) {
    return references[node];
  }

  /** Fills the list with the operand literals of a root. They may repeat. */
  void collect(int node, IntArrayList operands) {
    operands.clear();
    operands.add(operand(node, 0));
    operands.add(operand(node, 1));
    int i = 0;
    while (i < operands.size()) {
      int literal = operands.getInt(i);
      if (aig.isAnd(literal >> 1) && !root[literal >> 1]) {
        operands.set(i, operand(literal >> 1, 0) ^ (literal & 1));
        operands.add(operand(literal >> 1, 1));
      } else {
        i++;
      }
    }
  }

  /** An XOR node is !(a b) !(!a !b), so either half has its operands. */
  private int operand(int node, int side) {
    int gate = xor[node] ? aig.fanin0(node) >> 1 : node;
    return side == 0 ? aig.fanin0(gate) : aig.fanin1(gate);
  }

  private boolean isPrivateXor(int node) {
    int a = aig.fanin0(node) >> 1;
    int b = aig.fanin1(node) >> 1;
    return (aig.fanin0(node) & aig.fanin1(node) & 1) == 1
        && references[a] == 1
        && references[b] == 1
        && aig.isAnd(a)
        && aig.isAnd(b)
        && aig.fanin0(a) == (aig.fanin0(b) ^ 1)
        && aig.fanin1(a) == (aig.fanin1(b) ^ 1);
  }

  private void absorb(int literal, boolean intoXor) {
    int node = literal >> 1;
    if (xor[node] == intoXor
        && (intoXor ? references[node] == 2 : references[node] == 1 && (literal & 1) == 0)) {
      root[node] = false;
    }
  }
}
