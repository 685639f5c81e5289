package dev.gatesmith.power;

/** Where a signal's activity comes from. */
public enum ActivityOrigin {
  PROPAGATED,
  DEFAULT,
  CONSTANT,
  CLOCK,
  ANNOTATED
}
