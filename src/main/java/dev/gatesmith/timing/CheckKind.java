package dev.gatesmith.timing;

/** What makes a pin the end of a path. */
public enum CheckKind {
  /** Setup or hold at a flip-flop. */
  FLIP_FLOP,
  /** Setup or hold at a latch. */
  LATCH,
  /** Recovery or removal at an asynchronous reset or set. */
  ASYNCHRONOUS,
  /** An output delay. */
  OUTPUT,
  /** The enable of a gate that a clock passes must be steady during the clock's pulse. */
  CLOCK_GATING,
  /** A library's demand that a pin be steady during a clock's pulse. */
  NO_CHANGE,
  /** Setup or hold of one data signal against another. */
  DATA
}
