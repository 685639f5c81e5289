package dev.gatesmith.logic;

/** How much work to spend on optimisation. */
public enum Effort {
  LOW,
  MEDIUM,
  HIGH
}
