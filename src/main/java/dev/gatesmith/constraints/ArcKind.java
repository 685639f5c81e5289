package dev.gatesmith.constraints;

import java.util.Locale;

/** What an annotated time between two pins stands for. A check runs from its clock pin. */
public enum ArcKind {
  CELL,
  NET,
  SETUP,
  HOLD,
  RECOVERY,
  REMOVAL;

  public boolean isCheck() {
    return this != CELL && this != NET;
  }

  /** As commands and reports spell it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
