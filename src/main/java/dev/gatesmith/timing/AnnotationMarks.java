package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.ArcKind;
import dev.gatesmith.netlist.Nets;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Tells reports what is annotated, by the pins and nets of a timer's netlist. */
public final class AnnotationMarks {
  private static final int NONE = AnnotatedTimes.NONE;

  private final Analysis analysis;
  private final Annotations annotations;
  private final AnnotatedTimes times;
  private final NetLoads loads;

  public AnnotationMarks(Timer timer, Analysis analysis) {
    this.analysis = analysis;
    annotations = timer.analyzer(analysis).environment.annotations;
    times = annotations.times;
    loads = timer.values(analysis).loads;
  }

  public boolean isCellDelay(int fromPin, int toPin) {
    return times.find(ArcKind.CELL, fromPin, toPin) != NONE;
  }

  public boolean isNetDelay(int loadPin) {
    return starts(ArcKind.NET, loadPin).length > 0;
  }

  public boolean isCheck(int clockPin, int dataPin) {
    boolean isMax = analysis == Analysis.MAX;
    return times.find(isMax ? ArcKind.SETUP : ArcKind.HOLD, clockPin, dataPin) != NONE
        || times.find(isMax ? ArcKind.RECOVERY : ArcKind.REMOVAL, clockPin, dataPin) != NONE
        || times.find(ArcKind.NOCHANGE_HIGH, clockPin, dataPin) != NONE
        || times.find(ArcKind.NOCHANGE_LOW, clockPin, dataPin) != NONE;
  }

  public boolean hasLoad(int net) {
    return net >= Nets.FIRST && !Float.isNaN(annotations.wireCapacitance(loads.segments(net), 0));
  }

  public boolean hasResistance(int net) {
    return !Float.isNaN(resistance(net));
  }

  /** In kOhm; NaN if none is set. */
  public float resistance(int net) {
    return net < Nets.FIRST ? Float.NaN : annotations.resistance(loads.segments(net));
  }

  /** The pins, in order, at which the annotated arcs of one kind to a pin start. */
  public int[] starts(ArcKind kind, int toPin) {
    var pins = new IntArrayList();
    for (int arc = times.first(toPin); arc != NONE; arc = times.next(arc)) {
      if (times.kind(arc) == kind) {
        pins.add(times.from(arc));
      }
    }
    pins.sort(null);
    return pins.toIntArray();
  }

  /** In ps; NaN if none is annotated. */
  public float time(ArcKind kind, int fromPin, int fromEdge, int toPin, int toEdge) {
    int arc = times.find(kind, fromPin, toPin);
    return arc == NONE ? Float.NaN : times.time(arc, analysis, fromEdge, toEdge);
  }
}
