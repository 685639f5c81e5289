package dev.gatesmith.tuning;

import static dev.gatesmith.netlist.FlatNetlist.NONE;

import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.mapping.Gate;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.timing.Timer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Spends slack on smaller gates and fewer repeaters. The timer judges each move, which stays only
 * if it neither makes nor deepens a violation.
 */
final class AreaRecovery {
  private static final int MOST_SIBLINGS_SCANNED = 32;

  private final Circuit circuit;
  private final FlatNetlist flat;
  private final Timer timer;
  private final Sizes sizes = new Sizes();
  private final IntArrayList loads = new IntArrayList();
  private float worstSlack;
  private float weightedSlack;
  private double totalSlack;

  AreaRecovery(Circuit circuit) {
    this.circuit = circuit;
    flat = circuit.flat;
    timer = circuit.timer;
  }

  /** Starts with the gates whose delay is worth least. Returns whether any move stayed. */
  boolean run(NetFigures nets, Cancellation cancellation) {
    worstSlack = Math.min(0, timer.worstSlack());
    weightedSlack = Math.min(0, circuit.endpoints.worstWeightedSlack());
    totalSlack = timer.totalNegativeSlack();
    int[] cells = IntStream.range(0, flat.cellLimit()).filter(this::isCandidate).toArray();
    float[] worth = new float[flat.cellLimit()];
    for (int cell : cells) {
      int net = circuit.outputNet(cell, 0);
      worth[cell] = net == Nets.OPEN ? 0 : nets.weight(net) / circuit.gate(cell).area();
    }
    IntArrays.mergeSort(cells, (a, b) -> Float.compare(worth[a], worth[b]));
    boolean gained = false;
    for (int cell : cells) {
      cancellation.check();
      if (circuit.isGate(cell)) {
        gained |= (circuit.isRepeater(cell) && bypass(cell)) || downsize(cell);
      }
    }
    return gained;
  }

  private boolean isCandidate(int cell) {
    if (!circuit.canResize(cell) || circuit.gate(cell).outputCount() == 0) {
      return false;
    }
    Gate gate = circuit.gate(cell);
    List<Gate> options = gate.family().sizes();
    return circuit.isRepeater(cell) || (!options.isEmpty() && options.get(0).area() < gate.area());
  }

  private boolean downsize(int cell) {
    List<Gate> options = sizes.of(circuit.gate(cell).family());
    boolean gained = false;
    int failures = 0;
    for (int i = options.size() - 1; i >= 0 && failures < 2; i--) {
      Gate size = options.get(i);
      if (size.area() < circuit.gate(cell).area() && circuit.fits(cell, size)) {
        boolean kept = attempt(circuit.nets(cell), () -> circuit.resize(cell, size));
        gained |= kept;
        failures += kept ? 0 : 1;
      }
    }
    return gained;
  }

  /** Moves a repeater's loads to another net with the same signal, and removes it. */
  private boolean bypass(int cell) {
    int output = circuit.outputNet(cell, 0);
    int target = equivalentNet(cell);
    circuit.loads(output, loads);
    if (target == NONE || !loads.intStream().allMatch(pin -> circuit.mayJoin(pin, target))) {
      return false;
    }
    int feeder = circuit.driver(circuit.inputNet(cell, 0));
    return attempt(
        new int[] {target},
        () -> {
          loads.forEach(pin -> flat.connect(pin, target));
          flat.removeGate(cell);
          if (circuit.isRepeater(feeder) && flat.loadCount(circuit.outputNet(feeder, 0)) == 0) {
            flat.removeGate(feeder);
          }
        });
  }

  private int equivalentNet(int cell) {
    int input = circuit.inputNet(cell, 0);
    if (circuit.gate(cell).family().isBuffer()) {
      return input;
    }
    int feeder = circuit.driver(input);
    if (isInverter(feeder)) {
      return circuit.inputNet(feeder, 0);
    }
    int scanned = 0;
    for (int pin = flat.firstLoad(input);
        pin != NONE && scanned++ < MOST_SIBLINGS_SCANNED;
        pin = flat.nextPin(pin)) {
      if (flat.cell(pin) != cell && isInverter(flat.cell(pin))) {
        return circuit.outputNet(flat.cell(pin), 0);
      }
    }
    return NONE;
  }

  private boolean isInverter(int cell) {
    return circuit.isRepeater(cell) && circuit.gate(cell).family().isInverter();
  }

  private boolean attempt(int[] touchedNets, Runnable edit) {
    double excess = ruleExcess(touchedNets);
    double before = timer.totalNegativeSlack();
    timer.begin();
    edit.run();
    if (timer.worstSlack() < worstSlack
        || timer.totalNegativeSlack() < totalSlack
        || (timer.totalNegativeSlack() != before
            && circuit.endpoints.worstWeightedSlack() < weightedSlack)
        || ruleExcess(touchedNets) > excess) {
      timer.rollback();
      return false;
    }
    timer.commit();
    return true;
  }

  /**
   * A slower net also slows the transitions of the gates that it feeds, so they are checked too.
   */
  private double ruleExcess(int[] nets) {
    double excess = 0;
    for (int net : nets) {
      if (!circuit.obeysRules || net < Nets.FIRST || timer.isClock(net) || timer.isIdeal(net)) {
        continue;
      }
      float load = Math.max(timer.load(net, Edge.RISE), timer.load(net, Edge.FALL));
      excess += Math.max(0, load - timer.maxCapacitance(net));
      excess += Math.max(0, timer.fanoutLoad(net) - timer.maxFanout(net));
      excess += transitionExcess(net);
      for (int pin = flat.firstLoad(net); pin != NONE; pin = flat.nextPin(pin)) {
        int cell = flat.cell(pin);
        if (circuit.isGate(cell) && circuit.gate(cell).outputCount() > 0) {
          excess += transitionExcess(circuit.outputNet(cell, 0));
        }
      }
    }
    return excess;
  }

  private float transitionExcess(int net) {
    if (net == Nets.OPEN) {
      return 0;
    }
    float transition = Math.max(timer.transition(net, Edge.RISE), timer.transition(net, Edge.FALL));
    return Math.max(0, transition - timer.maxTransition(net));
  }
}
