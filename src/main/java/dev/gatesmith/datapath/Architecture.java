package dev.gatesmith.datapath;

/** How an arithmetic operator is built, from smallest to fastest. */
public enum Architecture {
  /** Ripple carries; shifters of two-way multiplexers. */
  SMALL,
  /** Brent-Kung carries and tree comparators. */
  BALANCED,
  /** Sklansky carries; shifters of decoded four-way multiplexers. */
  FAST;

  /** The next faster architecture, or this one if it is the fastest. */
  public Architecture faster() {
    return this == SMALL ? BALANCED : FAST;
  }
}
