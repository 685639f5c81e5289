package dev.gatesmith.netlist;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.FlatNetlist.Kind;
import dev.gatesmith.netlist.FlatNetlist.Scope;

/** Lays a hierarchy out as a {@link FlatNetlist}. */
public final class Flattener {
  private final Hierarchy hierarchy;
  private final FlatNetlist flat = new FlatNetlist();

  private Flattener(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
  }

  public static FlatNetlist flatten(Hierarchy hierarchy) {
    var flattener = new Flattener(hierarchy);
    flattener.addTop();
    return flattener.flat;
  }

  /** The flat nets of one scope, made on first use. */
  private final class Level {
    final int scope;
    final Design design;
    final int[] flatNets;

    Level(Scope place) {
      scope = flat.scopes().size();
      flat.scopes().add(place);
      design = place.design();
      flatNets = new int[design.netLimit()];
    }

    int net(int local) {
      if (local < Nets.FIRST) {
        return local;
      }
      if (flatNets[local] == 0) {
        flatNets[local] = flat.addNet(scope, local);
      }
      return flatNets[local];
    }
  }

  private void addTop() {
    var top = new Level(new Scope(FlatNetlist.NONE, "", hierarchy.top(), null, false));
    Signature signature = top.design.signature();
    for (int pin = 0; pin < signature.pinCount(); pin++) {
      int net = top.net(top.design.portNet(pin));
      if (signature.direction(pin) != Direction.OUTPUT) {
        int driver = flat.firstPin(flat.addCell(Kind.INPUT_PORT, top.scope, 1, null, pin));
        drive(driver, net);
      }
      if (signature.direction(pin) != Direction.INPUT) {
        flat.connect(flat.firstPin(flat.addCell(Kind.OUTPUT_PORT, top.scope, 1, null, pin)), net);
      }
    }
    addContents(top);
  }

  private void addContents(Level level) {
    for (Instance instance : level.design.instances()) {
      if (instance.type() instanceof Subdesign type) {
        addSubdesign(level, instance, hierarchy.design(type));
      } else {
        addLeaf(level, instance);
      }
    }
  }

  private void addLeaf(Level level, Instance instance) {
    Signature signature = instance.type().signature();
    Kind kind = instance.type() instanceof LibraryCell ? Kind.GATE : Kind.UNMAPPED;
    int cell = flat.addCell(kind, level.scope, signature.pinCount(), instance, FlatNetlist.NONE);
    if (instance.type() instanceof LibraryCell type) {
      flat.setLibCell(cell, type.cell());
    }
    for (int index = 0; index < signature.pinCount(); index++) {
      int pin = flat.firstPin(cell) + index;
      if (signature.direction(index) == Direction.OUTPUT) {
        drive(pin, level.net(instance.net(index)));
      } else {
        flat.connect(pin, level.net(instance.net(index)));
      }
    }
  }

  private void addSubdesign(Level outer, Instance instance, Design design) {
    Scope parent = flat.scopes().get(outer.scope);
    boolean frozen =
        parent.frozen()
            || instance.attributes().isTrue(Attributes.DONT_TOUCH)
            || design.attributes().isTrue(Attributes.DONT_TOUCH);
    String prefix = parent.prefix() + instance.name() + "/";
    var inner = new Level(new Scope(outer.scope, prefix, design, instance, frozen));
    Signature signature = design.signature();
    for (int pin = 0; pin < signature.pinCount(); pin++) {
      int local = design.portNet(pin);
      if (signature.direction(pin) == Direction.INOUT && local >= Nets.FIRST) {
        int joined = outer.net(instance.net(pin));
        if (joined >= Nets.FIRST && inner.flatNets[local] == 0) {
          inner.flatNets[local] = joined;
        }
      }
    }
    for (int pin = 0; pin < signature.pinCount(); pin++) {
      int outside = outer.net(instance.net(pin));
      int inside = inner.net(design.portNet(pin));
      if (signature.direction(pin) != Direction.INOUT || outside != inside) {
        boolean leaves = signature.direction(pin) == Direction.OUTPUT;
        int load = flat.firstPin(flat.addCell(Kind.BOUNDARY, inner.scope, 2, null, pin));
        flat.connect(load, leaves ? inside : outside);
        drive(load + 1, leaves ? outside : inside);
      }
    }
    addContents(inner);
  }

  private void drive(int pin, int net) {
    flat.setDriving(pin);
    flat.connect(pin, Nets.isConstant(net) ? Nets.OPEN : net);
  }
}
