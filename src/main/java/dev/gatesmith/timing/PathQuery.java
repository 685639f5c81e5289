package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Cases;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which paths to find.
 *
 * @param from null for any start
 * @param through a path must pass a pin of each set, in any order
 * @param to null for any end
 * @param cases the analysis, and the edges at the endpoint
 * @param unconstrained whether to find the longest paths that have no check, in place of the others
 */
public record PathQuery(
    @Nullable Points from,
    List<BitSet> through,
    @Nullable Points to,
    Cases cases,
    int perGroup,
    int perEndpoint,
    boolean unconstrained) {
  /** The most sets that {@code through} may hold. */
  public static final int MAX_THROUGH = Tags.STATE_BITS - 1;

  /** Pins, and clocks that stand for all that they launch or capture. */
  public record Points(BitSet pins, Set<String> clocks) {}

  /** The worst path to each of the worst endpoints of each group. */
  public static PathQuery worst(Analysis analysis, int perGroup) {
    var cases = new Cases(analysis == Analysis.MAX, analysis == Analysis.MIN, true, true);
    return new PathQuery(null, List.of(), null, cases, perGroup, 1, false);
  }

  public Analysis analysis() {
    return cases.max() ? Analysis.MAX : Analysis.MIN;
  }

  public PathQuery asUnconstrained() {
    return new PathQuery(from, through, to, cases, perGroup, perEndpoint, true);
  }
}
