package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import java.util.ArrayDeque;
import java.util.List;

/** Traces a propagated clock from its source to the pins that it launches or captures at. */
public final class ClockPath {
  private final Propagator values;
  private final TimingGraph graph;
  private final float sign;
  private final boolean entersMasters;

  /**
   * Takes the analysis of the data path, and the side of it that the clock is on.
   *
   * @param entersMasters whether a generated clock is followed back to its master's source
   */
  public ClockPath(Timer timer, Analysis analysis, boolean captures, boolean entersMasters) {
    Propagator launching = timer.analyzer(analysis).forward();
    values = captures ? launching.capturingSide() : launching;
    graph = values.graph;
    sign = graph.environment.analysis.sign();
    this.entersMasters = entersMasters;
  }

  /**
   * The source before it is loaded, then each driver up to a clock pin, timed so that the edge
   * reaches that pin when the event does. Empty for an ideal clock.
   */
  public List<TimingPath.Point> to(ClockEvent event, int clockPin, int pinEdge) {
    int clockEdge = graph.environment.clocks.find(event.clock().name(), event.edge());
    var step = new CapturingClocks.Step(graph.node(clockPin), pinEdge, Tags.clock(clockEdge));
    if (!event.isPropagated() || !Float.isFinite(arrival(step))) {
      return List.of();
    }
    double origin = event.arrival() - values.loads.wireDelay(clockPin, pinEdge) - arrival(step);
    var points = new ArrayDeque<TimingPath.Point>();
    while (true) {
      points.push(point(step, origin + arrival(step)));
      CapturingClocks.Step before = CapturingClocks.before(graph, values.arrivals, step);
      if (before == null || (!entersMasters && Tags.clockEdge(before.tag()) != clockEdge)) {
        break;
      }
      step = before;
    }
    int arc = graph.arcs.start(step.node());
    boolean isDriven = graph.group(arc).role() == ArcGroup.Role.SOURCE;
    float drive = isDriven ? sign * graph.delay(arc, step.edge(), step.edge()) : 0;
    points.push(point(step, origin + arrival(step) - drive));
    return List.copyOf(points);
  }

  private TimingPath.Point point(CapturingClocks.Step step, double time) {
    return new TimingPath.Point(
        graph.firstDriver(step.node()),
        step.edge(),
        time,
        values.delays.transition(step.node(), step.edge()),
        values.loads.load(step.node(), step.edge()));
  }

  private float arrival(CapturingClocks.Step step) {
    Arrivals arrivals = values.arrivals;
    float worst = Arrivals.NEVER;
    for (int entry = arrivals.start(step.node()); entry < arrivals.end(step.node()); entry++) {
      if (Tags.withState(arrivals.tag(entry), 0) == Tags.withState(step.tag(), 0)) {
        worst = Math.max(worst, arrivals.arrival(entry, step.edge()));
      }
    }
    return sign * worst;
  }
}
