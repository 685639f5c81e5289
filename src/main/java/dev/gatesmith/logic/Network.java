package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * An AIG that can be edited in place, with fanouts, reference counts and levels. Literals are those
 * of {@link Aig}. The edge {@code 2 * node + side} joins a node to one of its fanins.
 */
final class Network {
  /** Ends a list of fanout edges. The constant has no fanins, so no edge is 0. */
  static final int NO_EDGE = 0;

  private static final int ALIVE = -1;
  private static final int DELETED = -2;

  private final Aig source;
  private final int firstAnd;
  private int size;

  private int[] fanin = new int[0];
  private int[] nextEdge = new int[0];
  private int[] previousEdge = new int[0];
  private int[] firstEdge = new int[0];
  private int[] references = new int[0];
  private int[] outputReferences = new int[0];
  private int[] level = new int[0];
  private int[] required;

  /** By node: {@link #ALIVE}, {@link #DELETED}, or the literal that took its place. */
  private int[] fate = new int[0];

  private int[] buckets = new int[0];
  private int[] nextInBucket = new int[0];
  private final IntArrayList replaced = new IntArrayList();
  private final IntArrayList stack = new IntArrayList();

  /** The source must have its inputs first and no dangling nodes. Its nodes keep their numbers. */
  Network(Aig source, DepthGoal goal) {
    this.source = source;
    firstAnd = source.inputCount() + 1;
    size = firstAnd;
    level = Aigs.levels(source, goal.inputLevels());
    required = goal.requiredByNode(source);
    reserve(source.size() + source.size() / 2 + 16);
    Arrays.fill(fate, 0, firstAnd, ALIVE);
    for (int node = firstAnd; node < source.size(); node++) {
      addAnd(source.fanin0(node), source.fanin1(node));
    }
    for (int i = 0; i < source.outputCount(); i++) {
      outputReferences[source.output(i) >> 1]++;
      references[source.output(i) >> 1]++;
    }
  }

  int size() {
    return size;
  }

  /** A bound on node numbers that changes seldom, for sizing tables by node. */
  int capacity() {
    return fate.length;
  }

  boolean isAnd(int node) {
    return node >= firstAnd;
  }

  boolean isAlive(int node) {
    return fate[node] == ALIVE;
  }

  boolean drivesOutput(int node) {
    return outputReferences[node] > 0;
  }

  int fanin0(int node) {
    return fanin[2 * node];
  }

  int fanin1(int node) {
    return fanin[2 * node + 1];
  }

  /** The literal that an edge reads; {@code edge ^ 1} is the other edge of the same node. */
  int literalAt(int edge) {
    return fanin[edge];
  }

  int firstFanoutEdge(int node) {
    return firstEdge[node];
  }

  int nextFanoutEdge(int edge) {
    return nextEdge[edge];
  }

  int references(int node) {
    return references[node];
  }

  int level(int node) {
    return level[node];
  }

  int required(int node) {
    return required[node];
  }

  void updateLevel(int node) {
    level[node] = 1 + Math.max(level[fanin0(node) >> 1], level[fanin1(node) >> 1]);
  }

  /** The literal of this AND if it needs no new node, or else -1. */
  int findAnd(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (low == Aig.FALSE || low == (high ^ 1)) {
      return Aig.FALSE;
    }
    if (low == Aig.TRUE || low == high) {
      return high;
    }
    for (int node = buckets[bucket(a, b)]; node != 0; node = nextInBucket[node]) {
      int first = fanin0(node);
      if (first == a ? fanin1(node) == b : first == b && fanin1(node) == a) {
        return 2 * node;
      }
    }
    return -1;
  }

  int and(int a, int b) {
    int known = findAnd(a, b);
    if (known >= 0) {
      return known;
    }
    int node = addAnd(a, b);
    required[node] = DepthGoal.NEVER;
    return 2 * node;
  }

  /**
   * Takes away the references that a node's cone makes, down to the given leaves, so that the nodes
   * which only it uses show none. Returns how many nodes its removal would free, itself included.
   * The cone must be small, and {@link #reattach} must follow before any edit.
   */
  int detach(int node, int[] leaves, int leafCount) {
    for (int i = 0; i < leafCount; i++) {
      references[leaves[i]]++;
    }
    return dereference(node);
  }

  void reattach(int node, int[] leaves, int leafCount) {
    reference(node);
    for (int i = 0; i < leafCount; i++) {
      references[leaves[i]]--;
    }
  }

  private int dereference(int node) {
    int freed = 1;
    for (int edge = 2 * node; edge < 2 * node + 2; edge++) {
      int child = fanin[edge] >> 1;
      if (--references[child] == 0 && isAnd(child)) {
        freed += dereference(child);
      }
    }
    return freed;
  }

  private void reference(int node) {
    for (int edge = 2 * node; edge < 2 * node + 2; edge++) {
      int child = fanin[edge] >> 1;
      if (references[child]++ == 0 && isAnd(child)) {
        reference(child);
      }
    }
  }

  /**
   * Puts a literal, which must not depend on the node, in its place. Fanouts that become trivial or
   * duplicates are replaced in turn, and what is left unused is deleted.
   */
  void replace(int node, int literal) {
    replaced.clear();
    unhash(node);
    fate[node] = literal;
    replaced.add(node);
    for (int i = 0; i < replaced.size(); i++) {
      moveFanouts(replaced.getInt(i));
    }
    for (int i = 0; i < replaced.size(); i++) {
      releaseFanins(replaced.getInt(i));
    }
  }

  /** Deletes an AND that nothing reads, and the part of its cone that only it used. */
  void deleteIfUnused(int node) {
    if (references[node] == 0 && isAnd(node) && isAlive(node)) {
      unhash(node);
      fate[node] = DELETED;
      releaseFanins(node);
    }
  }

  /** The literal that stands for this one after all replacements. */
  int resolve(int literal) {
    int current = literal;
    while (fate[current >> 1] >= 0) {
      current = fate[current >> 1] ^ (current & 1);
    }
    return current;
  }

  Aig toAig() {
    Aig result = Aigs.withInputsOf(source);
    int[] copy = new int[size];
    for (int node = 0; node < size; node++) {
      copy[node] = isAnd(node) ? -1 : 2 * node;
    }
    for (int i = 0; i < source.outputCount(); i++) {
      int output = resolve(source.output(i));
      copyCone(output >> 1, result, copy);
      result.addOutput(Aig.translate(copy, output));
    }
    return result;
  }

  private void copyCone(int root, Aig result, int[] copy) {
    stack.add(root);
    while (!stack.isEmpty()) {
      int node = stack.topInt();
      if (copy[node] >= 0) {
        stack.popInt();
      } else if (copy[fanin0(node) >> 1] < 0) {
        stack.add(fanin0(node) >> 1);
      } else if (copy[fanin1(node) >> 1] < 0) {
        stack.add(fanin1(node) >> 1);
      } else {
        copy[node] =
            result.and(Aig.translate(copy, fanin0(node)), Aig.translate(copy, fanin1(node)));
      }
    }
  }

  private void moveFanouts(int node) {
    int literal = resolve(2 * node);
    int target = literal >> 1;
    required[target] = Math.min(required[target], required[node]);
    references[target] += outputReferences[node];
    outputReferences[target] += outputReferences[node];
    while (firstEdge[node] != NO_EDGE) {
      int edge = firstEdge[node];
      int fanout = edge >> 1;
      boolean alive = isAlive(fanout);
      if (alive) {
        unhash(fanout);
      }
      int phase = fanin[edge] & 1;
      disconnect(edge);
      connect(edge, literal ^ phase);
      if (alive) {
        int twin = findAnd(fanin0(fanout), fanin1(fanout));
        if (twin < 0) {
          hash(fanout);
        } else {
          fate[fanout] = twin;
          replaced.add(fanout);
        }
      }
    }
  }

  private void releaseFanins(int root) {
    stack.add(root);
    while (!stack.isEmpty()) {
      int node = stack.popInt();
      for (int edge = 2 * node; edge < 2 * node + 2; edge++) {
        int child = fanin[edge] >> 1;
        disconnect(edge);
        if (references[child] == 0 && isAnd(child) && isAlive(child)) {
          unhash(child);
          fate[child] = DELETED;
          stack.add(child);
        }
      }
    }
  }

  private int addAnd(int a, int b) {
    if (size == capacity()) {
      reserve(2 * size);
    }
    int node = size++;
    fate[node] = ALIVE;
    connect(2 * node, a);
    connect(2 * node + 1, b);
    hash(node);
    updateLevel(node);
    return node;
  }

  private void connect(int edge, int literal) {
    int child = literal >> 1;
    fanin[edge] = literal;
    references[child]++;
    nextEdge[edge] = firstEdge[child];
    previousEdge[edge] = NO_EDGE;
    previousEdge[firstEdge[child]] = edge;
    firstEdge[child] = edge;
  }

  private void disconnect(int edge) {
    int child = fanin[edge] >> 1;
    references[child]--;
    previousEdge[nextEdge[edge]] = previousEdge[edge];
    if (previousEdge[edge] == NO_EDGE) {
      firstEdge[child] = nextEdge[edge];
    } else {
      nextEdge[previousEdge[edge]] = nextEdge[edge];
    }
  }

  private int bucket(int a, int b) {
    int hash = Math.min(a, b) * 0x9e3779b1 + Math.max(a, b) * 0x85ebca6b;
    return (hash ^ hash >>> 15) & (buckets.length - 1);
  }

  private void hash(int node) {
    int bucket = bucket(fanin0(node), fanin1(node));
    nextInBucket[node] = buckets[bucket];
    buckets[bucket] = node;
  }

  private void unhash(int node) {
    int bucket = bucket(fanin0(node), fanin1(node));
    int before = buckets[bucket];
    if (before == node) {
      buckets[bucket] = nextInBucket[node];
      return;
    }
    while (nextInBucket[before] != node) {
      before = nextInBucket[before];
    }
    nextInBucket[before] = nextInBucket[node];
  }

  private void reserve(int capacity) {
    fanin = Arrays.copyOf(fanin, 2 * capacity);
    nextEdge = Arrays.copyOf(nextEdge, 2 * capacity);
    previousEdge = Arrays.copyOf(previousEdge, 2 * capacity);
    firstEdge = Arrays.copyOf(firstEdge, capacity);
    references = Arrays.copyOf(references, capacity);
    outputReferences = Arrays.copyOf(outputReferences, capacity);
    level = Arrays.copyOf(level, capacity);
    required = Arrays.copyOf(required, capacity);
    fate = Arrays.copyOf(fate, capacity);
    nextInBucket = new int[capacity];
    buckets = new int[4 * Integer.highestOneBit(capacity)];
    for (int node = firstAnd; node < size; node++) {
      if (isAlive(node)) {
        hash(node);
      }
    }
  }
}
