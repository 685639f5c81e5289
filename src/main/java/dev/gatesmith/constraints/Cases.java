package dev.gatesmith.constraints;

import dev.gatesmith.liberty.Edge;
import java.util.ArrayList;
import java.util.List;

/** The cases that SDC's {@code -max}, {@code -min}, {@code -rise} and {@code -fall} select. */
public record Cases(boolean max, boolean min, boolean rise, boolean fall) {
  public static final Cases ALL = new Cases(true, true, true, true);

  /** As on a command line: giving neither flag of a pair selects both. */
  public static Cases ofFlags(boolean max, boolean min, boolean rise, boolean fall) {
    return new Cases(max || !min, min || !max, rise || !fall, fall || !rise);
  }

  public static Cases only(Analysis analysis, int edge) {
    return new Cases(
        analysis == Analysis.MAX, analysis == Analysis.MIN, edge == Edge.RISE, edge == Edge.FALL);
  }

  /** Each selected case on its own. */
  public List<Cases> singles() {
    List<Cases> singles = new ArrayList<>();
    for (Analysis analysis : Analysis.values()) {
      for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
        if (includes(analysis, edge)) {
          singles.add(only(analysis, edge));
        }
      }
    }
    return singles;
  }

  /** Whether no case is selected. */
  public boolean isEmpty() {
    return !(max || min) || !(rise || fall);
  }

  public boolean includes(Analysis analysis, int edge) {
    return (analysis == Analysis.MAX ? max : min) && (edge == Edge.RISE ? rise : fall);
  }
}
