package dev.gatesmith.timing;

import dev.gatesmith.constraints.ArcChoice;
import dev.gatesmith.constraints.CaseAnalysis;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.DisabledLibraryTiming;
import dev.gatesmith.constraints.DisabledTiming;
import dev.gatesmith.constraints.IdealNetwork;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.netlist.FlatNetlist;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What case analysis, disabled timing and ideal networks say of pins, looked up by name. */
final class PinMarks {
  /** The bits of a mark that hold a {@link Logic} value. */
  static final int VALUE = 3;

  static final int NO_RISE = 4;
  static final int NO_FALL = 8;
  static final int DISABLED = NO_RISE | NO_FALL;
  static final int IDEAL = 16;

  /** With {@link #IDEAL}: the gates that it feeds may be ideal too. */
  static final int SPREADS = 32;

  private final FlatNetlist flat;
  private final Map<Terminal, Integer> marks = new HashMap<>();
  private final Set<String> markedCells = new HashSet<>();
  private final Map<String, List<ArcChoice>> arcsByCell = new HashMap<>();
  private final Map<String, List<DisabledLibraryTiming>> byLibCell = new HashMap<>();
  private final Int2IntOpenHashMap netMarks = new Int2IntOpenHashMap();
  private final boolean hasIdealNets;

  PinMarks(FlatNetlist flat, Constraints constraints) {
    this.flat = flat;
    for (CaseAnalysis setting : constraints.all(CaseAnalysis.class)) {
      mark(setting.pin(), VALUE | DISABLED, bits(setting.level()));
    }
    for (DisabledTiming disabled : constraints.all(DisabledTiming.class)) {
      if (disabled.object() instanceof Terminal pin) {
        mark(pin, DISABLED, DISABLED);
      } else if (disabled.object() instanceof Point.OfCell cell) {
        markedCells.add(cell.path());
        arcsByCell.computeIfAbsent(cell.path(), path -> new ArrayList<>()).add(disabled.arcs());
      }
    }
    for (DisabledLibraryTiming disabled : constraints.all(DisabledLibraryTiming.class)) {
      byLibCell.computeIfAbsent(disabled.cell(), name -> new ArrayList<>()).add(disabled);
    }
    List<IdealNetwork> networks = constraints.all(IdealNetwork.class);
    hasIdealNets = !networks.isEmpty();
    if (hasIdealNets) {
      markIdeal(networks);
    }
  }

  boolean isEmpty() {
    return markedCells.isEmpty() && byLibCell.isEmpty() && !hasIdealNets;
  }

  boolean hasIdealNets() {
    return hasIdealNets;
  }

  int ofNet(int net) {
    return netMarks.get(net);
  }

  /** False if neither a pin nor an arc of the cell can be marked. */
  boolean concerns(int cell) {
    return !ofLibCell(cell).isEmpty() || isNamed(cell);
  }

  /** A boundary's marks are on its driving pin. */
  int ofPin(int pin) {
    int cell = flat.cell(pin);
    if (flat.kind(cell) == FlatNetlist.Kind.BOUNDARY && !flat.isDriver(pin)) {
      return 0;
    }
    Terminal name = PinNames.terminal(flat, pin);
    int mark = isNamed(cell) ? marks.getOrDefault(name, 0) : 0;
    for (DisabledLibraryTiming disabled : ofLibCell(cell)) {
      mark |= disabled.pin().equals(name.bit().toString()) ? DISABLED : 0;
    }
    return mark;
  }

  List<ArcChoice> disabledArcs(int cell) {
    List<ArcChoice> arcs = new ArrayList<>();
    if (flat.origin(cell) != null) {
      arcs.addAll(arcsByCell.getOrDefault(PinNames.cellPath(flat, cell), List.of()));
    }
    for (DisabledLibraryTiming disabled : ofLibCell(cell)) {
      if (disabled.pin().isEmpty()) {
        arcs.add(disabled.arcs());
      }
    }
    return arcs;
  }

  /** The name by which constraints know a cell's library cell; empty if it has none. */
  static String libCellName(FlatNetlist flat, int cell) {
    return isGate(flat, cell)
        ? flat.libCell(cell).libraryName() + "/" + flat.libCell(cell).name()
        : "";
  }

  private static boolean isGate(FlatNetlist flat, int cell) {
    return flat.kind(cell) == FlatNetlist.Kind.GATE || flat.kind(cell) == FlatNetlist.Kind.REMOVED;
  }

  /** A gate that an edit has added has no name yet that a constraint could know. */
  private boolean isNamed(int cell) {
    return !markedCells.isEmpty()
        && (flat.origin(cell) != null || !isGate(flat, cell))
        && markedCells.contains(PinNames.cellPath(flat, cell));
  }

  private List<DisabledLibraryTiming> ofLibCell(int cell) {
    return byLibCell.isEmpty()
        ? List.of()
        : byLibCell.getOrDefault(libCellName(flat, cell), List.of());
  }

  private void markIdeal(List<IdealNetwork> networks) {
    var finder =
        new PointFinder(
            flat,
            networks.stream()
                .flatMap(network -> network.sources().stream())
                .filter(Point.OfNet.class::isInstance)
                .toList());
    for (IdealNetwork network : networks) {
      int bits = network.propagates() ? IDEAL | SPREADS : IDEAL;
      for (Point source : network.sources()) {
        if (source instanceof Terminal pin) {
          mark(pin, IDEAL | SPREADS, bits);
        } else if (source instanceof Point.OfNet net) {
          netMarks.put(finder.net(net), bits);
        }
      }
    }
  }

  private void mark(Terminal pin, int replaced, int bits) {
    markedCells.add(pin.cell());
    marks.put(pin, (marks.getOrDefault(pin, 0) & ~replaced) | bits);
  }

  private static int bits(CaseAnalysis.Level level) {
    return switch (level) {
      case ZERO -> Logic.LOW;
      case ONE -> Logic.HIGH;
      case RISING -> NO_FALL;
      case FALLING -> NO_RISE;
    };
  }
}
