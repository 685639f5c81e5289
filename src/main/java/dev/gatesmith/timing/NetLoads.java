package dev.gatesmith.timing;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import java.util.Arrays;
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

  /** For each segment: its rise and fall capacitance, and three counts. */
  private final long[] sums;

  private final float[] loads;
  private final int[] fanouts;
  private final boolean[] estimated;
  private final int[] versions;
  private final IdSet segments;
  private int version;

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
    return estimated[net] || versions[net] == 0 ? wires.capacitance(net, fanout) : 0;
  }

  boolean hasWireDelay() {
    return wires.hasDelay();
  }

  float wireDelay(int loadPin, int edge) {
    int net = flat.net(loadPin);
    int cell = flat.cell(loadPin);
    if (!wires.hasDelay()
        || net < Nets.FIRST
        || !estimated[net]
        || flat.isDriver(loadPin)
        || graph.models[cell] == graph.types.boundary) {
      return 0;
    }
    float own = graph.models[cell].capacitances[2 * flat.pinIndex(loadPin) + edge];
    return wires.delay(
        net, fanouts[net], own, load(net, edge) - wires.capacitance(net, fanouts[net]));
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
    float wire = isEstimated ? wires.capacitance(net, fanout) : 0;
    float riseLoad = rise / QUANTA_PER_FEMTOFARAD + wire;
    float fallLoad = fall / QUANTA_PER_FEMTOFARAD + wire;
    version++;
    for (int index = 0; index < all.size(); index++) {
      int segment = all.get(index);
      if (changed != null
          && (loads[2 * segment] != riseLoad
              || loads[2 * segment + 1] != fallLoad
              || wires.hasDelay())) {
        changed.add(segment);
      }
      loads[2 * segment] = riseLoad;
      loads[2 * segment + 1] = fallLoad;
      fanouts[segment] = fanout;
      estimated[segment] = isEstimated;
      versions[segment] = version;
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
