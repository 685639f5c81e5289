package dev.gatesmith.netlist;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.netlist.FlatNetlist.Kind;
import dev.gatesmith.netlist.FlatNetlist.Scope;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Writes each cell of an edited {@link FlatNetlist} back to its own design. Every scope that is not
 * frozen must have a design to itself. New cells, and those with an empty name, become U1, U2...
 */
public final class Unflattener {
  private final FlatNetlist flat;
  private final List<Design> designs = new ArrayList<>();
  private final List<int[]> instanceNets = new ArrayList<>();
  private final Int2IntOpenHashMap addedNets = new Int2IntOpenHashMap();

  private Unflattener(FlatNetlist flat) {
    this.flat = flat;
    for (Scope scope : flat.scopes()) {
      Design design = scope.design().copy(scope.design().name());
      design.instances().clear();
      designs.add(design);
      instanceNets.add(scope.instance() == null ? new int[0] : scope.instance().nets().clone());
    }
  }

  public static Hierarchy unflatten(FlatNetlist flat) {
    return new Unflattener(flat).rebuild();
  }

  private Hierarchy rebuild() {
    for (int scope = 1; scope < designs.size(); scope++) {
      Instance instance = Objects.requireNonNull(flat.scopes().get(scope).instance());
      // The boundaries fill in these nets below.
      Instance placed = instance.withType(instance.type(), instanceNets.get(scope));
      designs.get(flat.scopes().get(scope).parent()).instances().add(placed);
    }
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      switch (flat.kind(cell)) {
        case GATE, UNMAPPED -> addLeaf(cell);
        case OUTPUT_PORT -> setPort(cell, flat.firstPin(cell));
        case BOUNDARY -> addBoundary(cell);
        case INPUT_PORT, REMOVED -> {}
      }
    }
    Map<String, Design> byName = new LinkedHashMap<>();
    for (int scope = 0; scope < designs.size(); scope++) {
      Scope place = flat.scopes().get(scope);
      nameNewCells(designs.get(scope));
      byName.put(place.design().name(), place.frozen() ? place.design() : designs.get(scope));
    }
    return new Hierarchy(designs.get(FlatNetlist.TOP), byName);
  }

  private void addLeaf(int cell) {
    int[] nets = new int[flat.pinCount(cell)];
    for (int index = 0; index < nets.length; index++) {
      int pin = flat.firstPin(cell) + index;
      nets[index] = isIdle(pin) ? Nets.OPEN : localNet(flat.scope(cell), flat.net(pin));
    }
    Instance origin = flat.origin(cell);
    CellType type =
        flat.kind(cell) == Kind.GATE
            ? new LibraryCell(flat.libCell(cell))
            : Objects.requireNonNull(origin).type();
    Instance instance =
        origin == null ? new Instance("", type, nets, null) : origin.withType(type, nets);
    designs.get(flat.scope(cell)).instances().add(instance);
  }

  /** An output, such as a spare QN, whose net has neither a load nor a name. */
  private boolean isIdle(int pin) {
    int net = flat.net(pin);
    return net != Nets.OPEN
        && flat.isDriver(pin)
        && flat.loadCount(net) == 0
        && flat.firstDriver(net) == pin
        && flat.nextPin(pin) == FlatNetlist.NONE
        && flat.netScope(net) == flat.scope(flat.cell(pin))
        && designs.get(flat.netScope(net)).netName(localNet(flat.netScope(net), net)) == null;
  }

  private void addBoundary(int cell) {
    int scope = flat.scope(cell);
    int load = flat.firstPin(cell);
    if (designs.get(scope).signature().direction(flat.portPin(cell)) == Direction.OUTPUT) {
      setPort(cell, load);
    } else {
      int parent = flat.scopes().get(scope).parent();
      instanceNets.get(scope)[flat.portPin(cell)] = localNet(parent, flat.net(load));
    }
  }

  private void setPort(int cell, int loadPin) {
    int scope = flat.scope(cell);
    designs.get(scope).setPortNet(flat.portPin(cell), localNet(scope, flat.net(loadPin)));
  }

  private int localNet(int scope, int net) {
    if (net < Nets.FIRST) {
      return net;
    }
    if (flat.netScope(net) != scope) {
      return throughInout(scope, net);
    }
    int local = flat.localNet(net);
    return local != Nets.OPEN
        ? local
        : addedNets.computeIfAbsent(net, key -> designs.get(scope).addNet(null));
  }

  private int throughInout(int scope, int net) {
    Scope place = flat.scopes().get(scope);
    int outside = localNet(place.parent(), net);
    Instance instance = Objects.requireNonNull(place.instance());
    int pin = 0;
    while (instance.net(pin) != outside
        || place.design().signature().direction(pin) != Direction.INOUT) {
      pin++;
    }
    return place.design().portNet(pin);
  }

  private static void nameNewCells(Design design) {
    Set<String> taken = new HashSet<>();
    design.instances().forEach(instance -> taken.add(instance.name()));
    design.signature().ports().forEach(port -> taken.add(port.name()));
    int serial = 0;
    for (int i = 0; i < design.instances().size(); i++) {
      while (design.instances().get(i).name().isEmpty()) {
        String name = "U" + ++serial;
        if (!taken.contains(name)) {
          design.instances().set(i, design.instances().get(i).withName(name));
        }
      }
    }
  }
}
