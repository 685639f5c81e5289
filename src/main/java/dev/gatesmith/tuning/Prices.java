package dev.gatesmith.tuning;

import static dev.gatesmith.netlist.FlatNetlist.NONE;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.mapping.Gate;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.FlatNetlist.Kind;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.timing.Timer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Prices time in area. Weights flow back from the endpoints and are conserved at each gate, so the
 * change that a move makes to "area + weighted delay" can be worked out from its neighbours alone.
 */
final class Prices {
  /** The share of an input's transition that a timing check is taken to lose. */
  private static final float CHECK_SENSITIVITY = 0.2f;

  private static final float STEP = 0.05f;

  final NetFigures nets = new NetFigures();
  final PinFigures pins = new PinFigures();
  final float wirePerLoad;

  private final Circuit circuit;
  private final FlatNetlist flat;
  private final Stage stage;
  private final BitSet idealNets = new BitSet();
  private float[] scratch = new float[0];

  /** Moves may use up slack down to this value. */
  private float slackFloor;

  Prices(Circuit circuit, float wirePerLoad) {
    this.circuit = circuit;
    this.wirePerLoad = wirePerLoad;
    flat = circuit.flat;
    stage = newStage();
    reserve();
  }

  Stage newStage() {
    return new Stage(circuit, nets, pins);
  }

  void reserve() {
    nets.reserve(flat.netLimit());
    pins.reserve(flat.pinLimit());
  }

  /** Takes arrivals, transitions, slacks and limits from the timer. */
  void readTimer() {
    reserve();
    Timer timer = circuit.timer;
    for (int net = Nets.FIRST; net < flat.netLimit(); net++) {
      if (flat.firstDriver(net) == NONE && flat.firstLoad(net) == NONE) {
        continue;
      }
      for (int edge = 0; edge < 2; edge++) {
        nets.arrivals[2 * net + edge] = Math.max(0, timer.arrival(net, edge));
        nets.transitions[2 * net + edge] = timer.transition(net, edge);
        nets.loadOffsets[2 * net + edge] = timer.load(net, edge);
      }
      boolean bound = circuit.obeysRules && !timer.isClock(net) && !timer.isIdeal(net);
      idealNets.set(net, timer.isIdeal(net));
      nets.transitionLimits[net] = bound ? timer.maxTransition(net) : Float.POSITIVE_INFINITY;
      nets.loadLimits[net] = bound ? timer.maxCapacitance(net) : Float.POSITIVE_INFINITY;
      float maxFanout = bound ? timer.maxFanout(net) : Float.POSITIVE_INFINITY;
      nets.spareFanouts[net] =
          maxFanout - (Float.isInfinite(maxFanout) ? 0 : timer.fanoutLoad(net));
      float slack = Float.POSITIVE_INFINITY;
      for (int pin = flat.firstLoad(net); pin != NONE; pin = flat.nextPin(pin)) {
        pins.edgeSlacks[2 * pin] = timer.pinSlack(pin, Edge.RISE);
        pins.edgeSlacks[2 * pin + 1] = timer.pinSlack(pin, Edge.FALL);
        pins.slacks[pin] = Math.min(pins.edgeSlacks[2 * pin], pins.edgeSlacks[2 * pin + 1]);
        slack = Math.min(slack, pins.slacks[pin]);
      }
      nets.slacks[net] = slack;
    }
  }

  /** Spreads the endpoints' weights over the circuit. Follows {@link #readTimer}. */
  void spread(int[] order, float newSlackFloor) {
    slackFloor = newSlackFloor;
    for (float[] sums :
        List.of(
            nets.weights,
            nets.transitionWeights,
            nets.capacitances,
            pins.weights,
            pins.transitionWeights,
            pins.capacitances,
            pins.fanouts)) {
      Arrays.fill(sums, 0);
    }
    float[] spareFanouts = nets.spareFanouts.clone();
    for (int cell : order) {
      attachLoads(cell);
    }
    nets.spareFanouts = spareFanouts;
    for (int net = Nets.FIRST; net < flat.netLimit(); net++) {
      nets.loadOffsets[2 * net] -= nets.capacitances[net];
      nets.loadOffsets[2 * net + 1] -= nets.capacitances[net];
    }
    for (int at = order.length - 1; at >= 0; at--) {
      if (circuit.isGate(order[at])) {
        passBack(order[at]);
      } else if (flat.kind(order[at]) == Kind.INPUT_PORT) {
        measurePort(order[at]);
      }
    }
    idealNets.stream().forEach(nets::ignoreLoad);
  }

  /** The delay that may be added at a place with this slack. */
  float allowance(float slack) {
    return Math.max(0, slack - slackFloor);
  }

  /** The area that one more fF is worth on any segment of a net. */
  float loadPrice(int net) {
    return net < Nets.FIRST ? 0 : nets.loadPrice(circuit.root(net));
  }

  boolean canTake(int net, float capacitance, float fanout) {
    return net < Nets.FIRST || nets.canTake(circuit.root(net), capacitance, fanout);
  }

  /** Moves a load to another net. */
  void move(int pin, int net) {
    bring(pin, -1);
    flat.connect(pin, net);
    bring(pin, 1);
  }

  /** Takes a gate's input pins out of their nets' sums, before it is changed or removed. */
  void detachLoads(int cell) {
    for (int input = 0; input < circuit.gate(cell).inputCount(); input++) {
      int pin = circuit.inputPin(cell, input);
      bring(pin, -1);
      Arrays.fill(pins.weights, 2 * pin, 2 * pin + 2, 0);
      Arrays.fill(pins.transitionWeights, 2 * pin, 2 * pin + 2, 0);
    }
  }

  /** Adds a cell's load pins, with the weights of their own checks, to their nets' sums. */
  void attachLoads(int cell) {
    Kind kind = flat.kind(cell);
    for (int index = 0; index < flat.pinCount(cell) && kind != Kind.BOUNDARY; index++) {
      int pin = flat.firstPin(cell) + index;
      if (flat.isDriver(pin)) {
        continue;
      }
      pins.capacitances[pin] = wirePerLoad;
      pins.fanouts[pin] = 0;
      if (kind == Kind.GATE) {
        LibPin libPin = flat.libCell(cell).pin(index);
        pins.capacitances[pin] += (libPin.riseCapacitance() + libPin.fallCapacitance()) / 2;
        pins.fanouts[pin] = libPin.fanoutLoad();
      } else if (kind == Kind.OUTPUT_PORT) {
        pins.capacitances[pin] += circuit.timer.portLoad(cell);
      }
      for (int at = 2 * pin; at <= 2 * pin + 1; at++) {
        pins.weights[at] = pins.endpointWeights[at];
        pins.transitionWeights[at] = kind == Kind.GATE ? CHECK_SENSITIVITY * pins.weights[at] : 0;
      }
      bring(pin, 1);
    }
  }

  /** Passes the weights of a gate's outputs to its inputs, and measures how load slows it. */
  void passBack(int cell) {
    Gate gate = circuit.gate(cell);
    if (scratch.length < 4 * gate.inputCount()) {
      scratch = new float[4 * gate.inputCount()];
    }
    Arrays.fill(scratch, 0);
    for (int output = 0; output < gate.outputCount(); output++) {
      int net = circuit.outputNet(cell, output);
      if (net != Nets.OPEN) {
        stage.focus(cell, output);
        passBackEdge(gate, net, Edge.RISE);
        passBackEdge(gate, net, Edge.FALL);
      }
    }
    // A register's weight stops at its clock, which is ideal.
    for (int input = 0; input < gate.inputCount() && !gate.cell().isSequential(); input++) {
      int pin = circuit.inputPin(cell, input);
      bring(pin, -1);
      for (int edge = 0; edge < 2; edge++) {
        pins.weights[2 * pin + edge] =
            pins.endpointWeights[2 * pin + edge] + scratch[4 * input + edge];
        pins.transitionWeights[2 * pin + edge] = Math.max(0, scratch[4 * input + 2 + edge]);
      }
      bring(pin, 1);
    }
  }

  /** Takes a delay off the slack of a net, its driver's inputs and all its loads but a new one. */
  void delayLoads(int net, float delay, int newLoad) {
    float slack = pins.slacks[newLoad];
    for (int pin = flat.firstLoad(net); pin != NONE; pin = flat.nextPin(pin)) {
      pins.slacks[pin] -= pin == newLoad ? 0 : delay;
      slack = Math.min(slack, pins.slacks[pin]);
    }
    int driver = circuit.driver(net);
    if (circuit.isRepeater(driver)) {
      int input = circuit.inputPin(driver, 0);
      pins.slacks[input] = Math.min(pins.slacks[input], slack);
    }
  }

  /** Brings a net's slack up to date from its loads. Returns by how much it changed. */
  float refreshSlack(int net) {
    float slack = Float.POSITIVE_INFINITY;
    for (int pin = flat.firstLoad(net); pin != NONE; pin = flat.nextPin(pin)) {
      slack = Math.min(slack, pins.slacks[pin]);
    }
    float change = slack - nets.slacks[net];
    nets.slacks[net] = slack;
    return Float.isFinite(change) ? change : 0;
  }

  private void passBackEdge(Gate gate, int net, int edge) {
    int at = 2 * net + edge;
    float load = nets.load(net, edge);
    float moreLoad = STEP * load + 0.01f;
    float weight = Math.max(0, nets.weights[at]);
    float slope = 0;
    for (int i = 0; i < stage.counts[edge]; i++) {
      int arc = stage.arcs[edge][i];
      float share = stage.shares[edge][i];
      float transition = stage.inputTransitions[edge][i];
      float slower = STEP * transition + 0.1f;
      int slot = 4 * Stage.input(gate, arc) + Stage.inputEdge(arc);
      float delay = gate.delay(arc, transition, load);
      slope += share * (gate.delay(arc, transition, load + moreLoad) - delay) / moreLoad;
      scratch[slot] += share * weight;
      scratch[slot + 2] +=
          share * weight * (gate.delay(arc, transition + slower, load) - delay) / slower;
      if (i == stage.slowest[edge]) {
        float result = gate.transition(arc, transition, load);
        nets.transitionSlopes[at] =
            Math.max(0, gate.transition(arc, transition, load + moreLoad) - result) / moreLoad;
        float gain = (gate.transition(arc, transition + slower, load) - result) / slower;
        scratch[slot + 2] += nets.transitionWeights[at] * gain;
      }
    }
    nets.delaySlopes[at] = Math.max(0, slope);
  }

  private void measurePort(int cell) {
    int net = flat.net(flat.firstPin(cell));
    for (int edge = 0; edge < 2 && net != Nets.OPEN; edge++) {
      Timer timer = circuit.timer;
      float load = nets.load(net, edge);
      float more = STEP * load + 0.01f;
      nets.delaySlopes[2 * net + edge] =
          (timer.portDelay(cell, edge, load + more) - timer.portDelay(cell, edge, load)) / more;
      nets.transitionSlopes[2 * net + edge] =
          (timer.portTransition(cell, edge, load + more) - timer.portTransition(cell, edge, load))
              / more;
    }
  }

  /** Adds or subtracts a load in the sums of its net, and of the segments that lead to it. */
  private void bring(int load, int sign) {
    int net = flat.net(load);
    while (net >= Nets.FIRST) {
      int boundary = circuit.boundaryPinBefore(net);
      nets.capacitances[net] += sign * pins.capacitances[load];
      nets.spareFanouts[net] -= sign * pins.fanouts[load];
      for (int edge = 0; edge < 2; edge++) {
        nets.weights[2 * net + edge] += sign * pins.weights[2 * load + edge];
        nets.transitionWeights[2 * net + edge] += sign * pins.transitionWeights[2 * load + edge];
      }
      if (boundary == NONE) {
        return;
      }
      pins.capacitances[boundary] = nets.capacitances[net];
      pins.fanouts[boundary] += sign * pins.fanouts[load];
      System.arraycopy(nets.weights, 2 * net, pins.weights, 2 * boundary, 2);
      System.arraycopy(nets.transitionWeights, 2 * net, pins.transitionWeights, 2 * boundary, 2);
      net = flat.net(boundary);
    }
  }
}
