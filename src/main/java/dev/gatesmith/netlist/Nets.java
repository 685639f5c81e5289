package dev.gatesmith.netlist;

/** The net numbers that mean the same in every design. A net is one bit wide. */
public final class Nets {
  /** On a pin that is not connected. */
  public static final int OPEN = -1;

  public static final int ZERO = 0;
  public static final int ONE = 1;

  /** A don't-care: optimisation may choose its value, for each use apart. */
  public static final int UNKNOWN = 2;

  /** The lowest number of an ordinary net. */
  public static final int FIRST = 3;

  private Nets() {}

  public static boolean isConstant(int net) {
    return net >= ZERO && net < FIRST;
  }
}
