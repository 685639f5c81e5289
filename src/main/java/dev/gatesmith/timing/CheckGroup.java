package dev.gatesmith.timing;

import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Table;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.FlatNetlist;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parallel checks of one pin against one edge of a clock pin. */
final class CheckGroup {
  final CheckKind kind;
  final int clockPin;
  final int clockEdge;

  /** Whether this is a hold check against the end of the pulse whose start checks setup. */
  final boolean followsPulse;

  /** The pins that the checks' conditions name. */
  final int[] conditionPins;

  private final int outsidePin;
  private final List<TimingArc> arcs;
  private final List<String> conditionNames = new ArrayList<>();
  private final Table[][] untied;
  private final Map<Long, Table[][]> variants = new HashMap<>();

  CheckGroup(CheckKind kind, int clockEdge, List<TimingArc> arcs, @Nullable LibCell cell) {
    this(kind, clockEdge, arcs, cell, false);
  }

  CheckGroup(
      CheckKind kind,
      int clockEdge,
      List<TimingArc> arcs,
      @Nullable LibCell cell,
      boolean followsPulse) {
    this(kind, clockEdge, arcs, cell, followsPulse, FlatNetlist.NONE);
  }

  /** A data check against a pin of the netlist, which need not be on the same cell. */
  CheckGroup(int referencePin, int referenceEdge, TimingArc arc) {
    this(CheckKind.DATA, referenceEdge, List.of(arc), null, false, referencePin);
  }

  private CheckGroup(
      CheckKind kind,
      int clockEdge,
      List<TimingArc> arcs,
      @Nullable LibCell cell,
      boolean followsPulse,
      int outsidePin) {
    this.outsidePin = outsidePin;
    this.followsPulse = followsPulse;
    this.kind = kind;
    this.clockPin = arcs.get(0).from();
    this.clockEdge = clockEdge;
    this.arcs = arcs;
    untied = tables(arcs);
    Set<String> names = new LinkedHashSet<>();
    for (TimingArc arc : arcs) {
      BoolExpr when = arc.when();
      if (when != null) {
        when.collectNames(names);
      }
    }
    var pins = new IntArrayList();
    for (String name : names) {
      if (cell != null && cell.findPin(name) >= 0 && pins.size() < TiedOutput.MAX_INPUTS) {
        pins.add(cell.findPin(name));
        conditionNames.add(name);
      }
    }
    conditionPins = pins.toIntArray();
  }

  /** The pin of the netlist that is checked against, given the checked cell's first. */
  int referencePin(int firstPin) {
    return outsidePin == FlatNetlist.NONE ? firstPin + clockPin : outsidePin;
  }

  /**
   * The largest margin that the data's edge needs, or -infinity if it is not checked.
   *
   * @param pattern two bits of {@link Logic} value for each of {@link #conditionPins}
   */
  float margin(int edge, float clockTransition, float dataTransition, long pattern) {
    Table[][] tables = pattern == 0 ? untied : variants.computeIfAbsent(pattern, this::specialise);
    float margin = Float.NEGATIVE_INFINITY;
    for (Table table : tables[edge]) {
      margin = Math.max(margin, table.lookup(clockTransition, dataTransition));
    }
    return margin;
  }

  private Table[][] specialise(long pattern) {
    return tables(Logic.enabled(arcs, Logic.unpack(pattern, conditionNames)));
  }

  private static Table[][] tables(List<TimingArc> arcs) {
    var tables = new Table[2][];
    for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
      List<Table> found = new ArrayList<>();
      for (TimingArc arc : arcs) {
        Table table = arc.delay(edge);
        if (table != null) {
          found.add(table);
        }
      }
      tables[edge] = found.toArray(new Table[0]);
    }
    return tables;
  }
}
