package dev.gatesmith.tuning;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.mapping.Gate;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.tuning.BufferTrees.Capacity;
import java.util.BitSet;
import java.util.List;

/**
 * Repairs nets that break a transition, capacitance or fanout limit: by sizing, else by buffers.
 */
final class RuleRepair {
  private static final int MOST_PASSES = 8;

  /** Leaves room for the errors of the estimates. */
  private static final float MARGIN = 0.95f;

  private final Circuit circuit;
  private final Prices prices;
  private final NetFigures nets;
  private final BufferTrees trees;
  private final List<Repeater> repeaters;
  private final Stage stage;

  RuleRepair(Circuit circuit, Prices prices) {
    this.circuit = circuit;
    this.prices = prices;
    nets = prices.nets;
    trees = new BufferTrees(circuit, prices);
    repeaters = Repeater.of(circuit.library);
    stage = prices.newStage();
  }

  void run() {
    double cost = circuit.timer.designRuleCost();
    for (int pass = 0; pass < MOST_PASSES && cost > 0; pass++) {
      int[] order = circuit.timer.cellOrder();
      prices.readTimer();
      prices.spread(order, 0);
      circuit.flat.begin();
      int netLimit = circuit.flat.netLimit();
      var touched = new BitSet();
      for (int at = order.length - 1; at >= 0; at--) {
        repairOutputs(order[at], netLimit, touched);
      }
      double after = circuit.timer.designRuleCost();
      if (after >= cost) {
        // What is left cannot be met with this library.
        circuit.flat.rollback();
        return;
      }
      circuit.flat.commit();
      cost = after;
    }
  }

  private void repairOutputs(int cell, int netLimit, BitSet touched) {
    FlatNetlist flat = circuit.flat;
    for (int pin = flat.firstPin(cell); pin < flat.firstPin(cell) + flat.pinCount(cell); pin++) {
      int net = flat.net(pin);
      if (flat.isDriver(pin) && net >= Nets.FIRST && net < netLimit && circuit.root(net) == net) {
        if (isBroken(net) && !touched.get(net)) {
          touched.set(net);
          repair(cell, net);
        }
      }
    }
  }

  private boolean isBroken(int net) {
    return nets.spareFanouts[net] < 0
        || nets.load(net) > nets.loadLimits[net]
        || transition(net) > nets.transitionLimits[net];
  }

  private float transition(int net) {
    return Math.max(nets.transitions[2 * net], nets.transitions[2 * net + 1]);
  }

  private void repair(int cell, int net) {
    if (circuit.canResize(cell) && upsize(cell, net)) {
      return;
    }
    float allowed = Math.min(nets.capacitances[net], MARGIN * nets.loadLimits[net]);
    for (int at = 2 * net; at <= 2 * net + 1; at++) {
      float excess = nets.transitions[at] - MARGIN * nets.transitionLimits[net];
      if (excess > 0 && nets.transitionSlopes[at] > 0) {
        allowed = Math.min(allowed, nets.capacitances[net] - excess / nets.transitionSlopes[at]);
      }
    }
    if (nets.load(net) > nets.loadLimits[net]) {
      allowed *= Math.min(1, nets.capacitances[net] / nets.load(net));
    }
    float fanout = fanout(net);
    var ofDriver = new Capacity(allowed * 1.0001f, fanout + nets.spareFanouts[net]);
    Repeater cheapest = repeaters.get(0);
    double leastArea = Double.POSITIVE_INFINITY;
    for (Repeater repeater : repeaters) {
      Capacity each = capacity(repeater, net);
      float relief = each.capacitance() - repeater.capacitance() - prices.wirePerLoad;
      double count =
          Math.max(
              (nets.capacitances[net] - allowed) / relief,
              -nets.spareFanouts[net] / Math.max(1, each.fanout() - 1));
      double area = repeater.area() * Math.max(1, Math.ceil(count));
      if (relief > 0 && area < leastArea) {
        leastArea = area;
        cheapest = repeater;
      }
    }
    trees.reduce(net, ofDriver, cheapest, capacity(cheapest, net));
  }

  private float fanout(int net) {
    float sum = 0;
    FlatNetlist flat = circuit.flat;
    for (int pin = flat.firstLoad(net); pin != FlatNetlist.NONE; pin = flat.nextPin(pin)) {
      sum += prices.pins.fanouts[pin];
    }
    return sum;
  }

  /** Takes the smallest size that repairs the net, unless a buffer would cost much less. */
  private boolean upsize(int cell, int net) {
    Gate present = circuit.gate(cell);
    int output = 0;
    while (circuit.outputNet(cell, output) != net) {
      output++;
    }
    stage.focus(cell, output);
    LibPin presentPin = present.cell().pin(present.outputPin(output));
    float budget = circuit.canRewire(net) ? 2 * repeaters.get(0).area() : Float.POSITIVE_INFINITY;
    for (Gate size : present.family().sizes()) {
      LibPin pin = size.cell().pin(size.outputPin(output));
      // A limit that is not the pin's own stays, whatever the size.
      float loadLimit =
          nets.loadLimits[net] < presentPin.maxCapacitance()
              ? nets.loadLimits[net]
              : circuit.timer.designMaxCapacitance();
      boolean fits =
          nets.load(net) <= Math.min(loadLimit, pin.maxCapacitance())
              && (nets.spareFanouts[net] >= 0
                  || (pin.maxFanout() > presentPin.maxFanout()
                      && fanout(net)
                          <= Math.min(pin.maxFanout(), circuit.timer.designMaxFanout())));
      for (int edge = 0; edge < 2; edge++) {
        fits &= stage.transition(size, edge, nets.load(net, edge)) <= nets.transitionLimits[net];
      }
      if (fits && size != present && size.area() >= present.area() && circuit.fits(cell, size)) {
        if (size.area() - present.area() > budget && circuit.flat.loadCount(net) > 1) {
          return false;
        }
        prices.detachLoads(cell);
        circuit.resize(cell, size);
        prices.attachLoads(cell);
        return true;
      }
    }
    return false;
  }

  private Capacity capacity(Repeater repeater, int net) {
    LibPin output = repeater.last().cell().pin(repeater.last().outputPin(0));
    float limit = Math.min(nets.transitionLimits[net], output.maxTransition());
    float input = Math.min(transition(net), limit);
    float load = Math.min(output.maxCapacitance(), circuit.timer.designMaxCapacitance());
    load = MARGIN * Math.min(load, 2 * nets.capacitances[net]);
    while (load > repeater.capacitance() / 2
        && Math.max(
                repeater.transition(Edge.RISE, input, load),
                repeater.transition(Edge.FALL, input, load))
            > MARGIN * limit) {
      load *= 0.9f;
    }
    return new Capacity(load, Math.min(output.maxFanout(), circuit.timer.designMaxFanout()));
  }
}
