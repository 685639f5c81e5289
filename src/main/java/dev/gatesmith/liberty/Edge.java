package dev.gatesmith.liberty;

/** The two edges of a signal, as array indices. */
public final class Edge {
  public static final int RISE = 0;
  public static final int FALL = 1;

  private Edge() {}
}
