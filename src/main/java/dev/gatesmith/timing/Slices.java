package dev.gatesmith.timing;

import java.util.Arrays;

/**
 * A short list of items for each node, all in one pool. An item is some int keys and four floats.
 * While it is recording, the lists that are saved before a change can be put back.
 */
final class Slices {
  static final int VALUES = 4;

  int[] keys;
  float[] values;

  private final int keysPerItem;

  /** For each node, its first item and the item after its last. */
  private final int[] bounds;

  private final int[] capacities;
  private int used;

  private boolean recording;
  private int[] savedKeys = new int[256];
  private float[] savedValues = new float[256];
  private int savedKeyCount;
  private int savedValueCount;

  Slices(int nodes, int keysPerItem, int expectedItems) {
    this.keysPerItem = keysPerItem;
    bounds = new int[2 * nodes];
    capacities = new int[nodes];
    keys = new int[expectedItems * keysPerItem];
    values = new float[expectedItems * VALUES];
  }

  int start(int node) {
    return bounds[2 * node];
  }

  int end(int node) {
    return bounds[2 * node + 1];
  }

  void clear() {
    Arrays.fill(bounds, 0);
    Arrays.fill(capacities, 0);
    used = 0;
  }

  /** Gives a node this many items, whose contents are undefined, and returns the first. */
  int resize(int node, int count) {
    if (count > capacities[node]) {
      if ((used + count) * VALUES > values.length) {
        int size = (used + count) * 3 / 2;
        keys = Arrays.copyOf(keys, size * keysPerItem);
        values = Arrays.copyOf(values, size * VALUES);
      }
      bounds[2 * node] = used;
      capacities[node] = count;
      used += count;
    }
    bounds[2 * node + 1] = bounds[2 * node] + count;
    return bounds[2 * node];
  }

  /** Starts or stops recording, and forgets what was saved. */
  void record(boolean on) {
    recording = on;
    savedKeyCount = 0;
    savedValueCount = 0;
  }

  void save(int node) {
    if (!recording) {
      return;
    }
    int count = end(node) - start(node);
    if (savedKeyCount + count * keysPerItem + 2 > savedKeys.length) {
      savedKeys = Arrays.copyOf(savedKeys, 2 * (savedKeyCount + count * keysPerItem + 2));
    }
    if (savedValueCount + count * VALUES > savedValues.length) {
      savedValues = Arrays.copyOf(savedValues, 2 * (savedValueCount + count * VALUES));
    }
    System.arraycopy(
        keys, start(node) * keysPerItem, savedKeys, savedKeyCount, count * keysPerItem);
    System.arraycopy(values, start(node) * VALUES, savedValues, savedValueCount, count * VALUES);
    savedKeyCount += count * keysPerItem;
    savedValueCount += count * VALUES;
    savedKeys[savedKeyCount++] = count;
    savedKeys[savedKeyCount++] = node;
  }

  void restore() {
    while (savedKeyCount > 0) {
      int node = savedKeys[--savedKeyCount];
      int count = savedKeys[--savedKeyCount];
      int first = resize(node, count);
      savedKeyCount -= count * keysPerItem;
      savedValueCount -= count * VALUES;
      System.arraycopy(savedKeys, savedKeyCount, keys, first * keysPerItem, count * keysPerItem);
      System.arraycopy(savedValues, savedValueCount, values, first * VALUES, count * VALUES);
    }
  }
}
