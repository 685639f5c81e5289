package dev.gatesmith.netlist;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.netlist.FlatNetlist.Kind;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/** Finds the nets that may be undriven or driven from several sides. No buffer can carry those. */
public final class FloatingNets {
  private FloatingNets() {}

  public static BitSet of(FlatNetlist flat) {
    var pending = new IntArrayList();
    for (int net = Nets.FIRST; net < flat.netLimit(); net++) {
      if (mayFloatHere(flat, net)) {
        pending.push(net);
      }
    }
    var floating = new BitSet();
    while (!pending.isEmpty()) {
      int net = pending.popInt();
      if (net >= Nets.FIRST && !floating.get(net)) {
        floating.set(net);
        for (int pin = flat.firstLoad(net); pin != FlatNetlist.NONE; pin = flat.nextPin(pin)) {
          if (flat.kind(flat.cell(pin)) == Kind.BOUNDARY) {
            pending.push(flat.net(pin + 1));
          }
        }
      }
    }
    return floating;
  }

  private static boolean mayFloatHere(FlatNetlist flat, int net) {
    int driver = flat.firstDriver(net);
    if (driver == FlatNetlist.NONE || flat.nextPin(driver) != FlatNetlist.NONE) {
      return true;
    }
    int cell = flat.cell(driver);
    if (flat.kind(cell) == Kind.GATE) {
      LibPin pin = flat.libCell(cell).pin(flat.pinIndex(driver));
      return pin.threeState() != null || pin.direction() == Direction.INOUT;
    }
    if (flat.kind(cell) == Kind.UNMAPPED) {
      return true;
    }
    Design design = flat.scopes().get(flat.scope(cell)).design();
    return design.signature().direction(flat.portPin(cell)) == Direction.INOUT;
  }
}
