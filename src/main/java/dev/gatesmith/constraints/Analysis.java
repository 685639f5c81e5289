package dev.gatesmith.constraints;

/** Which extreme of delay is meant. */
public enum Analysis {
  /** The longest paths, for setup and recovery checks. */
  MAX,
  /** The shortest paths, for hold and removal checks. */
  MIN;

  public Analysis opposite() {
    return this == MAX ? MIN : MAX;
  }
}
