package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Cases;
import dev.gatesmith.liberty.Edge;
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
 * @param throughEdges for each set of {@code through}, the edges that count; empty for all
 * @param unconstrained whether to find the longest paths that have no check, in place of the others
 */
public record PathQuery(
    @Nullable Points from,
    List<BitSet> through,
    @Nullable Points to,
    Cases cases,
    int perGroup,
    int perEndpoint,
    boolean unconstrained,
    List<Cases> throughEdges) {
  /** The most sets that {@code through} may hold. */
  public static final int MAX_THROUGH = 15;

  /** Pins, and clocks that stand for all that they launch or capture; each with these edges. */
  public record Points(BitSet pins, Set<String> clocks, boolean rise, boolean fall) {
    public Points(BitSet pins, Set<String> clocks) {
      this(pins, clocks, true, true);
    }

    boolean includes(int edge) {
      return edge == Edge.RISE ? rise : fall;
    }
  }

  /** A query that passes its points with either edge. */
  public PathQuery(
      @Nullable Points from,
      List<BitSet> through,
      @Nullable Points to,
      Cases cases,
      int perGroup,
      int perEndpoint,
      boolean unconstrained) {
    this(from, through, to, cases, perGroup, perEndpoint, unconstrained, List.of());
  }

  /** The worst path to each of the worst endpoints of each group. */
  public static PathQuery worst(Analysis analysis, int perGroup) {
    var cases = new Cases(analysis == Analysis.MAX, analysis == Analysis.MIN, true, true);
    return new PathQuery(null, List.of(), null, cases, perGroup, 1, false);
  }

  public Analysis analysis() {
    return cases.max() ? Analysis.MAX : Analysis.MIN;
  }

  public PathQuery asUnconstrained() {
    return new PathQuery(from, through, to, cases, perGroup, perEndpoint, true, throughEdges);
  }

  Points throughPoints(int index) {
    Cases edges = throughEdges.isEmpty() ? Cases.ALL : throughEdges.get(index);
    return new Points(through.get(index), Set.of(), edges.rise(), edges.fall());
  }
}
