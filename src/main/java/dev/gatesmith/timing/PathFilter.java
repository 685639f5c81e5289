package dev.gatesmith.timing;

import java.util.BitSet;
import java.util.List;

/**
 * Records in the tags which of some points each arrival has passed.
 *
 * @param points a path must pass a pin of each set
 * @param firstPointClocks the clocks whose paths have passed the first point when they start
 * @param includesUnclocked whether paths also start where no clock launches them
 */
record PathFilter(List<BitSet> points, BitSet firstPointClocks, boolean includesUnclocked) {
  static final PathFilter ALL = new PathFilter(List.of(), new BitSet(), false);

  /** The tag of an arrival once it has passed a pin. */
  int after(int tag, int pin) {
    int passed = firstPointClocks.get(Tags.clockEdge(tag) >> 1) ? Tags.addState(tag, 1) : tag;
    for (int point = 0; point < points.size(); point++) {
      passed = points.get(point).get(pin) ? Tags.addState(passed, 1 << point) : passed;
    }
    return passed;
  }

  boolean isComplete(int tag) {
    return Tags.state(tag) == (1 << points.size()) - 1;
  }
}
