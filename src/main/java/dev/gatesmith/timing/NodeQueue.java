package dev.gatesmith.timing;

/** Nodes that wait for work, lowest rank first, each with flags that say what work. */
final class NodeQueue {
  private final byte[] flags;
  private final long[] heap;
  private int size;

  NodeQueue(int nodes) {
    flags = new byte[nodes];
    heap = new long[nodes];
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** A node that is waiting already keeps its place and gains the flags. */
  void add(int node, int rank, int work) {
    if (flags[node] == 0) {
      long key = (long) rank << 32 | node;
      int at = size++;
      while (at > 0 && heap[(at - 1) >> 1] > key) {
        heap[at] = heap[(at - 1) >> 1];
        at = (at - 1) >> 1;
      }
      heap[at] = key;
    }
    flags[node] |= (byte) work;
  }

  int first() {
    return (int) heap[0];
  }

  /** Removes the first node and returns its flags. */
  int remove() {
    int node = first();
    long key = heap[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && heap[child + 1] < heap[child]) {
        child++;
      }
      if (heap[child] >= key) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = key;
    int work = flags[node];
    flags[node] = 0;
    return work;
  }

  void clear() {
    while (size > 0) {
      flags[(int) heap[--size]] = 0;
    }
  }
}
