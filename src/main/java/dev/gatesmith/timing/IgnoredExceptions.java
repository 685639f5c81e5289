package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.PathException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the exceptions that decide no check: they match no path, or others override them. */
final class IgnoredExceptions {
  private IgnoredExceptions() {}

  static List<PathException> of(Timer timer, PathConstraints constraints) {
    List<PathException> exceptions = constraints.exceptions;
    var used = new BitSet();
    for (Analysis analysis : Analysis.values()) {
      if (used.cardinality() < exceptions.size()) {
        Analyzer analyzer = timer.analyzer(analysis);
        Propagator values = analyzer.under(new PathRules(constraints, analyzer.environment, true));
        for (int pin = 0; pin < timer.netlist().pinLimit(); pin++) {
          if (values.captures.isEndpoint(pin)) {
            markWinners(values, pin, used);
          }
        }
      }
    }
    return IntStream.range(0, exceptions.size())
        .filter(index -> !used.get(index))
        .mapToObj(exceptions::get)
        .toList();
  }

  private static void markWinners(Propagator values, int pin, BitSet used) {
    Arrivals arrivals = values.arrivals;
    Captures captures = values.captures;
    int node = values.graph.node(pin);
    captures.load(pin);
    for (int entry = arrivals.start(node); entry < arrivals.end(node); entry++) {
      for (int slot = 0; slot < 2 * captures.size(); slot++) {
        Captures.Capture capture = captures.get(slot >> 1);
        int edge = slot & 1;
        if (arrivals.arrival(entry, edge) != Arrivals.NEVER
            && capture.margins[edge] != Arrivals.NEVER) {
          boolean isChecked =
              captures.required(capture, arrivals.tag(entry), edge) != Float.POSITIVE_INFINITY;
          PathRule rule =
              decider(captures.demand.verdict, isChecked, values.graph.environment.analysis);
          if (rule != null) {
            used.set(rule.order());
          }
        }
      }
    }
  }

  private static @Nullable PathRule decider(Verdict verdict, boolean isChecked, Analysis analysis) {
    if (!isChecked) {
      return verdict.winner(PathRule.Effect.FALSE_PATH);
    }
    PathRule limit = verdict.winner(PathRule.Effect.DELAY);
    return limit != null
        ? limit
        : verdict.winner(
            analysis == Analysis.MAX ? PathRule.Effect.SETUP_CYCLES : PathRule.Effect.HOLD_CYCLES);
  }
}
