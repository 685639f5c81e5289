package dev.gatesmith.constraints;

import java.util.Locale;

/** What an annotated time between two pins stands for. A check runs from its clock pin. */
public enum ArcKind {
  CELL,
  NET,
  SETUP,
  HOLD,
  RECOVERY,
  REMOVAL,
  /** The data rises before a clock pulse, and falls after it. */
  NOCHANGE_HIGH,
  /** The data falls before a clock pulse, and rises after it. */
  NOCHANGE_LOW;

  public boolean isNoChange() {
    return this == NOCHANGE_HIGH || this == NOCHANGE_LOW;
  }

  public boolean isCheck() {
    return this != CELL && this != NET;
  }

  /** As commands and reports spell it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
