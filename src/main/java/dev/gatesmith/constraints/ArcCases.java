package dev.gatesmith.constraints;

import dev.gatesmith.liberty.Edge;

/** Sets of the eight cases of an arc, as bits: by analysis, and by the edge at each of its ends. */
public final class ArcCases {
  public static final int COUNT = 8;
  public static final int ALL = 0xff;

  private ArcCases() {}

  /** The number of one case's bit. */
  public static int index(Analysis analysis, int fromEdge, int toEdge) {
    return 4 * analysis.ordinal() + 2 * fromEdge + toEdge;
  }

  public static int of(Analysis analysis) {
    return analysis == Analysis.MAX ? 0x0f : 0xf0;
  }

  public static int from(int edge) {
    return edge == Edge.RISE ? 0x33 : 0xcc;
  }

  public static int to(int edge) {
    return edge == Edge.RISE ? 0x55 : 0xaa;
  }

  /** The edges of {@code cases} are those at the arc's end. */
  public static int of(Cases cases) {
    return ((cases.max() ? of(Analysis.MAX) : 0) | (cases.min() ? of(Analysis.MIN) : 0))
        & ((cases.rise() ? to(Edge.RISE) : 0) | (cases.fall() ? to(Edge.FALL) : 0));
  }
}
