package dev.gatesmith.timing;

import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.netlist.Nets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds many named points in one pass over a flat netlist. */
public final class PointFinder {
  private final FlatNetlist flat;
  private final Map<Point, IntArrayList> found = new HashMap<>();
  private final Set<String> cellsOfPins = new HashSet<>();

  public PointFinder(FlatNetlist flat, Collection<? extends Point> points) {
    this.flat = flat;
    boolean hasCells = false;
    boolean hasNets = false;
    for (Point point : points) {
      found.put(point, new IntArrayList(1));
      if (point instanceof Terminal terminal) {
        cellsOfPins.add(terminal.cell());
      }
      hasCells |= point instanceof Point.OfCell;
      hasNets |= point instanceof Point.OfNet;
    }
    if (hasCells || !cellsOfPins.isEmpty()) {
      findCellsAndPins(hasCells);
    }
    if (hasNets) {
      findNets();
    }
  }

  /** The pins of this name: both of a boundary or an inout port, and none if it has gone. */
  public int[] pins(Terminal terminal) {
    return numbers(terminal);
  }

  /** The leaf cell, or all leaves under a hierarchical one. */
  public int[] cells(Point.OfCell cell) {
    return numbers(cell);
  }

  /** The net, or {@link Nets#OPEN}. */
  public int net(Point.OfNet net) {
    int[] nets = numbers(net);
    return nets.length == 0 ? Nets.OPEN : nets[0];
  }

  private int[] numbers(Point point) {
    IntArrayList numbers = found.get(point);
    return numbers == null ? IntArrays.EMPTY_ARRAY : numbers.toIntArray();
  }

  private void findCellsAndPins(boolean hasCells) {
    List<List<IntArrayList>> enclosing = enclosingCells();
    boolean onlyPorts = !hasCells && cellsOfPins.equals(Set.of(""));
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      FlatNetlist.Kind kind = flat.kind(cell);
      boolean isPort = kind == FlatNetlist.Kind.INPUT_PORT || kind == FlatNetlist.Kind.OUTPUT_PORT;
      if (kind == FlatNetlist.Kind.REMOVED || (onlyPorts && !isPort)) {
        continue;
      }
      String path = PinNames.cellPath(flat, cell);
      if (cellsOfPins.contains(path)) {
        for (int pin = flat.firstPin(cell);
            pin < flat.firstPin(cell) + flat.pinCount(cell);
            pin++) {
          note(PinNames.terminal(flat, pin), pin);
        }
      }
      if (hasCells && !isPort && kind != FlatNetlist.Kind.BOUNDARY) {
        note(new Point.OfCell(path), cell);
        for (IntArrayList leaves : enclosing.get(flat.scope(cell))) {
          leaves.add(cell);
        }
      }
    }
  }

  /** For each scope, the lists of the named hierarchical cells that hold it. */
  private List<List<IntArrayList>> enclosingCells() {
    List<List<IntArrayList>> enclosing = new ArrayList<>(List.of(List.of()));
    for (FlatNetlist.Scope scope : flat.scopes().subList(1, flat.scopes().size())) {
      List<IntArrayList> lists = new ArrayList<>(enclosing.get(scope.parent()));
      String path = scope.prefix().substring(0, scope.prefix().length() - 1);
      Optional.ofNullable(found.get(new Point.OfCell(path))).ifPresent(lists::add);
      enclosing.add(lists);
    }
    return enclosing;
  }

  private void findNets() {
    Map<Design, NetNames> names = new IdentityHashMap<>();
    for (int net = Nets.FIRST; net < flat.netLimit(); net++) {
      noteNet(names, flat.scopes().get(flat.netScope(net)), flat.localNet(net), net);
    }
  }

  private void noteNet(Map<Design, NetNames> names, FlatNetlist.Scope scope, int local, int net) {
    NetNames own = names.computeIfAbsent(scope.design(), NetNames::of);
    if (own.isUsed(local)) {
      note(new Point.OfNet(own.name(local).withPrefix(scope.prefix())), net);
    }
  }

  private void note(Point point, int number) {
    IntArrayList numbers = found.get(point);
    if (numbers != null) {
      numbers.add(number);
    }
  }
}
