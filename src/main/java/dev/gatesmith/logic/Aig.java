package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * An and-inverter graph with structural hashing. A literal is {@code 2 * node + inverted}. Node 0
 * is constant false, and fanins always precede their node. Inputs may be added at any time.
 */
public final class Aig {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  private static final int NOT_AND = -1;

  private int[] fanin0;
  private int[] fanin1;
  private int[] buckets;
  private int size = 1;
  private final IntArrayList inputs = new IntArrayList();
  private final IntArrayList outputs = new IntArrayList();

  public Aig() {
    this(64);
  }

  public Aig(int expectedNodes) {
    int capacity = Integer.highestOneBit(Math.max(expectedNodes, 32)) * 2;
    fanin0 = new int[capacity];
    fanin1 = new int[capacity];
    buckets = new int[2 * capacity];
    fanin0[0] = NOT_AND;
    fanin1[0] = NOT_AND;
  }

  /** The number of nodes: the constant, the inputs and the ANDs. */
  public int size() {
    return size;
  }

  public int andCount() {
    return size - 1 - inputs.size();
  }

  public boolean isAnd(int node) {
    return fanin0[node] != NOT_AND;
  }

  public boolean isInput(int node) {
    return node != 0 && fanin0[node] == NOT_AND;
  }

  /** The smaller fanin literal of an AND. */
  public int fanin0(int node) {
    return fanin0[node];
  }

  public int fanin1(int node) {
    return fanin1[node];
  }

  public int inputCount() {
    return inputs.size();
  }

  /** The literal of an input, by position. */
  public int input(int index) {
    return 2 * inputs.getInt(index);
  }

  /** The position of an input node. */
  public int inputIndex(int node) {
    return fanin1[node];
  }

  public int outputCount() {
    return outputs.size();
  }

  public int output(int index) {
    return outputs.getInt(index);
  }

  /** Returns the new input's literal. */
  public int addInput() {
    int node = addNode(NOT_AND, inputs.size());
    inputs.add(node);
    return 2 * node;
  }

  /** Returns the new output's position. */
  public int addOutput(int literal) {
    outputs.add(literal);
    return outputs.size() - 1;
  }

  public int and(int a, int b) {
    int known = findAnd(a, b);
    if (known >= 0) {
      return known;
    }
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    int node = addNode(low, high);
    buckets[bucket(low, high)] = node;
    return 2 * node;
  }

  /** The literal that {@link #and} would return if that needs no new node, or else -1. */
  public int findAnd(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (low == FALSE || low == (high ^ 1)) {
      return FALSE;
    }
    if (low == TRUE || low == high) {
      return high;
    }
    int node = buckets[bucket(low, high)];
    return node == 0 ? -1 : 2 * node;
  }

  public int or(int a, int b) {
    return and(a ^ 1, b ^ 1) ^ 1;
  }

  /** One structure serves all four phases of the operands, so that they share nodes. */
  public int xor(int a, int b) {
    int x = a & ~1;
    int y = b & ~1;
    return and(and(x, y) ^ 1, and(x ^ 1, y ^ 1) ^ 1) ^ ((a ^ b) & 1);
  }

  public int mux(int select, int ifFalse, int ifTrue) {
    if (ifFalse == ifTrue) {
      return ifTrue;
    }
    if (ifFalse == (ifTrue ^ 1)) {
      return xor(select, ifFalse);
    }
    if (ifTrue == TRUE || ifTrue == select) {
      return or(select, ifFalse);
    }
    if (ifFalse == TRUE || ifFalse == (select ^ 1)) {
      return or(select ^ 1, ifTrue);
    }
    return or(and(select, ifTrue), and(select ^ 1, ifFalse));
  }

  /** Translates a literal through a table of literals by node. */
  public static int translate(int[] literalOfNode, int literal) {
    return literalOfNode[literal >> 1] ^ (literal & 1);
  }

  private int addNode(int first, int second) {
    if (size == fanin0.length) {
      grow();
    }
    fanin0[size] = first;
    fanin1[size] = second;
    return size++;
  }

  private void grow() {
    fanin0 = Arrays.copyOf(fanin0, 2 * size);
    fanin1 = Arrays.copyOf(fanin1, 2 * size);
    buckets = new int[4 * size];
    for (int node = 1; node < size; node++) {
      if (isAnd(node)) {
        buckets[bucket(fanin0[node], fanin1[node])] = node;
      }
    }
  }

  /** The slot that holds this AND, or the empty one where it belongs. */
  private int bucket(int low, int high) {
    int mask = buckets.length - 1;
    int hash = low * 0x9e3779b1 + high * 0x85ebca6b;
    for (int slot = (hash ^ hash >>> 15) & mask; ; slot = (slot + 1) & mask) {
      int node = buckets[slot];
      if (node == 0 || (fanin0[node] == low && fanin1[node] == high)) {
        return slot;
      }
    }
  }
}
