package dev.gatesmith.timing;

import dev.gatesmith.constraints.WireLoadMode;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.WireLoad;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The load on each physical net: the nets that boundaries join are its segments, and each reads the
 * whole load. Pin capacitance is summed in fixed point, so the order of edits leaves no trace.
 */
final class NetLoads {
  private static final float QUANTA_PER_FEMTOFARAD = 1 << 24;
  private static final int NONE = FlatNetlist.NONE;

  private static final int SUMS = 5;
  private static final int FANOUT = 2;
  private static final int BOUNDARIES = 3;
  private static final int LOADED_PORTS = 4;

  private final TimingGraph graph;
  private final FlatNetlist flat;
  private final WireModel wires;
  private final WireLoadModel models;
  private final Annotations annotations;
  private final @Nullable NetWires details;
  private final boolean hasWireDelay;

  /** Null if every library has tables. */
  final @Nullable NetDrivers drivers;

  /** For each segment: its rise and fall capacitance, and three counts. */
  private final long[] sums;

  private final float[] loads;
  private final int[] fanouts;
  private final boolean[] estimated;
  private final int[] versions;
  private final IdSet segments;
  private int version;

  /** For each segment, the ideal bits of {@link PinMarks}; empty if no net is ideal. */
  private final byte[] idealMarks;

  private IntPredicate isIdeal = net -> false;
  private IntPredicate isClock = net -> false;

  NetLoads(TimingGraph graph, WireModel wires) {
    this.graph = graph;
    this.flat = graph.flat;
    this.wires = wires;
    sums = new long[SUMS * graph.netCapacity];
    loads = new float[2 * graph.nodeCapacity];
    fanouts = new int[graph.netCapacity];
    estimated = new boolean[graph.netCapacity];
    versions = new int[graph.netCapacity];
    segments = new IdSet(graph.netCapacity);
    models = graph.types.corner.wires();
    annotations = graph.environment.annotations;
    boolean isPlain = annotations.isEmpty() && models.mode() == WireLoadMode.Mode.TOP;
    details = isPlain ? null : new NetWires(graph, models);
    drivers = graph.types.corner.cells().hasEquations() ? new NetDrivers(graph) : null;
    hasWireDelay = wires.hasDelay() || annotations.hasWireDelay();
    idealMarks = new byte[graph.types.corner.marks.hasIdealNets() ? graph.netCapacity : 0];
  }

  /** Wire delays depend on what is found later, from the loads. */
  void classifyNetsBy(IntPredicate idealNets, IntPredicate clockNets) {
    isIdeal = idealNets;
    isClock = clockNets;
  }

  /** The ideal bits of {@link PinMarks}, if an ideal network starts on the node's physical net. */
  int idealMark(int node) {
    return node < idealMarks.length ? idealMarks[node] : 0;
  }

  float load(int node, int edge) {
    return loads[2 * node + edge];
  }

  int fanout(int net) {
    return fanouts[net];
  }

  /** Changes whenever a pin joins or leaves the physical net. */
  int version(int net) {
    return versions[net];
  }

  /** A load set on a port stands for the wire of its net as well. */
  float wireCapacitance(int net, int fanout) {
    if (details == null || versions[net] == 0) {
      return estimated[net] || versions[net] == 0 ? wires.capacitance(net, fanout) : 0;
    }
    int home = details.home(net);
    float growth = models.capacitance(home, fanout) - models.capacitance(home, fanouts[net]);
    return Math.max(0, details.capacitance(net, Edge.RISE) + (estimated[net] ? growth : 0));
  }

  float modelledWireCapacitance(int net, int fanout) {
    return estimated[net] ? wireCapacitance(net, fanout) : wires.capacitance(net, fanout);
  }

  /** The annotated resistance, else the wire-load model's if that is in use, else zero. */
  float wireResistance(int net) {
    if (details != null) {
      return details.resistance(net);
    }
    return estimated[net] ? models.resistance(net, fanouts[net]) : 0;
  }

  /** In the library's unit. */
  float wireArea(int net) {
    return details == null ? models.area(net, fanouts[net]) : details.area(net);
  }

  /** The model that estimates the net's capacitance; null if none does. */
  @Nullable WireLoad wireLoad(int net) {
    return estimated[net]
        ? models.table(flat.netScope(details == null ? net : details.home(net)))
        : null;
  }

  boolean hasWireDelay() {
    return hasWireDelay;
  }

  float wireDelay(int loadPin, int edge) {
    if (!hasWireDelay) {
      return 0;
    }
    float delay = underatedWireDelay(loadPin, edge);
    return delay != 0 && graph.adjustments.hasDerates
        ? delay * graph.adjustments.netFactor(isClock.test(flat.net(loadPin)), edge)
        : delay;
  }

  /** An annotated delay beats annotated resistance and capacitance, which beat the wire model. */
  float underatedWireDelay(int loadPin, int edge) {
    int net = flat.net(loadPin);
    if (!hasWireDelay
        || net < Nets.FIRST
        || flat.isDriver(loadPin)
        || graph.models[flat.cell(loadPin)] == graph.types.boundary
        || isIdeal.test(net)) {
      return 0;
    }
    float own = pinCapacitance(loadPin, edge);
    if (details == null) {
      return estimated[net]
          ? models.rcCoefficient(edge)
              * wires.delay(
                  net, fanouts[net], own, load(net, edge) - wires.capacitance(net, fanouts[net]))
          : 0;
    }
    float annotated = annotations.wireDelay(loadPin, edge, load(net, edge));
    float wire = details.capacitance(net, edge);
    return Float.isNaN(annotated)
        ? models.rcCoefficient(edge)
            * models.treeDelay(
                details.resistance(net), wire, fanouts[net], own, load(net, edge) - wire)
        : annotated;
  }

  /** For a port, the load outside it. */
  float pinCapacitance(int pin, int edge) {
    int cell = flat.cell(pin);
    return cell < graph.environment.portCount()
        ? graph.environment.port(cell).loads[edge]
        : graph.models[cell].capacitances[2 * flat.pinIndex(pin) + edge];
  }

  void rebuild() {
    Arrays.fill(sums, 0, SUMS * flat.netLimit(), 0);
    for (int pin = 0; pin < flat.pinLimit(); pin++) {
      count(pin, flat.net(pin), 1);
    }
    int before = version;
    for (int net = Nets.FIRST; net < flat.netLimit(); net++) {
      if (versions[net] <= before) {
        refresh(net, null);
      }
    }
  }

  /** Adds a pin to a net's sums, or with a {@code sign} of -1 takes it away. */
  void count(int pin, int net, int sign) {
    if (net < Nets.FIRST) {
      return;
    }
    int cell = flat.cell(pin);
    CellModel model = graph.models[cell];
    int at = SUMS * net;
    if (model == graph.types.boundary) {
      sums[at + BOUNDARIES] += sign;
      return;
    }
    float[] capacitances = model.capacitances;
    int first = 2 * (pin - flat.firstPin(cell));
    if (cell < graph.environment.portCount()) {
      Environment.Port port = graph.environment.port(cell);
      capacitances = port.loads;
      sums[at + LOADED_PORTS] += port.hasLoad ? sign : 0;
    }
    sums[at + Edge.RISE] += sign * (long) (capacitances[first + Edge.RISE] * QUANTA_PER_FEMTOFARAD);
    sums[at + Edge.FALL] += sign * (long) (capacitances[first + Edge.FALL] * QUANTA_PER_FEMTOFARAD);
    sums[at + FANOUT] += flat.isDriver(pin) ? 0 : sign;
  }

  /** Totals a physical net again, and adds the segments whose load is new to {@code changed}. */
  void refresh(int net, @Nullable IdSet changed) {
    IdSet all = segments(net);
    long rise = 0;
    long fall = 0;
    int fanout = 0;
    boolean isEstimated = true;
    for (int index = 0; index < all.size(); index++) {
      int at = SUMS * all.get(index);
      rise += sums[at + Edge.RISE];
      fall += sums[at + Edge.FALL];
      fanout += (int) sums[at + FANOUT];
      isEstimated &= sums[at + LOADED_PORTS] == 0;
    }
    float riseLoad = rise / QUANTA_PER_FEMTOFARAD;
    float fallLoad = fall / QUANTA_PER_FEMTOFARAD;
    if (details != null) {
      isEstimated = details.refresh(all, fanout, isEstimated, riseLoad, fallLoad);
      riseLoad += details.capacitance(net, Edge.RISE);
      fallLoad += details.capacitance(net, Edge.FALL);
    } else if (isEstimated) {
      float wire = wires.capacitance(net, fanout);
      riseLoad += wire;
      fallLoad += wire;
    }
    if (idealMarks.length > 0) {
      refreshIdealMarks(all, changed);
    }
    if (drivers != null) {
      drivers.refresh(all, changed);
    }
    version++;
    for (int index = 0; index < all.size(); index++) {
      int segment = all.get(index);
      if (changed != null
          && (loads[2 * segment] != riseLoad
              || loads[2 * segment + 1] != fallLoad
              || hasWireDelay)) {
        changed.add(segment);
      }
      loads[2 * segment] = riseLoad;
      loads[2 * segment + 1] = fallLoad;
      fanouts[segment] = fanout;
      estimated[segment] = isEstimated;
      versions[segment] = version;
    }
  }

  private void refreshIdealMarks(IdSet all, @Nullable IdSet changed) {
    int mark = 0;
    for (int index = 0; index < all.size(); index++) {
      mark |= graph.types.corner.marks.ofNet(all.get(index));
      for (int pin = flat.firstDriver(all.get(index)); pin != NONE; pin = flat.nextPin(pin)) {
        mark |= graph.adjustments.mark(pin) & (PinMarks.IDEAL | PinMarks.SPREADS);
      }
    }
    for (int index = 0; index < all.size(); index++) {
      if (changed != null && idealMarks[all.get(index)] != mark) {
        changed.add(all.get(index));
      }
      idealMarks[all.get(index)] = (byte) mark;
    }
  }

  /** The segments of a net's physical net, in a set that the next call reuses. */
  IdSet segments(int net) {
    segments.clear();
    segments.add(net);
    for (int index = 0; index < segments.size(); index++) {
      int segment = segments.get(index);
      long left = sums[SUMS * segment + BOUNDARIES];
      for (int pin = flat.firstDriver(segment); left > 0 && pin != NONE; pin = flat.nextPin(pin)) {
        left -= cross(pin, pin - 1);
      }
      for (int pin = flat.firstLoad(segment); left > 0 && pin != NONE; pin = flat.nextPin(pin)) {
        left -= cross(pin, pin + 1);
      }
    }
    return segments;
  }

  /** If the pin is a boundary's, adds the net on its other side and returns 1. */
  private int cross(int pin, int otherPin) {
    if (graph.models[flat.cell(pin)] != graph.types.boundary) {
      return 0;
    }
    if (flat.net(otherPin) >= Nets.FIRST) {
      segments.add(flat.net(otherPin));
    }
    return 1;
  }
}
