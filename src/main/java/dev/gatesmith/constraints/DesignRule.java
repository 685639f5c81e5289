package dev.gatesmith.constraints;

/** The electrical limits on a net. */
public enum DesignRule {
  /** In ps. */
  MAX_TRANSITION,
  /** In fF. */
  MAX_CAPACITANCE,
  /** In the library's fanout loads. */
  MAX_FANOUT
}
