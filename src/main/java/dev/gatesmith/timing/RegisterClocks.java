package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Primitive;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Tells which clocks trigger the registers. */
public final class RegisterClocks {
  /** The edge of a clock, at its source, that triggers a flip-flop or opens a latch. */
  public record Trigger(String clock, int edge) {}

  private final FlatNetlist flat;
  private final Propagator values;

  public RegisterClocks(Timer timer) {
    flat = timer.netlist();
    values = timer.analyzer(Analysis.MAX).forward();
  }

  /** Each pin that launches data, with its triggers; none if no clock reaches it. */
  public Map<Integer, Set<Trigger>> byClockPin() {
    Map<Integer, Set<Trigger>> found = new TreeMap<>();
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      for (TimingArc arc : arcs(flat, cell)) {
        boolean rising = arc.kind() == TimingArc.Kind.RISING_EDGE;
        if (rising || arc.kind() == TimingArc.Kind.FALLING_EDGE) {
          int pin = flat.firstPin(cell) + arc.from();
          addTriggers(
              values.graph.node(pin),
              rising ? Edge.RISE : Edge.FALL,
              found.computeIfAbsent(pin, unused -> new LinkedHashSet<>()));
        }
      }
    }
    return found;
  }

  static List<TimingArc> arcs(FlatNetlist flat, int cell) {
    if (flat.kind(cell) == FlatNetlist.Kind.GATE) {
      return flat.libCell(cell).arcs();
    }
    Instance origin = flat.origin(cell);
    return origin != null && origin.type() instanceof Primitive primitive
        ? IdealCells.arcs(primitive)
        : List.of();
  }

  private void addTriggers(int node, int pinEdge, Set<Trigger> triggers) {
    Arrivals arrivals = values.arrivals;
    for (int entry = arrivals.start(node); entry < arrivals.end(node); entry++) {
      int tag = arrivals.tag(entry);
      if (Tags.isClock(tag) && arrivals.arrival(entry, pinEdge) != Arrivals.NEVER) {
        int edge = Tags.clockEdge(tag);
        triggers.add(new Trigger(values.graph.environment.clocks.clock(edge).name(), edge & 1));
      }
    }
  }
}
