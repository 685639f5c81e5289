package dev.gatesmith.logic;

/**
 * A small part of a {@link Network} around one node: the leaves of a reconvergence-driven cut, then
 * nodes that depend on those leaves alone, each with its truth table. Members are numbered by slot,
 * fanins first.
 */
final class Window {
  static final int MAX_SLOTS = 192;

  private static final int MAX_CONE = 64;
  private static final int UNPLACED = -1;

  private final Network network;
  private final int maxLeaves;
  private final int[] nodes = new int[MAX_SLOTS];
  private final long[] tables;
  private int[] stampOf = new int[0];
  private int[] slotOf = new int[0];
  private int stamp;
  private int leafCount;
  private int size;
  private int words;

  Window(Network network, int maxLeaves) {
    this.network = network;
    this.maxLeaves = maxLeaves;
    tables = new long[MAX_SLOTS * TruthTables.wordCount(maxLeaves)];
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

  /** The truth tables, {@link #words} long each, by slot. */
  long[] tables() {
    return tables;
  }

  int words() {
    return words;
  }

  /** Finds the leaves below a node, passing through no node with more than so many fanouts. */
  void cut(int pivot, int maxFanouts) {
    if (stampOf.length < network.capacity()) {
      stampOf = new int[network.capacity()];
      slotOf = new int[network.capacity()];
    }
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
  }

  /** See {@link Network#detach}. */
  int detach(int pivot) {
    return network.detach(pivot, nodes, 0, leafCount);
  }

  void reattach(int pivot) {
    network.reattach(pivot, nodes, 0, leafCount);
  }

  /** Gives slots and tables to the leaves and the cone. The pivot gets the last slot. */
  void simulate(int pivot) {
    words = TruthTables.wordCount(leafCount);
    for (size = 0; size < leafCount; size++) {
      slotOf[nodes[size]] = size;
      for (int word = 0; word < words; word++) {
        tables[size * words + word] = TruthTables.variableWord(size, word);
      }
    }
    placeCone(pivot);
  }

  /** Adds an AND whose fanins are members. */
  void add(int node) {
    int a = network.fanin0(node);
    int b = network.fanin1(node);
    int first = slotOf[a >> 1] * words;
    int second = slotOf[b >> 1] * words;
    long firstMask = TruthTables.phaseMask(a);
    long secondMask = TruthTables.phaseMask(b);
    for (int word = 0, at = size * words; word < words; word++) {
      tables[at + word] = (tables[first + word] ^ firstMask) & (tables[second + word] ^ secondMask);
    }
    stampOf[node] = stamp;
    slotOf[node] = size;
    nodes[size++] = node;
  }

  private void placeCone(int node) {
    if (slotOf[node] == UNPLACED) {
      placeCone(network.fanin0(node) >> 1);
      placeCone(network.fanin1(node) >> 1);
      add(node);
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
