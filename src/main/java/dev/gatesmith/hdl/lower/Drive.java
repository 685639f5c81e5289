package dev.gatesmith.hdl.lower;

/** What drives a net, from the weakest claim to the strongest. */
public enum Drive {
  NONE,
  /** Drivers that may let go, or connections whose direction is not known. */
  SHARED,
  /** A driver that tolerates no other. */
  EXCLUSIVE
}
