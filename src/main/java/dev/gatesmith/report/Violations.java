package dev.gatesmith.report;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.timing.PathEnd;
import dev.gatesmith.timing.PathQuery;
import dev.gatesmith.timing.PathSearch;
import dev.gatesmith.timing.Timer;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * How badly some endpoints miss their checks, in ps.
 *
 * @param worst the most negative slack, or 0
 * @param total the sum of the negative slacks
 */
record Violations(double worst, double total, int count) {
  /** An endpoint that is in several groups counts once, at its worst. */
  static Violations of(List<PathEnd> ends) {
    Map<Integer, Double> slacks = new TreeMap<>();
    for (PathEnd end : ends) {
      if (end.slack() < 0) {
        slacks.merge(end.pin(), end.slack(), Math::min);
      }
    }
    DoubleSummaryStatistics all =
        slacks.values().stream().mapToDouble(Double::doubleValue).summaryStatistics();
    return new Violations(Math.min(0, all.getMin()), all.getSum(), slacks.size());
  }

  /** The worst arrival at each constrained endpoint, by group. */
  static Map<String, List<PathEnd>> endsByGroup(Timer timer, Analysis analysis) {
    return new PathSearch(timer, PathQuery.worst(analysis, 1))
        .ends().stream()
            .collect(Collectors.groupingBy(PathEnd::group, TreeMap::new, Collectors.toList()));
  }

  static Violations ofAll(Map<String, List<PathEnd>> groups) {
    return of(groups.values().stream().flatMap(List::stream).toList());
  }
}
