package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.AnnotatedArcs;
import dev.gatesmith.constraints.ArcCases;
import dev.gatesmith.constraints.ArcKind;
import dev.gatesmith.netlist.FlatNetlist;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Annotated delays and checks by the pins of a flat netlist, for both analyses. */
final class AnnotatedTimes {
  static final int NONE = FlatNetlist.NONE;

  private static final ArcKind[] KINDS = ArcKind.values();

  /** For each pin, one more than the number of the last arc that ends at it. */
  private final int[] lastArcs;

  private final IntArrayList previousArcs = new IntArrayList();
  private final IntArrayList fromPins = new IntArrayList();
  private final IntArrayList kinds = new IntArrayList();
  private final FloatArrayList times = new FloatArrayList();

  AnnotatedTimes(int pinLimit) {
    lastArcs = new int[pinLimit];
  }

  void add(int from, int to, AnnotatedArcs.Entry entry) {
    int arc = find(entry.kind(), from, to);
    if (arc == NONE) {
      arc = kinds.size();
      previousArcs.add(first(to));
      fromPins.add(from);
      kinds.add(entry.kind().ordinal());
      lastArcs[to] = arc + 1;
      for (int index = 0; index < ArcCases.COUNT; index++) {
        times.add(Float.NaN);
      }
    }
    for (int index = 0; index < ArcCases.COUNT; index++) {
      int at = ArcCases.COUNT * arc + index;
      boolean largerIsWorse =
          entry.kind().isCheck() || (ArcCases.of(Analysis.MAX) >> index & 1) != 0;
      float old = times.getFloat(at);
      boolean oldIsWorse = largerIsWorse ? old > entry.time() : old < entry.time();
      if ((entry.cases() >> index & 1) != 0 && !(entry.onlyIfWorse() && oldIsWorse)) {
        times.set(at, entry.time());
      }
    }
  }

  /** The first of the arcs that end at a pin, or {@link #NONE}. */
  int first(int to) {
    return to < lastArcs.length ? lastArcs[to] - 1 : NONE;
  }

  int next(int arc) {
    return previousArcs.getInt(arc);
  }

  ArcKind kind(int arc) {
    return KINDS[kinds.getInt(arc)];
  }

  int from(int arc) {
    return fromPins.getInt(arc);
  }

  int find(ArcKind kind, int from, int to) {
    int arc = first(to);
    while (arc != NONE && (from(arc) != from || kind(arc) != kind)) {
      arc = next(arc);
    }
    return arc;
  }

  /** NaN if there is none. A time that only one analysis has serves both. */
  float time(int arc, Analysis analysis, int fromEdge, int toEdge) {
    int at = ArcCases.COUNT * arc;
    float own = times.getFloat(at + ArcCases.index(analysis, fromEdge, toEdge));
    Analysis other = analysis == Analysis.MAX ? Analysis.MIN : Analysis.MAX;
    return Float.isNaN(own) ? times.getFloat(at + ArcCases.index(other, fromEdge, toEdge)) : own;
  }
}
