package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.MinPulseWidth;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Table;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Measures the clock pulses at registers against the library's limits and the user's. */
public final class PulseWidths {
  /**
   * The tightest of one kind of pulse at a pin, in ps.
   *
   * @param openingEdge rising for the high pulse
   */
  public record Check(int pin, int openingEdge, float required, float actual) {
    public float slack() {
      return actual - required;
    }
  }

  private final FlatNetlist flat;
  private final Propagator values;
  private final ClockEdges clocks;
  private final List<MinPulseWidth> limits;
  private final PointFinder finder;

  private PulseWidths(Timer timer) {
    flat = timer.netlist();
    values = timer.analyzer(Analysis.MAX).forward();
    clocks = values.graph.environment.clocks;
    limits = timer.constraints().all(MinPulseWidth.class);
    finder =
        new PointFinder(flat, limits.stream().flatMap(limit -> limit.points().stream()).toList());
  }

  /** Every pulse that has a limit, the worst first. */
  public static List<Check> of(Timer timer) {
    return new PulseWidths(timer).measureAll();
  }

  private List<Check> measureAll() {
    List<Check> checks = new ArrayList<>();
    for (int pin = 0; pin < flat.pinLimit(); pin++) {
      if (values.arrivals.isClock(values.graph.node(pin))) {
        measure(pin, Edge.RISE).ifPresent(checks::add);
        measure(pin, Edge.FALL).ifPresent(checks::add);
      }
    }
    checks.sort(Comparator.comparingDouble(Check::slack));
    return checks;
  }

  private Optional<Check> measure(int pin, int opening) {
    List<Check> checks = new ArrayList<>();
    for (int clockEdge = 0; clockEdge < clocks.unclocked; clockEdge++) {
      float lateness = latency(pin, clockEdge ^ 1, opening ^ 1) - latency(pin, clockEdge, opening);
      if (!Float.isNaN(lateness)) {
        float required =
            Math.max(libraryLimit(pin, clockEdge, opening), userLimit(pin, clockEdge, opening));
        checks.add(
            new Check(pin, opening, required, (float) clocks.pulseWidth(clockEdge) + lateness));
      }
    }
    return checks.stream()
        .filter(check -> check.required() > 0)
        .min(Comparator.comparingDouble(Check::slack));
  }

  /** NaN if the clock edge does not arrive as that edge of the pin. */
  private float latency(int pin, int clockEdge, int pinEdge) {
    Arrivals arrivals = values.arrivals;
    int node = values.graph.node(pin);
    for (int entry = arrivals.start(node); entry < arrivals.end(node); entry++) {

      if (arrivals.clocks(entry, pin, pinEdge)
          && Tags.clockEdge(arrivals.tag(entry)) == clockEdge) {
        return clocks.isPropagated(clockEdge)
            ? arrivals.arrival(entry, pinEdge)
            : values.graph.environment.launchLatency(clockEdge, pin);
      }
    }
    return Float.NaN;
  }

  private float libraryLimit(int pin, int clockEdge, int opening) {
    float transition =
        clocks.isPropagated(clockEdge)
            ? values.delays.transition(values.graph.node(pin), opening)
            : clocks.transition(clockEdge, opening);
    return libraryLimit(values.graph, pin, opening, transition);
  }

  /** Zero if the library has none. */
  static float libraryLimit(TimingGraph graph, int pin, int opening, float transition) {
    FlatNetlist flat = graph.flat;
    LibCell cell = graph.models[flat.cell(pin)].libCell;
    float limit = 0;
    for (TimingArc arc : cell == null ? List.<TimingArc>of() : cell.arcs()) {
      Table table = arc.delay(opening);
      if (arc.kind() == TimingArc.Kind.MIN_PULSE_WIDTH
          && arc.to() == flat.pinIndex(pin)
          && table != null) {
        limit = Math.max(limit, table.lookup(transition, transition));
      }
    }
    return limit;
  }

  /** The last that is set on the most specific subject. */
  private float userLimit(int pin, int clockEdge, int opening) {
    float width = 0;
    int best = 1;
    for (MinPulseWidth limit : limits) {
      int rank = limit.openingEdge() == opening ? rank(limit.subject(), pin, clockEdge) : 0;
      if (rank >= best) {
        best = rank;
        width = limit.width();
      }
    }
    return width;
  }

  /** 0 if a subject does not cover the pin; else the higher, the more specific it is. */
  private int rank(@Nullable Point subject, int pin, int clockEdge) {
    if (subject instanceof Terminal terminal) {
      return Arrays.stream(finder.pins(terminal)).anyMatch(each -> each == pin) ? 4 : 0;
    }
    if (!ClockNetwork.isRegisterClock(flat, pin)) {
      return 0;
    }
    if (subject instanceof Point.OfCell cell) {
      return Arrays.stream(finder.cells(cell)).anyMatch(each -> each == flat.cell(pin)) ? 3 : 0;
    }
    if (subject instanceof Point.OfClock clock) {
      return clock.name().equals(clocks.clock(clockEdge).name()) ? 2 : 0;
    }
    return 1;
  }
}
