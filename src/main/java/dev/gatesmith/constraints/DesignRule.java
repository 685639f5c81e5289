package dev.gatesmith.constraints;

import dev.gatesmith.liberty.Units;

/** The electrical limits on a net. */
public enum DesignRule {
  /** In ps. */
  MAX_TRANSITION,
  /** In fF. */
  MAX_CAPACITANCE,
  /** In the library's fanout loads. */
  MAX_FANOUT;

  /** The size of a library's unit for this limit. */
  public double unit(Units units) {
    return switch (this) {
      case MAX_TRANSITION -> units.time();
      case MAX_CAPACITANCE -> units.capacitance();
      case MAX_FANOUT -> 1;
    };
  }
}
