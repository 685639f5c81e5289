package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Terminal;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the constraint commands need to know about the clock networks. */
public final class ClockQueries {
  private ClockQueries() {}

  /** The names of the clocks that reach a pin or a port. */
  public static List<String> clocksAt(Timer timer, Terminal terminal) {
    Propagator values = timer.analyzer(Analysis.MAX).forward();
    Arrivals arrivals = values.arrivals;
    Set<String> names = new LinkedHashSet<>();
    for (int pin : pins(timer, terminal)) {
      int node = values.graph.node(pin);
      for (int entry = arrivals.start(node); entry < arrivals.end(node); entry++) {
        int tag = arrivals.tag(entry);
        if (Tags.isClock(tag)) {
          names.add(values.graph.environment.clocks.clock(Tags.clockEdge(tag)).name());
        }
      }
    }
    return List.copyOf(names);
  }

  /** Whether a pin belongs to a gate that lies between a clock and a register. */
  public static boolean isOnClockGate(Timer timer, Terminal terminal) {
    ExtraChecks checks = timer.analyzer(Analysis.MAX).environment.checks;
    return Arrays.stream(pins(timer, terminal))
        .anyMatch(pin -> checks.isClockGate(timer.netlist().cell(pin)));
  }

  private static int[] pins(Timer timer, Terminal terminal) {
    return PinNames.find(timer.netlist(), List.of(terminal)).stream().toArray();
  }
}
