package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.Edge;
import java.util.ArrayDeque;
import java.util.List;

/** Traces a propagated clock from its source to a register. */
public final class ClockPath {
  private ClockPath() {}

  /**
   * The clock's source before it is loaded, then each driver up to a clock pin, timed so that the
   * edge reaches that pin when the event does. Empty for an ideal clock.
   */
  public static List<TimingPath.Point> to(
      Timer timer,
      Analysis analysis,
      boolean captures,
      ClockEvent event,
      int clockPin,
      int pinEdge) {
    if (!event.isPropagated()) {
      return List.of();
    }
    Propagator launching = timer.analyzer(analysis).forward();
    Propagator values = captures ? launching : launching;
    TimingGraph graph = values.graph;
    float sign = graph.environment.analysis.sign();
    int clockEdge = graph.environment.clocks.find(event.clock().name(), event.edge());
    var points = new ArrayDeque<TimingPath.Point>();
    int node = graph.node(clockPin);
    int edge = pinEdge;
    double time = event.arrival() - values.loads.wireDelay(clockPin, pinEdge);
    while (graph.arcs.start(node) < graph.arcs.end(node)) {
      int worstArc = graph.arcs.start(node);
      int worstEdge = edge;
      float worst = Arrivals.NEVER;
      for (int arc = worstArc; arc < graph.arcs.end(node); arc++) {
        for (int from = Edge.RISE; from <= Edge.FALL && graph.group(arc).passes(); from++) {
          float reached =
              arrival(values.arrivals, graph.fromNode(arc), clockEdge, from)
                  + graph.delay(arc, from, edge);
          if (reached > worst) {
            worst = reached;
            worstArc = arc;
            worstEdge = from;
          }
        }
      }
      points.push(
          new TimingPath.Point(
              graph.driver(worstArc),
              edge,
              time,
              values.delays.transition(node, edge),
              values.loads.load(node, edge)));
      if (worst == Arrivals.NEVER) {
        boolean isPort = graph.group(worstArc).role() == ArcGroup.Role.SOURCE;
        double start = time - (isPort ? sign * graph.delay(worstArc, edge, edge) : 0);
        points.push(new TimingPath.Point(graph.driver(worstArc), edge, start, 0, 0));
        break;
      }
      time -= sign * graph.delay(worstArc, worstEdge, edge);
      node = graph.fromNode(worstArc);
      edge = worstEdge;
    }
    return List.copyOf(points);
  }

  private static float arrival(Arrivals arrivals, int node, int clockEdge, int edge) {
    float worst = Arrivals.NEVER;
    for (int entry = arrivals.start(node); entry < arrivals.end(node); entry++) {
      int tag = arrivals.tag(entry);
      if (Tags.isClock(tag) && Tags.clockEdge(tag) == clockEdge) {
        worst = Math.max(worst, arrivals.arrival(entry, edge));
      }
    }
    return worst;
  }
}
