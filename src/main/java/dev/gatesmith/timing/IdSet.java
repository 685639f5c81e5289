package dev.gatesmith.timing;

/** A set of small numbers, in the order of their adding, that is cleared in time by its size. */
final class IdSet {
  private final boolean[] members;
  private final int[] ids;
  private int size;

  IdSet(int limit) {
    members = new boolean[limit];
    ids = new int[limit];
  }

  void add(int id) {
    if (!members[id]) {
      members[id] = true;
      ids[size++] = id;
    }
  }

  int size() {
    return size;
  }

  int get(int index) {
    return ids[index];
  }

  /** Keeps only the first members. */
  void truncate(int kept) {
    while (size > kept) {
      members[ids[--size]] = false;
    }
  }

  void clear() {
    truncate(0);
  }
}
