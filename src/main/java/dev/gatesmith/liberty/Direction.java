package dev.gatesmith.liberty;

/** Which way a signal passes through a port or pin. */
public enum Direction {
  INPUT,
  OUTPUT,
  INOUT
}
