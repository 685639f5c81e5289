package dev.gatesmith.timing;

/**
 * Arrivals that must not be merged carry different tags. A tag packs the clock edge that launched
 * the arrival, whether it is still the clock itself, and the number of a state in {@link
 * TagStates}.
 */
final class Tags {
  /** The tag of an arrival that goes no further. */
  static final int NONE = -1;

  private static final int STATE_SHIFT = 13;
  private static final int STATELESS = (1 << STATE_SHIFT) - 1;

  static final int MAX_CLOCK_EDGE = STATELESS >> 1;
  static final int MAX_STATE = Integer.MAX_VALUE >> STATE_SHIFT;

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
    return (tag & STATELESS) >> 1;
  }

  static int state(int tag) {
    return tag >> STATE_SHIFT;
  }

  static int withState(int tag, int state) {
    return tag & STATELESS | state << STATE_SHIFT;
  }
}
