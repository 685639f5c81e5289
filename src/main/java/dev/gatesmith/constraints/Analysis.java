package dev.gatesmith.constraints;

/** Which extreme of delay is meant. */
public enum Analysis {
  /** The longest paths, for setup and recovery checks. */
  MAX,
  /** The shortest paths, for hold and removal checks. */
  MIN;

  /** The factor that makes the worst of several delays the largest. */
  public float sign() {
    return this == MAX ? 1 : -1;
  }
}
