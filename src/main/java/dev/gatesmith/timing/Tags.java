package dev.gatesmith.timing;

/**
 * Arrivals that must not be merged carry different tags. A tag packs the clock edge that launched
 * the arrival, whether it is still the clock itself, and a state that tells which of the points
 * named by a {@link PathFilter} it has passed.
 */
final class Tags {

  static final int STATE_BITS = 16;

  private static final int STATE_SHIFT = 31 - STATE_BITS;

  private Tags() {}

  static int data(int clockEdge) {
    return clockEdge << 1;
  }

  static int clock(int clockEdge) {
    return clockEdge << 1 | 1;
  }

  static boolean isClock(int tag) {
    return (tag & 1) != 0;
  }

  /** As numbered by {@link ClockEdges}. */
  static int clockEdge(int tag) {
    return (tag & (1 << STATE_SHIFT) - 1) >> 1;
  }

  static int state(int tag) {
    return tag >> STATE_SHIFT;
  }

  static int addState(int tag, int bits) {
    return tag | bits << STATE_SHIFT;
  }
}
