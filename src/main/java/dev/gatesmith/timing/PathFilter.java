package dev.gatesmith.timing;

import java.util.BitSet;
import java.util.List;

/**
 * The points of a query. The tags record which of them each arrival has passed.
 *
 * @param points a path must pass a pin of each, with one of its edges
 * @param firstPointClocks the clock edges whose paths have passed the first point when they start
 * @param includesUnclocked whether paths also start where no clock launches them
 */
record PathFilter(
    List<PathQuery.Points> points, BitSet firstPointClocks, boolean includesUnclocked) {
  static final PathFilter ALL = new PathFilter(List.of(), new BitSet(), false);

  /** A bit for each point that an edge at a pin satisfies. */
  int passedAt(int pin, int edge) {
    int passed = 0;
    for (int point = 0; point < points.size(); point++) {
      if (points.get(point).pins().get(pin) && points.get(point).includes(edge)) {
        passed |= 1 << point;
      }
    }
    return passed;
  }

  boolean isComplete(int passed) {
    return passed == (1 << points.size()) - 1;
  }
}
