package dev.gatesmith.flow.compile;

import static dev.gatesmith.netlist.FlatNetlist.NONE;

import dev.gatesmith.datapath.LoweredDesign;
import dev.gatesmith.liberty.Table;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.logic.Aig;
import dev.gatesmith.mapping.BoundaryTimes;
import dev.gatesmith.mapping.Subject;
import dev.gatesmith.mapping.Subject.Link;
import dev.gatesmith.mapping.TargetLibrary;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.FlatNetlist.Kind;
import dev.gatesmith.netlist.Flattener;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.timing.Timer;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What the logic of the blocks is connected to: times, loads, and paths from one block to another.
 * The timer measures it on the real hierarchy, with the logic in place but taking no time. Inputs
 * and outputs are numbered as in {@link JoinedLogic}.
 */
final class Surroundings {
  /** In ps: less is rounding, and more is as good as for ever. */
  private static final float LEAST_CREDIT = 1;

  private static final float LARGEST_CREDIT = 1e7f;

  private final List<LoweredDesign> blocks;
  private final TargetLibrary target;
  private final float[] arrivals;
  private final float[] inputRequired;
  private final float[] required;
  private final float[] loads;
  private final BitSet complements = new BitSet();
  private final List<Link> links = new ArrayList<>();
  private final Int2IntOpenHashMap outputOfNet = new Int2IntOpenHashMap();
  private float wirePerLoad;

  Surroundings(Hierarchy hierarchy, List<LoweredDesign> blocks, CompileSettings settings) {
    this.blocks = blocks;
    target = settings.target();
    arrivals = new float[blocks.stream().mapToInt(block -> block.inputNets().length).sum()];
    inputRequired = new float[arrivals.length];
    required = new float[blocks.stream().mapToInt(block -> block.outputNets().length).sum()];
    loads = new float[required.length];
    Arrays.fill(required, Float.POSITIVE_INFINITY);
    outputOfNet.defaultReturnValue(NONE);
    Map<String, Design> designs = new HashMap<>(hierarchy.designs());
    blocks.forEach(block -> designs.put(block.shell().name(), block.asGenericDesign()));
    Design top = Objects.requireNonNull(designs.get(hierarchy.top().name()));
    FlatNetlist flat = Flattener.flatten(new Hierarchy(top, designs));
    // The timer of the mapped netlist will report whatever is wrong with the constraints.
    try (var timer = new Timer(flat, settings.constraints(), settings.libraries(), ignored -> {})) {
      measure(timer);
    }
    creditExceptions();
  }

  BoundaryTimes times() {
    return new BoundaryTimes(arrivals, required);
  }

  /** The capacitance that each further load of a small net brings with it. */
  float wirePerLoad() {
    return wirePerLoad;
  }

  Subject subject(JoinedLogic logic) {
    return new Subject(logic.graph(), complements, loads, links);
  }

  private void measure(Timer timer) {
    FlatNetlist flat = timer.netlist();
    Map<String, int[]> flatNets = new HashMap<>();
    blocks.forEach(block -> flatNets.put(block.shell().name(), new int[block.shell().netLimit()]));
    for (int net = Nets.FIRST; net < flat.netLimit(); net++) {
      int[] byLocal = flatNets.get(flat.scopes().get(flat.netScope(net)).design().name());
      if (byLocal != null && flat.localNet(net) < byLocal.length) {
        byLocal[flat.localNet(net)] = net;
      }
    }
    if (flat.netLimit() > Nets.FIRST) {
      wirePerLoad = timer.modelledWireCapacitance(Nets.FIRST, 4) / 4;
    }
    int output = 0;
    for (LoweredDesign block : blocks) {
      for (int local : block.outputNets()) {
        measureOutput(
            timer, output++, Objects.requireNonNull(flatNets.get(block.shell().name()))[local]);
      }
    }
    int input = 0;
    for (LoweredDesign block : blocks) {
      int[] byLocal = Objects.requireNonNull(flatNets.get(block.shell().name()));
      for (int own = 0; own < block.inputNets().length; own++) {
        complements.set(input, block.complementNets()[own] != Nets.OPEN);
        int complement = block.complementNets()[own];
        inputRequired[input] =
            Math.min(
                requiredAt(timer, byLocal[block.inputNets()[own]]),
                complement == Nets.OPEN
                    ? Float.POSITIVE_INFINITY
                    : requiredAt(timer, byLocal[complement]));
        measureInput(timer, input++, byLocal[block.inputNets()[own]]);
      }
    }
  }

  /**
   * An output is required by its tightest path. An input whose paths all have more time than that,
   * being false or multicycle, is taken to arrive that much earlier; one with less, later.
   */
  private void creditExceptions() {
    int firstInput = 0;
    int firstOutput = 0;
    for (LoweredDesign block : blocks) {
      Aig aig = block.aig();
      float[] tightest = new float[aig.size()];
      Arrays.fill(tightest, Float.POSITIVE_INFINITY);
      for (int output = 0; output < aig.outputCount(); output++) {
        int node = aig.output(output) >> 1;
        tightest[node] = Math.min(tightest[node], required[firstOutput++]);
      }
      for (int node = aig.size() - 1; node > 0 && aig.isAnd(node); node--) {
        for (int fanin : new int[] {aig.fanin0(node) >> 1, aig.fanin1(node) >> 1}) {
          tightest[fanin] = Math.min(tightest[fanin], tightest[node]);
        }
      }
      for (int own = 0; own < aig.inputCount(); own++, firstInput++) {
        float credit = inputRequired[firstInput] - tightest[aig.input(own) >> 1];
        if (Math.abs(credit) > LEAST_CREDIT && credit != Float.NEGATIVE_INFINITY) {
          arrivals[firstInput] -= Math.min(credit, LARGEST_CREDIT);
        }
      }
    }
  }

  private void measureOutput(Timer timer, int output, int net) {
    FlatNetlist flat = timer.netlist();
    if (net < Nets.FIRST) {
      return;
    }
    outputOfNet.put(net, output);
    for (int pin = flat.firstLoad(net); pin != NONE; pin = flat.nextPin(pin)) {
      int cell = flat.cell(pin);
      if (flat.kind(cell) == Kind.UNMAPPED || timer.isClock(net)) {
        continue;
      }
      loads[output] += wirePerLoad + capacitance(timer, pin);
      for (int edge = 0; edge < 2; edge++) {
        float slack = timer.pinSlack(pin, edge);
        if (Float.isFinite(slack)) {
          required[output] = Math.min(required[output], timer.arrival(net, edge) + slack);
        }
      }
    }
  }

  private static float requiredAt(Timer timer, int net) {
    float time = net < Nets.FIRST ? Float.NEGATIVE_INFINITY : Float.POSITIVE_INFINITY;
    for (int edge = 0; edge < 2 && net >= Nets.FIRST; edge++) {
      float slack = timer.netSlack(net, edge);
      time = Float.isFinite(slack) ? Math.min(time, timer.arrival(net, edge) + slack) : time;
    }
    return time;
  }

  private float capacitance(Timer timer, int pin) {
    FlatNetlist flat = timer.netlist();
    int cell = flat.cell(pin);
    return switch (flat.kind(cell)) {
      case GATE -> flat.libCell(cell).pin(flat.pinIndex(pin)).capacitance();
      case OUTPUT_PORT -> timer.portLoad(cell);
      default -> lightLoad();
    };
  }

  private float lightLoad() {
    return target.inverters().smallest().capacitance(0) + wirePerLoad;
  }

  private void measureInput(Timer timer, int input, int net) {
    FlatNetlist flat = timer.netlist();
    if (net < Nets.FIRST) {
      return;
    }
    for (int edge = 0; edge < 2; edge++) {
      float arrival = timer.arrival(net, edge) - delayOfLoad(timer, net, edge);
      arrivals[input] = Math.max(arrivals[input], arrival);
    }
    for (int pin = flat.firstDriver(net); pin != NONE; pin = flat.nextPin(pin)) {
      int cell = flat.cell(pin);
      Instance origin = flat.origin(cell);
      if (flat.kind(cell) == Kind.BOUNDARY) {
        link(flat.net(pin - 1), input, 0, flat.nextPin(flat.firstDriver(net)) == NONE);
      } else if (flat.kind(cell) == Kind.GATE && !flat.libCell(cell).isSequential()) {
        linkThroughGate(flat, pin, input);
      } else if (origin != null && origin.type() instanceof Operator) {
        // A dont_touch net, which the logic drives and then reads.
        link(net, input, 0, false);
      }
    }
  }

  private void linkThroughGate(FlatNetlist flat, int outputPin, int input) {
    int cell = flat.cell(outputPin);
    for (TimingArc arc : flat.libCell(cell).arcs()) {
      Table table = arc.rise() != null ? arc.rise() : arc.fall();
      if (arc.to() == flat.pinIndex(outputPin) && table != null) {
        link(
            flat.net(flat.firstPin(cell) + arc.from()), input, table.lookup(0, lightLoad()), false);
      }
    }
  }

  private void link(int fromNet, int input, float delay, boolean isWire) {
    if (outputOfNet.get(fromNet) != NONE) {
      links.add(new Link(outputOfNet.get(fromNet), input, delay, isWire));
    }
  }

  /** The timer sees each net's whole fanout unbuffered. The mapper has its own estimate of that. */
  private float delayOfLoad(Timer timer, int segment, int edge) {
    FlatNetlist flat = timer.netlist();
    int driver = flat.firstDriver(segment);
    for (int steps = 0; driver != NONE && flat.kind(flat.cell(driver)) == Kind.BOUNDARY; steps++) {
      boolean ends = flat.net(driver - 1) == Nets.OPEN || steps > flat.cellLimit();
      driver = ends ? NONE : flat.firstDriver(flat.net(driver - 1));
    }
    int cell = driver == NONE ? NONE : flat.cell(driver);
    float load = timer.load(segment, edge);
    if (cell != NONE && flat.kind(cell) == Kind.INPUT_PORT) {
      return timer.portDelay(cell, edge, load) - timer.portDelay(cell, edge, lightLoad());
    }
    if (cell != NONE && flat.kind(cell) == Kind.GATE) {
      for (TimingArc arc : flat.libCell(cell).arcs()) {
        Table table = arc.delay(edge);
        boolean isAsynchronous =
            arc.kind() == TimingArc.Kind.CLEAR || arc.kind() == TimingArc.Kind.PRESET;
        if (arc.to() == flat.pinIndex(driver) && table != null && !isAsynchronous) {
          return table.lookup(0, load) - table.lookup(0, lightLoad());
        }
      }
    }
    return 0;
  }
}
