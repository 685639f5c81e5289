package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.Edge;

/** What one analysis knows of whole physical nets, in ps, fF and kOhm. */
public final class NetFacts {
  private final float sign;
  private final Propagator values;
  private final AnnotationMarks marks;

  public NetFacts(Timer timer, Analysis analysis) {
    sign = analysis.sign();
    values = timer.analyzer(analysis).forward();
    marks = new AnnotationMarks(timer, analysis);
  }

  public AnnotationMarks marks() {
    return marks;
  }

  /** Of the worse edge. */
  public float load(int net) {
    return sign
        * Math.max(
            sign * values.loads.load(net, Edge.RISE), sign * values.loads.load(net, Edge.FALL));
  }

  /** As annotated, or else as estimated. */
  public float resistance(int net) {
    if (marks.hasResistance(net)) {
      return marks.resistance(net);
    }
    float timed = values.loads.wireResistance(net);
    return timed > 0
        ? timed
        : values.graph.types.corner.wires().estimatedResistance(net, values.loads.fanout(net));
  }

  public float transition(int net, int edge) {
    return values.delays.transition(net, edge);
  }
}
