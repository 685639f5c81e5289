package dev.gatesmith.power;

import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.Storage;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.timing.PinNames;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the ports, nets and pins of a design by the names that a simulator gives them. */
final class DesignSignals {
  private final FlatNetlist flat;
  private final Map<String, Point> wires = new HashMap<>();
  private final Set<String> buses = new HashSet<>();
  private final Map<String, Integer> leaves = new HashMap<>();

  DesignSignals(FlatNetlist flat) {
    this.flat = flat;
    Map<Design, NetNames> namesOfDesigns = new IdentityHashMap<>();
    for (FlatNetlist.Scope scope : flat.scopes()) {
      Design design = scope.design();
      NetNames names = namesOfDesigns.computeIfAbsent(design, NetNames::of);
      for (int net = Nets.FIRST; net < design.netLimit(); net++) {
        if (names.isUsed(net)) {
          NetName name = names.name(net).withPrefix(scope.prefix());
          wires.put(name.toString(), new Point.OfNet(name));
          if (name.isBusBit()) {
            buses.add(name.base());
          }
        }
      }
      String path = scope.prefix().substring(0, Math.max(0, scope.prefix().length() - 1));
      for (int pin = 0; pin < design.signature().pinCount(); pin++) {
        Terminal port = Terminal.of(path, design.signature(), pin);
        wires.put(port.toString(), port);
      }
    }
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      if (flat.kind(cell) == FlatNetlist.Kind.GATE
          || flat.kind(cell) == FlatNetlist.Kind.UNMAPPED) {
        leaves.put(PinNames.cellPath(flat, cell), cell);
      }
    }
  }

  /** The port, net or pin with this full name. */
  @Nullable Point find(String name) {
    int slash = name.lastIndexOf('/');
    Integer cell = slash < 0 ? null : leaves.get(name.substring(0, slash));
    for (int index = 0; cell != null && index < flat.pinCount(cell); index++) {
      Terminal pin = PinNames.terminal(flat, flat.firstPin(cell) + index);
      if (pin.toString().equals(name)) {
        return pin;
      }
    }
    return wires.get(name);
  }

  /**
   * The true output of the register that holds an RTL variable: {@code q_reg[3]} for {@code q[3]}.
   */
  @Nullable Point findRegister(String variable) {
    int bracket = variable.indexOf('[', variable.lastIndexOf('/') + 1);
    int end = bracket < 0 ? variable.length() : bracket;
    Integer cell = leaves.get(variable.substring(0, end) + "_reg" + variable.substring(end));
    if (cell == null || flat.kind(cell) != FlatNetlist.Kind.GATE) {
      return null;
    }
    Storage storage = flat.libCell(cell).storage();
    for (int index = 0; storage != null && index < flat.pinCount(cell); index++) {
      BoolExpr function = flat.libCell(cell).pin(index).function();
      if (function != null && storage.phaseOf(function) == 0) {
        return PinNames.terminal(flat, flat.firstPin(cell) + index);
      }
    }
    return null;
  }

  /**
   * Whether only a simulation has the signal: it is inside a cell's model, or a bus's unused bit.
   */
  boolean isSimulationOnly(String name) {
    for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
      if (leaves.containsKey(name.substring(0, slash))) {
        return true;
      }
    }
    return name.endsWith("]")
        && buses.contains(name.substring(0, Math.max(0, name.lastIndexOf('['))));
  }
}
