package dev.gatesmith.flow.annotation;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.AnnotatedArcs;
import dev.gatesmith.constraints.ArcCases;
import dev.gatesmith.constraints.ArcKind;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.timing.ArcDelays;
import dev.gatesmith.timing.PointFinder;
import dev.gatesmith.timing.Timer;

/** Restates delays whose nets hold what a load adds to its driver, so that the cells hold it. */
public final class LoadDelays {
  private LoadDelays() {}

  /** With the loads and transitions that the timer has now. */
  public static AnnotatedArcs movedToCells(AnnotatedArcs given, Timer timer) {
    var finder = new PointFinder(timer.netlist(), given.points());
    var moved = new AnnotatedArcs.Builder();
    for (Analysis analysis : Analysis.values()) {
      var delays = new ArcDelays(timer, analysis);
      for (int index = 0; index < given.size(); index++) {
        AnnotatedArcs.Entry entry = given.get(index);
        boolean isNet = entry.kind() == ArcKind.NET;
        int[] driver = finder.pins(isNet ? entry.from() : entry.to());
        for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
          float share =
              entry.kind().isCheck() || driver.length == 0 ? 0 : delays.loadDelay(driver[0], edge);
          moved.add(
              new AnnotatedArcs.Entry(
                  entry.kind(),
                  entry.from(),
                  entry.to(),
                  entry.cases() & ArcCases.of(analysis) & ArcCases.to(edge),
                  entry.time() + (isNet ? -share : share),
                  entry.onlyIfWorse()));
        }
      }
    }
    return moved.build();
  }
}
