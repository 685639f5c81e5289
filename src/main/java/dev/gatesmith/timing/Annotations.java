package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.AnnotatedArcs;
import dev.gatesmith.constraints.Annotation;
import dev.gatesmith.constraints.ArcKind;
import dev.gatesmith.constraints.NetLoad;
import dev.gatesmith.constraints.NetResistance;
import dev.gatesmith.constraints.Parasitics;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The annotations of one analysis, bound to a flat netlist. Values are in ps, fF and kOhm, and NaN
 * where nothing is annotated. They stay with the numbers of their pins and nets through edits.
 */
final class Annotations {
  private static final int NONE = AnnotatedTimes.NONE;

  final AnnotatedTimes times;

  private final FlatNetlist flat;
  private final Environment environment;
  private final Analysis analysis;
  private final boolean isEmpty;
  private @Nullable AnnotatedWires wires;
  private boolean hasWireDelay;

  /** The environment must have its ports already. */
  Annotations(FlatNetlist flat, Environment environment) {
    this.flat = flat;
    this.environment = environment;
    analysis = environment.analysis;
    List<Annotation> all = environment.constraints.all(Annotation.class);
    isEmpty = all.isEmpty();
    times = new AnnotatedTimes(isEmpty ? 0 : flat.pinLimit());
    if (!isEmpty) {
      bind(all);
    }
  }

  boolean isEmpty() {
    return isEmpty;
  }

  /** Whether any wire has an annotated delay or resistance. */
  boolean hasWireDelay() {
    return hasWireDelay;
  }

  /** That of the whole physical net, given the capacitance of the pins and ports on it. */
  float wireCapacitance(IdSet segments, float pinCapacitance) {
    return wires == null ? Float.NaN : wires.capacitance(segments, pinCapacitance);
  }

  float resistance(IdSet segments) {
    return wires == null ? Float.NaN : wires.resistance(segments);
  }

  /**
   * The worst annotated delay from any driver, else that of the parasitics. A delay from an input
   * port stands for the port's drive as well, so what the net's load adds there is taken off.
   */
  float wireDelay(int loadPin, int edge, float netLoad) {
    float worst = Float.NaN;
    for (int arc = times.first(loadPin); arc != NONE; arc = times.next(arc)) {
      if (times.kind(arc) == ArcKind.NET) {
        float delay =
            times.time(arc, analysis, edge, edge)
                - environment.driveDelay(flat.cell(times.from(arc)), edge, netLoad);
        if (Float.isNaN(worst) || analysis.sign() * delay > analysis.sign() * worst) {
          worst = delay;
        }
      }
    }
    return Float.isNaN(worst) && wires != null ? wires.elmoreDelay(loadPin, edge) : worst;
  }

  /** Overwrites an arc's signed delays, by {@link ArcTables#turn}, except where it makes none. */
  void replaceCellDelays(int fromPin, int toPin, float[] delays, int at) {
    int arc = times.find(ArcKind.CELL, fromPin, toPin);
    for (int turn = 0; arc != NONE && turn < 4; turn++) {
      float delay = times.time(arc, analysis, turn >> 1, turn & 1);
      if (!Float.isNaN(delay) && delays[at + turn] != Float.NEGATIVE_INFINITY) {
        delays[at + turn] = analysis.sign() * delay;
      }
    }
  }

  /** The annotated margin of a check that is made, else the computed one. */
  float margin(int clockPin, int dataPin, CheckGroup check, int edge, float computed) {
    if (isEmpty || computed == Float.NEGATIVE_INFINITY) {
      return computed;
    }
    ArcKind kind = check.kind == CheckKind.NO_CHANGE ? noChangeKind(edge) : kindOf(check);
    int arc = times.find(kind, clockPin, dataPin);
    float margin = arc == NONE ? Float.NaN : times.time(arc, analysis, check.clockEdge, edge);
    return Float.isNaN(margin) ? computed : margin;
  }

  /** Setup checks the edge that starts the data's pulse, and hold the one that ends it. */
  private ArcKind noChangeKind(int dataEdge) {
    return (dataEdge == Edge.RISE) == (analysis == Analysis.MAX)
        ? ArcKind.NOCHANGE_HIGH
        : ArcKind.NOCHANGE_LOW;
  }

  ArcKind kindOf(CheckGroup check) {
    if (check.kind == CheckKind.ASYNCHRONOUS) {
      return analysis == Analysis.MAX ? ArcKind.RECOVERY : ArcKind.REMOVAL;
    }
    return analysis == Analysis.MAX ? ArcKind.SETUP : ArcKind.HOLD;
  }

  /** The driver or the load among the pins of one name, as an inout port has both. */
  static int pick(FlatNetlist flat, int[] pins, boolean driving) {
    for (int pin : pins) {
      if (flat.isDriver(pin) == driving) {
        return pin;
      }
    }
    return FlatNetlist.NONE;
  }

  private void bind(List<Annotation> all) {
    List<Point> points = new ArrayList<>();
    all.forEach(annotation -> points.addAll(annotation.points()));
    var finder = new PointFinder(flat, points);
    for (Annotation annotation : all) {
      if (annotation instanceof AnnotatedArcs arcs) {
        for (int index = 0; index < arcs.size(); index++) {
          bind(arcs.get(index), finder);
        }
      } else if (annotation instanceof NetLoad load) {
        wires().add(load, finder);
      } else if (annotation instanceof NetResistance resistance) {
        wires().add(resistance, finder);
        hasWireDelay = true;
      } else if (annotation instanceof Parasitics parasitics) {
        wires().add(parasitics, finder);
        hasWireDelay = true;
      }
    }
  }

  private void bind(AnnotatedArcs.Entry entry, PointFinder finder) {
    int[] starts = finder.pins(entry.from());
    int[] ends = finder.pins(entry.to());
    if (starts.length == 0 || ends.length == 0) {
      return;
    }
    boolean isWire = entry.kind() == ArcKind.NET;
    int from = isWire ? pick(flat, starts, true) : starts[0];
    int to = isWire ? pick(flat, ends, false) : ends[0];
    if (from != FlatNetlist.NONE && to != FlatNetlist.NONE) {
      times.add(from, to, entry);
      hasWireDelay |= isWire;
    }
  }

  private AnnotatedWires wires() {
    if (wires == null) {
      wires = new AnnotatedWires(flat, environment);
    }
    return wires;
  }
}
