package dev.gatesmith.timing;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Narrows an analysis to the paths from some starts and through some points, by way of the tags.
 *
 * @param fromPins input ports and registers' clock pins; null with {@code fromClocks} for all
 * @param through a path must pass a pin of each set
 * @param includesUnconstrained whether paths also start where no clock launches them
 */
record PathFilter(
    @Nullable BitSet fromPins,
    BitSet fromClocks,
    List<BitSet> through,
    boolean includesUnconstrained) {
  static final PathFilter ALL = new PathFilter(null, new BitSet(), List.of(), false);

  boolean admits(int startPin, int clockEdge) {
    return fromPins == null || fromPins.get(startPin) || fromClocks.get(clockEdge >> 1);
  }

  /** The tag of an arrival once it has passed a pin. */
  int after(int tag, int pin) {
    int passed = tag;
    for (int point = 0; point < through.size(); point++) {
      passed = through.get(point).get(pin) ? Tags.addState(passed, 1 << point) : passed;
    }
    return passed;
  }

  boolean isComplete(int tag) {
    return Tags.state(tag) == (1 << through.size()) - 1;
  }
}
