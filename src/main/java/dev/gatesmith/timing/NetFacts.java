package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.WireLoad;

/** What one analysis knows of whole physical nets, in ps, fF and kOhm. */
public final class NetFacts {
  private final Timer timer;
  private final float sign;
  private final Propagator values;
  private final AnnotationMarks marks;

  public NetFacts(Timer timer, Analysis analysis) {
    this.timer = timer;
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
    WireLoad table = timer.wireLoadModel().table();
    return table == null || table.capacitance() == 0
        ? 0
        : timer.wireLoadModel().capacitance(net, timer.fanout(net))
            / table.capacitance()
            * table.resistance();
  }

  public float transition(int net, int edge) {
    return values.delays.transition(net, edge);
  }
}
