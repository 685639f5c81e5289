package dev.gatesmith.netlist;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.netlist.FlatNetlist.Kind;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Finds the nets that may be undriven or driven from several sides. No buffer can carry those. */
public final class FloatingNets {
  private FloatingNets() {}

  public static BitSet of(FlatNetlist flat) {
    var pending = new IntArrayList();
    List<BitSet> onInouts = netsOnInouts(flat);
    for (int net = Nets.FIRST; net < flat.netLimit(); net++) {
      int local = flat.localNet(net);
      if (mayFloatHere(flat, net)
          || (local != Nets.OPEN && onInouts.get(flat.netScope(net)).get(local))) {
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

  /**
   * For each scope, its own nets on a subdesign's inout port. No boundary marks that crossing, and
   * a stub may drive or read them unseen.
   */
  private static List<BitSet> netsOnInouts(FlatNetlist flat) {
    List<BitSet> byScope = new ArrayList<>();
    for (FlatNetlist.Scope scope : flat.scopes()) {
      byScope.add(new BitSet());
      Instance instance = scope.instance();
      for (int pin = 0; instance != null && pin < instance.nets().length; pin++) {
        if (scope.design().signature().direction(pin) == Direction.INOUT
            && instance.net(pin) != Nets.OPEN) {
          byScope.get(scope.parent()).set(instance.net(pin));
        }
      }
    }
    return byScope;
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
