package dev.gatesmith.netlist;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The wires of a flat netlist as it is now: nets that boundaries join are one wire. A wire has the
 * number of its net that is highest in the hierarchy, and only leaf pins and top ports are on it.
 */
public final class PhysicalNets {
  /** The wire of constants, of open pins and of nets that were added later. */
  public static final int NONE = FlatNetlist.NONE;

  private final FlatNetlist flat;
  private final int[] wires;
  private final int[] firstPins;
  private final int[] nextPins;

  public PhysicalNets(FlatNetlist flat) {
    this.flat = flat;
    wires = new int[flat.netLimit()];
    Arrays.setAll(wires, net -> net);
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      if (flat.kind(cell) == FlatNetlist.Kind.BOUNDARY) {
        join(flat.net(flat.firstPin(cell)), flat.net(flat.firstPin(cell) + 1));
      }
    }
    Arrays.setAll(wires, this::root);
    firstPins = new int[wires.length];
    nextPins = new int[flat.pinLimit()];
    Arrays.fill(firstPins, NONE);
    for (int pin = nextPins.length - 1; pin >= 0; pin--) {
      int wire = ofPin(pin);
      if (wire != NONE && flat.kind(flat.cell(pin)) != FlatNetlist.Kind.BOUNDARY) {
        nextPins[pin] = firstPins[wire];
        firstPins[wire] = pin;
      }
    }
  }

  public int ofNet(int net) {
    return net < Nets.FIRST || net >= wires.length ? NONE : wires[net];
  }

  public int ofPin(int pin) {
    return ofNet(flat.net(pin));
  }

  /** Empty for a number that is no wire's. */
  public int[] drivers(int wire) {
    return pins(wire, true);
  }

  /** Empty for a number that is no wire's. */
  public int[] loads(int wire) {
    return pins(wire, false);
  }

  private int[] pins(int wire, boolean driving) {
    var pins = new IntArrayList();
    for (int pin = wire == NONE ? NONE : firstPins[wire]; pin != NONE; pin = nextPins[pin]) {
      if (flat.isDriver(pin) == driving) {
        pins.add(pin);
      }
    }
    return pins.toIntArray();
  }

  private void join(int net, int other) {
    if (net >= Nets.FIRST && other >= Nets.FIRST) {
      int first = root(net);
      int second = root(other);
      if (flat.netScope(first) <= flat.netScope(second)) {
        wires[second] = first;
      } else {
        wires[first] = second;
      }
    }
  }

  private int root(int net) {
    int root = net;
    while (wires[root] != root) {
      wires[root] = wires[wires[root]];
      root = wires[root];
    }
    return root;
  }
}
