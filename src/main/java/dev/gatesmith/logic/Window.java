package dev.gatesmith.logic;

/**
 * A small part of a {@link Network} around one node, the pivot: the leaves of a
 * reconvergence-driven cut, then nodes that depend on those leaves alone. Members are numbered by
 * slot, fanins first.
 */
final class Window {
  static final int MAX_SLOTS = 500;

  private static final int MAX_CONE = 64;
  private static final int MAX_FANOUTS_SCANNED = 80;
  private static final int UNPLACED = -1;

  private final Network network;
  private final int maxLeaves;
  private final int[] nodes = new int[MAX_SLOTS];
  private int[] stampOf = new int[0];
  private int[] slotOf = new int[0];
  private int stamp;
  private int pivot;
  private int leafCount;
  private int size;

  Window(Network network, int maxLeaves) {
    this.network = network;
    this.maxLeaves = maxLeaves;
  }

  int size() {
    return size;
  }

  int leafCount() {
    return leafCount;
  }

  int node(int slot) {
    return nodes[slot];
  }

  int slot(int node) {
    return slotOf[node];
  }

  boolean contains(int node) {
    return stampOf[node] == stamp;
  }

  /**
   * Becomes a node's cone, passing through no node with more than so many fanouts, and detaches it
   * until {@link #close}. Returns the number of nodes that the pivot's removal would free.
   */
  int open(int pivotNode, int maxFanouts) {
    if (stampOf.length < network.capacity()) {
      stampOf = new int[network.capacity()];
      slotOf = new int[network.capacity()];
    }
    pivot = pivotNode;
    stamp++;
    leafCount = 0;
    addLeaf(pivot);
    int next = 0;
    for (int cone = 0; next >= 0 && cone < MAX_CONE; cone++) {
      int node = nodes[next];
      nodes[next] = nodes[--leafCount];
      addLeaf(network.fanin0(node) >> 1);
      addLeaf(network.fanin1(node) >> 1);
      next = cheapestLeaf(maxFanouts);
    }
    for (size = 0; size < leafCount; size++) {
      slotOf[nodes[size]] = size;
    }
    placeCone(pivot);
    return network.detach(pivot, nodes, leafCount);
  }

  void close() {
    network.reattach(pivot, nodes, leafCount);
  }

  /** Adds the nodes beside the cone whose fanins are members, and that outlive the pivot. */
  void addSideNodes() {
    for (int slot = 0; slot < size; slot++) {
      if (survives(nodes[slot])) {
        addFanoutsOf(nodes[slot]);
      }
    }
  }

  /** Whether a member may be used, at no cost and in time, to express the pivot. */
  boolean isDivisor(int slot) {
    return survives(nodes[slot]) && network.level(nodes[slot]) <= network.required(pivot);
  }

  /** Writes the members' truth tables by slot, and returns the length of each. */
  int simulate(long[] tables) {
    int words = TruthTables.wordCount(leafCount);
    for (int slot = 0; slot < leafCount; slot++) {
      for (int word = 0; word < words; word++) {
        tables[slot * words + word] = TruthTables.variableWord(slot, word);
      }
    }
    for (int slot = leafCount; slot < size; slot++) {
      int a = network.fanin0(nodes[slot]);
      int b = network.fanin1(nodes[slot]);
      TruthTables.and(
          tables, words, slot, 2 * slotOf[a >> 1] + (a & 1), 2 * slotOf[b >> 1] + (b & 1));
    }
    return words;
  }

  /** A hash of all that a search among the members can see: their wiring and which are divisors. */
  long shape() {
    long hash = leafCount << 8 | slotOf[pivot];
    for (int slot = 0; slot < size; slot++) {
      int item = isDivisor(slot) ? 1 : 0;
      if (slot >= leafCount) {
        int a = network.fanin0(nodes[slot]);
        int b = network.fanin1(nodes[slot]);
        item |= (2 * slotOf[a >> 1] + (a & 1)) << 1 | (2 * slotOf[b >> 1] + (b & 1)) << 12;
      }
      hash = (Long.rotateLeft(hash, 23) ^ item) * 0x9e3779b97f4a7c15L;
    }
    return hash;
  }

  private boolean survives(int node) {
    return node != pivot && network.references(node) > 0;
  }

  private void addFanoutsOf(int node) {
    int edge = network.firstFanoutEdge(node);
    for (int scanned = 0; edge != Network.NO_EDGE && scanned < MAX_FANOUTS_SCANNED; scanned++) {
      int sibling = network.literalAt(edge ^ 1) >> 1;
      int fanout = edge >> 1;
      if (contains(sibling) && !contains(fanout) && sibling != pivot && size < MAX_SLOTS) {
        place(fanout);
        network.updateLevel(fanout);
      }
      edge = network.nextFanoutEdge(edge);
    }
  }

  private void place(int node) {
    stampOf[node] = stamp;
    slotOf[node] = size;
    nodes[size++] = node;
  }

  private void placeCone(int node) {
    if (slotOf[node] == UNPLACED) {
      placeCone(network.fanin0(node) >> 1);
      placeCone(network.fanin1(node) >> 1);
      place(node);
    }
  }

  private void addLeaf(int node) {
    if (!contains(node)) {
      stampOf[node] = stamp;
      slotOf[node] = UNPLACED;
      nodes[leafCount++] = node;
    }
  }

  /** The position of the leaf whose expansion adds the fewest leaves, or -1 if none fits. */
  private int cheapestLeaf(int maxFanouts) {
    int best = -1;
    int bestCost = maxLeaves - leafCount + 1;
    int bestLevel = Integer.MIN_VALUE;
    for (int i = 0; i < leafCount; i++) {
      int node = nodes[i];
      if (!network.isAnd(node)) {
        continue;
      }
      int cost =
          (contains(network.fanin0(node) >> 1) ? 0 : 1)
              + (contains(network.fanin1(node) >> 1) ? 0 : 1);
      if (cost == 2 && network.references(node) > maxFanouts) {
        continue;
      }
      if (cost < bestCost || (cost == bestCost && network.level(node) > bestLevel)) {
        best = i;
        bestCost = cost;
        bestLevel = network.level(node);
      }
    }
    return best;
  }
}
