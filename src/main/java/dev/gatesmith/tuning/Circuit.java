package dev.gatesmith.tuning;

import static dev.gatesmith.netlist.FlatNetlist.NONE;

import dev.gatesmith.mapping.Gate;
import dev.gatesmith.mapping.TargetLibrary;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.FlatNetlist.Kind;
import dev.gatesmith.netlist.FloatingNets;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.timing.Timer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A mapped netlist under tuning: what may be changed in it, and the edits that change it. */
final class Circuit {
  final FlatNetlist flat;
  final Timer timer;
  final TargetLibrary library;
  final Endpoints endpoints;

  /** Whether design rules bind the tuning. */
  final boolean obeysRules;

  /** The delay of a typical gate, and the least area of any: the scales of small thresholds. */
  final float stageDelay;

  final float inverterArea;

  private final BitSet fixedCells = new BitSet();
  private final BitSet constrainedCells = new BitSet();
  private final BitSet fixedNets;
  private final BitSet separatePorts = new BitSet();
  private @Nullable Gate[] gates = new Gate[0];

  Circuit(Timer timer, TargetLibrary library, boolean obeysRules, float stageDelay) {
    this.stageDelay = stageDelay;
    inverterArea = library.inverters().smallest().area();
    this.timer = timer;
    this.library = library;
    this.obeysRules = obeysRules;
    flat = timer.netlist();
    endpoints = new Endpoints(timer);
    fixedNets = FloatingNets.of(flat);
    fixedNets.set(0, Nets.FIRST);
    for (int net = Nets.FIRST; net < flat.netLimit(); net++) {
      FlatNetlist.Scope scope = flat.scopes().get(flat.netScope(net));
      if (scope.frozen()
          || timer.isClock(net)
          || timer.isIdeal(net)
          || scope.design().netAttributes(flat.localNet(net)).isTrue(Attributes.DONT_TOUCH)) {
        fixedNets.set(net);
      }
    }
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      Instance origin = flat.origin(cell);
      constrainedCells.set(
          cell, origin != null && origin.attributes().isTrue(Attributes.CONSTRAINED));
      fixedCells.set(
          cell,
          flat.kind(cell) != Kind.GATE
              || flat.scopes().get(flat.scope(cell)).frozen()
              || (origin != null && origin.attributes().isTrue(Attributes.DONT_TOUCH)));
    }
    for (int scope = 0; scope < flat.scopes().size(); scope++) {
      separatePorts.set(scope, PortBuffers.isWanted(flat.scopes().get(scope).design()));
    }
  }

  boolean isGate(int cell) {
    return flat.kind(cell) == Kind.GATE;
  }

  Gate gate(int cell) {
    if (cell >= gates.length) {
      gates = Arrays.copyOf(gates, flat.cellLimit() * 5 / 4);
    }
    Gate gate = gates[cell];
    if (gate == null || gate.cell() != flat.libCell(cell)) {
      gate = library.gate(flat.libCell(cell));
      gates[cell] = gate;
    }
    return gate;
  }

  double area() {
    double area = 0;
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      area += isGate(cell) ? gate(cell).area() : 0;
    }
    return area;
  }

  boolean canResize(int cell) {
    return isGate(cell) && !fixedCells.get(cell);
  }

  /** A cell that a constraint names must keep its pins, by name and by number. */
  boolean fits(int cell, Gate size) {
    return !constrainedCells.get(cell)
        || (size.cell().signature().equals(flat.libCell(cell).signature())
            && Arrays.equals(size.pinNets(nets(cell)), gate(cell).pinNets(nets(cell))));
  }

  /** Whether loads may be taken from a net and given to it. */
  boolean canRewire(int net) {
    return net != Nets.OPEN && !fixedNets.get(net);
  }

  /** Whether a cell is plain logic that may be copied or removed. */
  boolean canCopy(int cell) {
    if (!canResize(cell) || constrainedCells.get(cell) || !gate(cell).family().isLogic()) {
      return false;
    }
    for (int index = 0; index < flat.pinCount(cell); index++) {
      if (!canRewire(flat.net(flat.firstPin(cell) + index))) {
        return false;
      }
    }
    return gate(cell).inputCount() > 0;
  }

  /** A buffer or an inverter that may be moved. */
  boolean isRepeater(int cell) {
    return flat.pinCount(cell) == 2 && canCopy(cell);
  }

  /** Whether a load may join a net, where the user wants each port on a net of its own. */
  boolean mayJoin(int loadPin, int net) {
    int scope = flat.netScope(net);
    if (!separatePorts.get(scope) || !isPortOf(scope, loadPin)) {
      return true;
    }
    for (int pin = flat.firstLoad(net); pin != NONE; pin = flat.nextPin(pin)) {
      if (isPortOf(scope, pin)) {
        return false;
      }
    }
    return !isPortOf(scope, flat.firstDriver(net));
  }

  private boolean isPortOf(int scope, int pin) {
    int cell = flat.cell(pin);
    return flat.portPin(cell) != NONE && flat.scope(cell) == scope;
  }

  int inputPin(int cell, int input) {
    return flat.firstPin(cell) + gate(cell).inputPin(input);
  }

  int inputNet(int cell, int input) {
    return flat.net(inputPin(cell, input));
  }

  int outputNet(int cell, int output) {
    return flat.net(flat.firstPin(cell) + gate(cell).outputPin(output));
  }

  /** The cell that drives a net, or NONE. */
  int driver(int net) {
    return net == Nets.OPEN || flat.firstDriver(net) == NONE
        ? NONE
        : flat.cell(flat.firstDriver(net));
  }

  /** The load pin of the boundary that drives a net, or NONE. */
  int boundaryPinBefore(int net) {
    int cell = driver(net);
    return cell != NONE && flat.kind(cell) == Kind.BOUNDARY ? flat.firstPin(cell) : NONE;
  }

  /** The segment of a physical net that its real driver is on. */
  int root(int net) {
    int root = net;
    for (int pin = boundaryPinBefore(root);
        pin != NONE && flat.net(pin) != Nets.OPEN;
        pin = boundaryPinBefore(root)) {
      root = flat.net(pin);
    }
    return root;
  }

  /** A net's loads, by pin number, so that results do not depend on the history of edits. */
  void loads(int net, IntArrayList into) {
    into.clear();
    for (int pin = flat.firstLoad(net); pin != NONE; pin = flat.nextPin(pin)) {
      into.add(pin);
    }
    Arrays.sort(into.elements(), 0, into.size());
  }

  /** The nets of a gate's inputs and then its outputs. */
  int[] nets(int cell) {
    Gate gate = gate(cell);
    int[] nets = new int[flat.pinCount(cell)];
    for (int i = 0; i < nets.length; i++) {
      nets[i] = i < gate.inputCount() ? inputNet(cell, i) : outputNet(cell, i - gate.inputCount());
    }
    return nets;
  }

  void resize(int cell, Gate size) {
    flat.replaceGate(cell, size.cell(), size.pinNets(nets(cell)));
  }

  /** Adds a gate of one output, which drives a new net in the scope of its first input. */
  int add(Gate gate, int... inputNets) {
    int scope = flat.netScope(inputNets[0]);
    int cell = flat.addGate(scope, gate.cell());
    for (int input = 0; input < gate.inputCount(); input++) {
      flat.connect(inputPin(cell, input), inputNets[input]);
    }
    flat.connect(flat.firstPin(cell) + gate.outputPin(0), flat.addNet(scope));
    return cell;
  }
}
