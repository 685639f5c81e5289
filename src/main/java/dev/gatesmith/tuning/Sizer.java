package dev.gatesmith.tuning;

import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.mapping.Gate;
import dev.gatesmith.netlist.Nets;
import java.util.Arrays;
import java.util.List;

/** Gives a gate the size, and its signals the pins, that cost least in area and weighted delay. */
final class Sizer {
  /** The share of a change in transition that the next gate passes on as delay. */
  static final float TRANSITION_EFFECT = 0.25f;

  private final Circuit circuit;
  private final Prices prices;
  private final NetFigures nets;
  private final Sizes sizes;
  private final Stage[] stages;
  private final float[] presentDelays = new float[4];

  /** The delay that the size priced last would add to the paths through the gate. */
  private float addedDelay;

  Sizer(Circuit circuit, Prices prices, Sizes sizes) {
    this.circuit = circuit;
    this.prices = prices;
    this.sizes = sizes;
    nets = prices.nets;
    stages = new Stage[] {prices.newStage(), prices.newStage()};
  }

  /** Returns the delay that this adds to the paths through the gate. */
  float resize(int cell, boolean maySlow) {
    Gate present = circuit.gate(cell);
    List<Gate> options = sizes.of(present.family());
    if (present.outputCount() > stages.length
        || options.isEmpty()
        || (options.get(0) == present && (options.size() == 1 || isWeightless(cell, options)))) {
      return 0;
    }
    float slack = focus(cell, present);
    float bestCost = cost(cell, present, present) - 1e-3f * present.area();
    float presentDelay = addedDelay;
    Gate best = present;
    float bestDelay = 0;
    for (Gate option : options) {
      if (option != present && option.area() < bestCost && circuit.fits(cell, option)) {
        float cost = cost(cell, present, option);
        float delay = addedDelay - presentDelay;
        if (cost < bestCost && delay <= (maySlow ? prices.allowance(slack) : 0)) {
          bestCost = cost;
          best = option;
          bestDelay = delay;
        }
      }
    }
    if (best != present) {
      replace(cell, best);
    }
    return bestDelay;
  }

  /** Exchanges the signals of symmetric inputs, if that puts a weightier one on a faster pin. */
  void swapInputs(int cell) {
    Gate gate = circuit.gate(cell);
    if (gate.inputCount() < 2
        || !circuit.canCopy(cell)
        || nets.weight(circuit.outputNet(cell, 0)) * circuit.stageDelay < 0.01f * gate.area()) {
      return;
    }
    stages[0].focus(cell, 0);
    float bestGain = 2e-3f * gate.area();
    int bestPair = -1;
    for (int first = 0; first < gate.inputCount(); first++) {
      for (int second = first + 1; second < gate.inputCount(); second++) {
        if (gate.family().areSymmetric(first, second)) {
          float gain = gainOfMove(cell, first, second) + gainOfMove(cell, second, first);
          if (gain > bestGain) {
            bestGain = gain;
            bestPair = first * gate.inputCount() + second;
          }
        }
      }
    }
    if (bestPair >= 0) {
      int a = circuit.inputPin(cell, bestPair / gate.inputCount());
      int b = circuit.inputPin(cell, bestPair % gate.inputCount());
      int netOfA = circuit.flat.net(a);
      prices.detachLoads(cell);
      circuit.flat.connect(a, circuit.flat.net(b));
      circuit.flat.connect(b, netOfA);
      prices.pins.permute(new int[] {a, b}, new int[] {b, a});
      prices.attachLoads(cell);
    }
  }

  private float gainOfMove(int cell, int from, int to) {
    Gate gate = circuit.gate(cell);
    int net = circuit.outputNet(cell, 0);
    int inputNet = circuit.inputNet(cell, from);
    float added = gate.capacitance(to) - gate.capacitance(from);
    if (!prices.canTake(inputNet, added, 0)) {
      return Float.NEGATIVE_INFINITY;
    }
    float gain = -added * prices.loadPrice(inputNet);
    Stage stage = stages[0];
    for (int edge = 0; edge < 2; edge++) {
      float load = nets.load(net, edge);
      for (int i = 0; i < stage.counts[edge]; i++) {
        int arc = stage.arcs[edge][i];
        if (Stage.input(gate, arc) == from) {
          int moved = gate.arc(0, to, Stage.inputEdge(arc), edge);
          float transition = stage.inputTransitions[edge][i];
          gain +=
              nets.weights[2 * net + edge]
                  * stage.shares[edge][i]
                  * (gate.delay(arc, transition, load) - gate.delay(moved, transition, load));
        }
      }
    }
    return gain;
  }

  /** Whether even a gate with no delay at all could not pay for the next size. */
  private boolean isWeightless(int cell, List<Gate> options) {
    float worth = 0;
    for (int output = 0; output < options.get(0).outputCount(); output++) {
      int net = circuit.outputNet(cell, output);
      if (net != Nets.OPEN) {
        worth += nets.loadPrice(net) * nets.load(net) + nets.weight(net) * circuit.stageDelay;
      }
    }
    return worth < options.get(1).area() - options.get(0).area();
  }

  /** Returns the gate's slack. */
  private float focus(int cell, Gate gate) {
    float slack = Float.POSITIVE_INFINITY;
    for (int output = 0; output < gate.outputCount(); output++) {
      int net = circuit.outputNet(cell, output);
      if (net != Nets.OPEN) {
        stages[output].focus(cell, output);
        slack = Math.min(slack, nets.slacks[net]);
        for (int edge = 0; edge < 2; edge++) {
          presentDelays[2 * output + edge] = stages[output].delay(gate, edge, nets.load(net, edge));
        }
      }
    }
    return slack;
  }

  private float cost(int cell, Gate present, Gate option) {
    float cost = option.area();
    float upstream = Float.NEGATIVE_INFINITY;
    for (int input = 0; input < option.inputCount(); input++) {
      int net = circuit.inputNet(cell, input);
      float added = option.capacitance(input) - present.capacitance(input);
      if (!prices.canTake(net, added, 0)) {
        return Float.POSITIVE_INFINITY;
      }
      cost += prices.loadPrice(net) * option.capacitance(input);
      float slope = net < Nets.FIRST ? 0 : nets.delaySlope(circuit.root(net));
      upstream = Math.max(upstream, Math.min(0, added * slope));
    }
    addedDelay = Float.NEGATIVE_INFINITY;
    for (int output = 0; output < option.outputCount(); output++) {
      int net = circuit.outputNet(cell, output);
      if (net != Nets.OPEN && circuit.flat.loadCount(net) > 0) {
        cost += outputCost(present, option, output, net);
      }
    }
    addedDelay = Float.isFinite(addedDelay + upstream) ? addedDelay + upstream : 0;
    return cost;
  }

  private float outputCost(Gate present, Gate option, int output, int net) {
    Stage stage = stages[output];
    LibPin pin = option.cell().pin(option.outputPin(output));
    LibPin presentPin = present.cell().pin(present.outputPin(output));
    if (circuit.obeysRules
        && ((pin.maxCapacitance() < Math.min(nets.load(net), presentPin.maxCapacitance()))
            || presentPin.maxFanout() - pin.maxFanout() > Math.max(0, nets.spareFanouts[net]))) {
      return Float.POSITIVE_INFINITY;
    }
    float cost = 0;
    for (int edge = 0; edge < 2; edge++) {
      float load = nets.load(net, edge);
      float delay = stage.delay(option, edge, load);
      float transition = stage.transition(option, edge, load);
      float before = stage.transition(present, edge, load);
      if (transition > Math.max(before, nets.transitionLimits[net])) {
        return Float.POSITIVE_INFINITY;
      }
      cost += nets.weights[2 * net + edge] * delay;
      cost += nets.transitionWeights[2 * net + edge] * transition;
      float added = delay - presentDelays[2 * output + edge];
      addedDelay = Math.max(addedDelay, added + TRANSITION_EFFECT * (transition - before));
    }
    return cost;
  }

  private void replace(int cell, Gate size) {
    Gate old = circuit.gate(cell);
    int[] from = new int[old.inputCount()];
    int[] to = new int[from.length];
    Arrays.setAll(from, input -> circuit.inputPin(cell, input));
    prices.detachLoads(cell);
    circuit.resize(cell, size);
    Arrays.setAll(to, input -> circuit.inputPin(cell, input));
    prices.pins.permute(from, to);
    prices.attachLoads(cell);
    for (int output = 0; output < size.outputCount(); output++) {
      int net = circuit.outputNet(cell, output);
      if (net == Nets.OPEN) {
        continue;
      }
      for (int edge = 0; edge < 2; edge++) {
        float load = nets.load(net, edge);
        nets.arrivals[2 * net + edge] +=
            stages[output].delay(size, edge, load) - presentDelays[2 * output + edge];
        nets.transitions[2 * net + edge] = stages[output].transition(size, edge, load);
      }
      if (circuit.obeysRules) {
        nets.loadLimits[net] =
            Math.min(
                nets.loadLimits[net], size.cell().pin(size.outputPin(output)).maxCapacitance());
      }
    }
  }
}
