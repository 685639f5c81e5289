package dev.gatesmith.tuning;

import static dev.gatesmith.netlist.FlatNetlist.NONE;

import dev.gatesmith.mapping.Gate;
import dev.gatesmith.netlist.FlatNetlist;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Moves loads between nets that carry the same signal, in a tree of repeaters or from copies of a
 * gate, and removes a gate whose loads can all go elsewhere.
 */
final class Merger {
  private static final int MOST_TARGETS = 6;
  private static final int MOST_LOADS_SCANNED = 64;
  private static final int LEVELS_UP = 3;

  private final Circuit circuit;
  private final FlatNetlist flat;
  private final Prices prices;
  private final NetFigures nets;
  private final PinFigures pins;
  private final IntArrayList targets = new IntArrayList();
  private final IntArrayList ancestors = new IntArrayList();
  private final IntArrayList loads = new IntArrayList();
  private final LoadGroup group = new LoadGroup();

  /** The delay that the move priced last adds for the loads that it moves. */
  private float addedDelay;

  Merger(Circuit circuit, Prices prices) {
    this.circuit = circuit;
    this.prices = prices;
    flat = circuit.flat;
    nets = prices.nets;
    pins = prices.pins;
  }

  /** Returns whether the cell, which must be one that can be copied, was removed. */
  boolean merge(int cell, boolean maySlow) {
    int net = circuit.outputNet(cell, 0);
    if (flat.loadCount(net) > 0) {
      findTargets(cell);
      if (!targets.isEmpty() && !(maySlow && moveAll(cell, net))) {
        for (int i = 0; i < targets.size(); i++) {
          exchange(net, targets.getInt(i));
          exchange(targets.getInt(i), net);
        }
      }
    }
    if (flat.loadCount(net) > 0) {
      return false;
    }
    prices.detachLoads(cell);
    flat.removeGate(cell);
    return true;
  }

  private void findTargets(int cell) {
    targets.clear();
    ancestors.clear();
    int current = cell;
    boolean inverted = false;
    for (int level = 0; level < LEVELS_UP && circuit.isRepeater(current); level++) {
      inverted ^= circuit.gate(current).family().isInverter();
      int above = circuit.inputNet(current, 0);
      ancestors.add(above);
      if (!inverted) {
        targets.add(above);
      }
      int scanned = 0;
      for (int pin = flat.firstLoad(above);
          pin != NONE && scanned++ < MOST_LOADS_SCANNED && targets.size() < MOST_TARGETS;
          pin = flat.nextPin(pin)) {
        int sibling = flat.cell(pin);
        if (sibling != current
            && circuit.isRepeater(sibling)
            && circuit.gate(sibling).family().isInverter() == inverted) {
          targets.add(circuit.outputNet(sibling, 0));
        }
      }
      current = circuit.driver(above);
    }
    if (ancestors.isEmpty() && flat.origin(cell) == null) {
      findTwin(cell);
    }
  }

  private void findTwin(int cell) {
    Gate gate = circuit.gate(cell);
    int scanned = 0;
    for (int pin = flat.firstLoad(circuit.inputNet(cell, 0));
        pin != NONE && scanned++ < MOST_LOADS_SCANNED && targets.isEmpty();
        pin = flat.nextPin(pin)) {
      int other = flat.cell(pin);
      boolean same =
          other != cell && circuit.canCopy(other) && circuit.gate(other).family() == gate.family();
      for (int input = 0; same && input < gate.inputCount(); input++) {
        same = circuit.inputNet(other, input) == circuit.inputNet(cell, input);
      }
      if (same) {
        targets.add(circuit.outputNet(other, 0));
      }
    }
  }

  private boolean moveAll(int cell, int net) {
    circuit.loads(net, loads);
    group.clear();
    loads.forEach(pin -> group.add(pins, pin));
    int best = NONE;
    float bestChange = 0;
    float bestDelay = 0;
    for (int i = 0; i < targets.size(); i++) {
      int target = targets.getInt(i);
      float freed =
          target == circuit.inputNet(cell, 0) ? pins.capacitances[circuit.inputPin(cell, 0)] : 0;
      float change = priceOfJoining(net, target, freed) - saving(cell, target);
      if (change < bestChange && allMayJoin(target)) {
        best = target;
        bestChange = change;
        bestDelay = addedDelay;
      }
    }
    for (int i = 0; i < loads.size() && best != NONE; i++) {
      move(loads.getInt(i), best, bestDelay);
    }
    return best != NONE;
  }

  private boolean allMayJoin(int target) {
    for (int i = 0; i < loads.size(); i++) {
      if (!circuit.mayJoin(loads.getInt(i), target)) {
        return false;
      }
    }
    return true;
  }

  /** The area of a gate, the load that it puts on other nets, and a repeater that only feeds it. */
  private float saving(int cell, int target) {
    Gate gate = circuit.gate(cell);
    float saving = gate.area();
    for (int input = 0; input < gate.inputCount(); input++) {
      int net = circuit.inputNet(cell, input);
      if (net == target) {
        continue;
      }
      if (flat.loadCount(net) == 1 && circuit.isRepeater(circuit.driver(net))) {
        saving += circuit.gate(circuit.driver(net)).area();
      } else {
        int pin = circuit.inputPin(cell, input);
        float ownPart = pins.weight(pin) * nets.delaySlope(circuit.root(net));
        saving += Math.max(0, prices.loadPrice(net) - ownPart) * pins.capacitances[pin];
      }
    }
    return saving;
  }

  private void exchange(int from, int to) {
    if (flat.loadCount(from) > MOST_LOADS_SCANNED || nets.weight(from) + nets.weight(to) == 0) {
      return;
    }
    circuit.loads(from, loads);
    for (int i = 0; i < loads.size() && flat.loadCount(from) > 1; i++) {
      int pin = loads.getInt(i);
      // A repeater on a net further up may be what drives the other net.
      if (ancestors.contains(from) && circuit.isRepeater(flat.cell(pin))) {
        continue;
      }
      group.clear();
      group.add(pins, pin);
      float relief = prices.loadPrice(from);
      if (!ancestors.contains(from)) {
        relief -= pins.weight(pin) * nets.delaySlope(circuit.root(from));
      }
      float change = priceOfJoining(from, to, 0) - relief * group.capacitance;
      if (change < -0.02f * circuit.inverterArea && circuit.mayJoin(pin, to)) {
        move(pin, to, addedDelay);
      }
    }
  }

  /**
   * The change in weighted delay if the group leaves one net for another; infinite if it cannot.
   */
  private float priceOfJoining(int from, int to, float freed) {
    int source = circuit.root(from);
    int root = circuit.root(to);
    float added = group.capacitance - freed;
    if (!nets.canTake(root, added, group.fanout - (freed > 0 ? 1 : 0))) {
      return Float.POSITIVE_INFINITY;
    }
    // The weight of an ancestor already includes that of the loads below it.
    boolean counted = ancestors.contains(to);
    float change = nets.loadPrice(root) * added;
    float onTarget = 0;
    addedDelay = Float.NEGATIVE_INFINITY;
    for (int edge = 0; edge < 2; edge++) {
      int at = 2 * root + edge;
      float later = nets.arrivals[at] - nets.arrivals[2 * source + edge];
      float loaded = nets.delaySlopes[at] * added;
      float softer = nets.transitionSlopes[at] * added;
      float slower = nets.transitions[at] + softer - nets.transitions[2 * source + edge];
      if (nets.transitions[at] + softer > nets.transitionLimits[source]) {
        return Float.POSITIVE_INFINITY;
      }
      change += group.weights[edge] * (later + (counted ? 0 : loaded));
      change += group.transitionWeights[edge] * slower;
      addedDelay = Math.max(addedDelay, later + loaded + Sizer.TRANSITION_EFFECT * slower);
      onTarget = Math.max(onTarget, loaded + Sizer.TRANSITION_EFFECT * softer);
    }
    boolean fits =
        addedDelay <= prices.allowance(group.slack)
            && (onTarget <= prices.allowance(nets.slacks[root])
                || group.slack < nets.slacks[root] - onTarget + 1e-2f);
    return fits ? change : Float.POSITIVE_INFINITY;
  }

  private void move(int pin, int to, float delay) {
    int from = circuit.root(flat.net(pin));
    int root = circuit.root(to);
    float capacitance = pins.capacitances[pin];
    prices.move(pin, to);
    pins.slacks[pin] -= delay;
    prices.delayLoads(
        root, (1 + Sizer.TRANSITION_EFFECT) * nets.delaySlope(root) * capacitance, pin);
    for (int edge = 0; edge < 2; edge++) {
      shift(2 * root + edge, capacitance);
      shift(2 * from + edge, -capacitance);
    }
  }

  private void shift(int at, float capacitance) {
    nets.arrivals[at] += nets.delaySlopes[at] * capacitance;
    nets.transitions[at] =
        Math.max(0, nets.transitions[at] + nets.transitionSlopes[at] * capacitance);
  }
}
