package dev.gatesmith.tuning;

import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;

/** Offers every move once to every cell, from the outputs back, so that loads are known first. */
final class Sweep {
  /** Cells take turns at giving up speed, so that fewer spend the same slack at once. */
  private static final int SHRINK_EVERY = 2;

  private final Circuit circuit;
  private final Prices prices;
  private final Sizer sizer;
  private final Splitter splitter;
  private final Merger merger;
  private int count;

  Sweep(Circuit circuit, Prices prices) {
    this.circuit = circuit;
    this.prices = prices;
    var sizes = new Sizes();
    sizer = new Sizer(circuit, prices, sizes);
    splitter = new Splitter(circuit, prices, sizes);
    merger = new Merger(circuit, prices);
  }

  void run(int[] order, boolean mayShrink) {
    count++;
    FlatNetlist flat = circuit.flat;
    for (int at = order.length - 1; at >= 0; at--) {
      int cell = order[at];
      boolean shrinks = mayShrink && (cell + count) % SHRINK_EVERY == 0;
      if (flat.kind(cell) == FlatNetlist.Kind.REMOVED
          || (circuit.canCopy(cell) && merger.merge(cell, shrinks))) {
        continue;
      }
      float gained = refreshSlacks(cell);
      if (circuit.canResize(cell)) {
        gained -= sizer.resize(cell, shrinks);
        sizer.swapInputs(cell);
      }
      boolean isRegister = circuit.isGate(cell) && flat.libCell(cell).isSequential();
      for (int pin = flat.firstPin(cell); pin < flat.firstPin(cell) + flat.pinCount(cell); pin++) {
        if (!flat.isDriver(pin) && !isRegister) {
          prices.pins.slacks[pin] += gained;
        }
      }
      if (circuit.isGate(cell)) {
        prices.passBack(cell);
      }
      for (int pin = flat.firstPin(cell); pin < flat.firstPin(cell) + flat.pinCount(cell); pin++) {
        if (flat.isDriver(pin)) {
          splitter.split(flat.net(pin), count % 2 == 0);
        }
      }
    }
  }

  /** Returns the least slack that the moves further on have given to any of a cell's outputs. */
  private float refreshSlacks(int cell) {
    FlatNetlist flat = circuit.flat;
    float gained = Float.POSITIVE_INFINITY;
    for (int pin = flat.firstPin(cell); pin < flat.firstPin(cell) + flat.pinCount(cell); pin++) {
      if (flat.isDriver(pin) && flat.net(pin) != Nets.OPEN) {
        gained = Math.min(gained, prices.refreshSlack(flat.net(pin)));
      }
    }
    return Float.isFinite(gained) ? gained : 0;
  }
}
