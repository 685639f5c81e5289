package dev.gatesmith.timing;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the delays of the arcs into a node, its transition times, and whether it is constant or
 * ideal.
 */
final class Delays {
  /** A bit of {@link #update}'s result: the node's transition times changed. */
  static final int NEW_TRANSITION = 1;

  /** A bit of {@link #update}'s result: the node became constant or ideal, or ceased to be. */
  static final int NEW_VALUE = 2;

  private static final float NEVER = Float.NEGATIVE_INFINITY;
  private static final int FIELDS = 3;
  private static final int STATE = 2;

  /** A bit of a state: case analysis has a part in the node's value. */
  private static final int ASSUMED = 64;

  /** A bit of a state: the node is ideal because all that feeds it is. */
  private static final int INSIDE_IDEAL = 128;

  private final TimingGraph graph;
  private final NetLoads loads;
  private final Arrivals arrivals;
  private final Adjustments adjustments;
  private final Annotations annotations;
  private final boolean isAdjusted;
  private final float sign;

  /**
   * For each node: its rise and fall transition times, and its state, which is a {@link Logic}
   * value with further bits, among them the ideal ones of {@link PinMarks}.
   */
  private final float[] signals;

  private final Journal journal;
  private final float[] worstTransitions = new float[2];
  private final float[] latchDelays = new float[4];

  Delays(TimingGraph graph, NetLoads loads, Arrivals arrivals) {
    this.graph = graph;
    this.loads = loads;
    this.arrivals = arrivals;
    adjustments = graph.adjustments;
    annotations = graph.environment.annotations;
    isAdjusted = adjustments.hasMarks || adjustments.hasDerates;
    sign = graph.environment.analysis.sign();
    signals = new float[FIELDS * graph.nodeCapacity];
    signals[FIELDS * Nets.ZERO + STATE] = Logic.LOW;
    signals[FIELDS * Nets.ONE + STATE] = Logic.HIGH;
    journal = new Journal(signals);
    loads.classifyNetsBy(this::isIdeal, arrivals::isClock);
  }

  Journal journal() {
    return journal;
  }

  float transition(int node, int edge) {
    return signals[FIELDS * node + edge];
  }

  /** The node's {@link Logic} value. */
  int value(int node) {
    return state(node) & PinMarks.VALUE;
  }

  /** The value at a pin: its net's, unless case analysis holds the pin itself. */
  int valueAt(int pin) {
    int own = adjustments.value(pin);
    return own == Logic.VARIES ? value(graph.node(pin)) : own;
  }

  /** Whether the node is constant under case analysis, and so may not be in the real circuit. */
  boolean isAssumed(int node) {
    return (state(node) & ASSUMED) != 0;
  }

  boolean isIdeal(int node) {
    return (state(node) & PinMarks.IDEAL) != 0;
  }

  /** The transition time at a register's clock pin: an ideal clock's own, not the net's. */
  float clockTransition(int node, int edge) {
    return clockTransition(node, edge, transition(node, edge));
  }

  private float clockTransition(int node, int edge, float real) {
    ClockEdges clocks = graph.environment.clocks;
    float worst = NEVER;
    for (int entry = arrivals.start(node); entry < arrivals.end(node); entry++) {
      int tag = arrivals.tag(entry);
      if (Tags.isClock(tag)) {
        int clockEdge = Tags.clockEdge(tag);
        float transition =
            clocks.isPropagated(clockEdge) ? real : clocks.transition(clockEdge, edge);
        worst = Math.max(worst, sign * transition);
      }
    }
    return worst == NEVER ? real : sign * worst;
  }

  /** Needs the node's inputs to be up to date. */
  int update(int node) {
    worstTransitions[Edge.RISE] = NEVER;
    worstTransitions[Edge.FALL] = NEVER;
    int traits = adjustments.hasMarks ? traits(node) : 0;
    int value = Logic.VARIES;
    int start = graph.arcs.start(node);
    int end = graph.arcs.end(node);
    for (int first = start; first < end; ) {
      int next = first;
      long pattern = 0;
      for (; next < end && graph.driver(next) == graph.driver(first); next++) {
        pattern |= (long) inputValue(next) << 2 * (next - first);
      }
      int driven = timeDriver(node, first, next, pattern, traits);
      value = first == start || driven == value ? driven : Logic.VARIES;
      first = next;
    }
    if ((traits & PinMarks.IDEAL) != 0) {
      Arrays.fill(worstTransitions, NEVER);
    }
    int state = value == Logic.VARIES ? traits & ~ASSUMED : traits | value;
    int at = FIELDS * node;
    boolean reshaped =
        journal.set(at, settled(Edge.RISE)) | journal.set(at + 1, settled(Edge.FALL));
    return (reshaped ? NEW_TRANSITION : 0) | (journal.set(at + STATE, state) ? NEW_VALUE : 0);
  }

  /**
   * The signed delays of a gate's or a register's arc by turn, without derating and wire delay;
   * -infinity where it is off.
   */
  void cellDelays(int arc, float[] four) {
    int node = graph.node(graph.driver(arc));
    int first = arc;
    while (first > graph.arcs.start(node) && graph.driver(first - 1) == graph.driver(arc)) {
      first--;
    }
    long pattern = 0;
    for (int next = first;
        next < graph.arcs.end(node) && graph.driver(next) == graph.driver(arc);
        next++) {
      pattern |= (long) inputValue(next) << 2 * (next - first);
    }
    Arrays.fill(worstTransitions, NEVER);
    timeArc(node, arc, variant(first, pattern), arc - first, state(node), four, 0);
    mask(graph.fromPin(arc), graph.driver(arc), four, 0);
  }

  /** The transition time that the arc of the last {@link #cellDelays} gives to an output edge. */
  float arcTransition(int edge) {
    return settled(edge);
  }

  /** The signed, derated delay through an open latch, without wire delay; -infinity if none. */
  float latchDelay(int dataPin, int outputPin, int dataEdge, int outputEdge) {
    FlatNetlist flat = graph.flat;
    CellModel model = graph.models[flat.cell(dataPin)];
    if (adjustments.isDisabled(dataPin, outputPin, false)) {
      return NEVER;
    }
    if (model.libCell == null) {
      return dataEdge == outputEdge ? 0 : NEVER;
    }
    int node = graph.node(outputPin);
    int from = graph.node(dataPin);
    divided(model.transparent(flat.pinIndex(dataPin), flat.pinIndex(outputPin)), outputPin)
        .evaluate(
            transition(from, Edge.RISE) + slowingByWire(dataPin, Edge.RISE),
            transition(from, Edge.FALL) + slowingByWire(dataPin, Edge.FALL),
            drivenLoad(node, Edge.RISE, state(node)),
            drivenLoad(node, Edge.FALL, state(node)),
            latchDelays,
            0,
            worstTransitions);
    if (!annotations.isEmpty()) {
      annotations.replaceCellDelays(dataPin, outputPin, latchDelays, 0);
    }
    derate(flat.cell(dataPin), false, latchDelays, 0);
    mask(dataPin, outputPin, latchDelays, 0);
    return latchDelays[ArcTables.turn(dataEdge, outputEdge)];
  }

  private int state(int node) {
    return (int) signals[FIELDS * node + STATE];
  }

  private int inputValue(int arc) {
    int own = adjustments.hasMarks ? adjustments.value(graph.fromPin(arc)) : Logic.VARIES;
    return own == Logic.VARIES ? value(graph.fromNode(arc)) : own;
  }

  private float settled(int edge) {
    return worstTransitions[edge] == NEVER ? 0 : Math.max(0, sign * worstTransitions[edge]);
  }

  /** The bits of a node's state beside its value. Constant inputs do not stop an ideal network. */
  private int traits(int node) {
    int traits = loads.idealMark(node);
    boolean hasIdealInput = false;
    boolean hasRealInput = false;
    for (int arc = graph.arcs.start(node); arc < graph.arcs.end(node); arc++) {
      int input = state(graph.fromNode(arc));
      boolean isSet =
          adjustments.value(graph.fromPin(arc)) != Logic.VARIES
              || adjustments.value(graph.driver(arc)) != Logic.VARIES;
      traits |= isSet ? ASSUMED : input & ASSUMED;
      hasIdealInput |= (input & PinMarks.SPREADS) != 0;
      hasRealInput |=
          !graph.group(arc).passes()
              || ((input & PinMarks.SPREADS) == 0 && inputValue(arc) == Logic.VARIES);
    }
    return hasIdealInput && !hasRealInput
        ? traits | PinMarks.IDEAL | PinMarks.SPREADS | INSIDE_IDEAL
        : traits;
  }

  private float drivenLoad(int node, int edge, int traits) {
    return (traits & PinMarks.IDEAL) == 0 ? loads.load(node, edge) : 0;
  }

  private TiedOutput.@Nullable Variant variant(int firstArc, long pattern) {
    TiedOutput output = pattern == 0 ? null : graph.group(firstArc).tiedOutput();
    return output == null ? null : output.under(pattern);
  }

  /** Times the arcs to one driver of a node, and returns the value that it drives. */
  private int timeDriver(int node, int first, int end, long pattern, int traits) {
    TiedOutput.Variant variant = variant(first, pattern);
    float[] delays = graph.arcs.values;
    for (int arc = first; arc < end; arc++) {
      ArcGroup group = graph.group(arc);
      boolean isGate = group.role() == ArcGroup.Role.GATE;
      if (!isGate && !group.launches()) {
        int value = timeWithoutTables(node, arc, group.role(), traits);
        if (arc + 1 < end) {
          timeOverridden(node, arc + 1, end, traits);
        }
        return value;
      }
      int at = arc * Slices.VALUES;
      timeArc(node, arc, variant, arc - first, traits, delays, at);
      if (isAdjusted) {
        boolean isClock = isGate && arrivals.isClock(graph.fromNode(arc));
        derate(graph.flat.cell(graph.driver(arc)), isClock, delays, at);
        mask(graph.fromPin(arc), graph.driver(arc), delays, at);
      }
      if (isGate && loads.hasWireDelay()) {
        addWireDelay(arc);
      }
    }
    return variant == null ? Logic.VARIES : variant.value();
  }

  /** Takes only transition times from a cell's arcs to a held pin or a generated clock's source. */
  private void timeOverridden(int node, int first, int end, int traits) {
    Arrays.fill(worstTransitions, NEVER);
    for (int arc = first; arc < end; arc++) {
      int at = arc * Slices.VALUES;
      if (graph.group(arc).role() == ArcGroup.Role.WIRE) {
        timeWithoutTables(node, arc, ArcGroup.Role.WIRE, traits);
      } else {
        timeArc(node, arc, null, 0, traits, graph.arcs.values, at);
      }
      Arrays.fill(graph.arcs.values, at, at + Slices.VALUES, NEVER);
    }
  }

  /** Takes the arc's position among those to its driver as {@code input}. */
  private void timeArc(
      int node,
      int arc,
      TiedOutput.@Nullable Variant variant,
      int input,
      int traits,
      float[] delays,
      int at) {
    ArcGroup group = graph.group(arc);
    int from = graph.fromNode(arc);
    ArcTables tables = variant == null ? group.tables() : variant.tables()[input];
    if (group.tables() == ArcTables.NONE || value(from) != Logic.VARIES) {
      tables = ArcTables.NONE;
    }
    float rise = transition(from, Edge.RISE);
    float fall = transition(from, Edge.FALL);
    if (loads.drivers != null && tables != ArcTables.NONE) {
      tables = divided(tables, graph.driver(arc));
      rise += slowingByWire(graph.fromPin(arc), Edge.RISE);
      fall += slowingByWire(graph.fromPin(arc), Edge.FALL);
    }
    boolean launches = group.launches();
    tables.evaluate(
        launches ? clockTransition(from, Edge.RISE, rise) : rise,
        launches ? clockTransition(from, Edge.FALL, fall) : fall,
        drivenLoad(node, Edge.RISE, traits),
        drivenLoad(node, Edge.FALL, traits),
        delays,
        at,
        worstTransitions);
    if (variant != null) {
      keepSense(variant.senses()[input], delays, at);
    }
    if ((traits & INSIDE_IDEAL) != 0) {
      for (int slot = at; slot < at + 4; slot++) {
        delays[slot] = delays[slot] == NEVER ? NEVER : 0;
      }
    } else if (!annotations.isEmpty()) {
      annotations.replaceCellDelays(graph.fromPin(arc), graph.driver(arc), delays, at);
    }
  }

  private ArcTables divided(ArcTables tables, int driver) {
    NetDrivers drivers = loads.drivers;
    return drivers == null ? tables : tables.dividedAmong(drivers.sharers(driver));
  }

  /** Under CMOS2, a wire's delay counts as further load on its driver, for that pin's edge rate. */
  private float slowingByWire(int pin, int edge) {
    NetDrivers drivers = loads.drivers;
    float gain = drivers == null ? 0 : drivers.edgeRateGain(graph.flat.net(pin), edge);
    return gain == 0 ? 0 : gain * loads.underatedWireDelay(pin, edge);
  }

  /** The turns that a tie rules out pass no arrival, though their transition times still count. */
  private static void keepSense(int sense, float[] delays, int at) {
    for (int turn = 0; turn < 4; turn++) {
      if ((sense & (turn >> 1 == (turn & 1) ? Logic.FOLLOWS : Logic.OPPOSES)) == 0) {
        delays[at + turn] = NEVER;
      }
    }
  }

  private void derate(int cell, boolean isClock, float[] delays, int at) {
    for (int turn = 0; turn < 4; turn++) {
      if (delays[at + turn] != NEVER) {
        delays[at + turn] *= adjustments.cellFactor(cell, isClock, turn & 1);
      }
    }
  }

  private void mask(int fromPin, int toPin, float[] delays, int at) {
    for (int turn = 0; turn < 4; turn++) {
      if (!adjustments.passes(fromPin, turn >> 1) || !adjustments.passes(toPin, turn & 1)) {
        delays[at + turn] = NEVER;
      }
    }
  }

  private void addWireDelay(int arc) {
    for (int turn = 0; turn < 4; turn++) {
      graph.arcs.values[arc * Slices.VALUES + turn] +=
          sign * loads.wireDelay(graph.fromPin(arc), turn >> 1);
    }
  }

  private int timeWithoutTables(int node, int arc, ArcGroup.Role role, int traits) {
    int from = graph.fromNode(arc);
    int driver = graph.driver(arc);
    int cell = graph.flat.cell(driver);
    boolean isSource = role == ArcGroup.Role.SOURCE;
    for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
      float load = drivenLoad(node, edge, traits);
      float delay = isSource ? graph.environment.driveDelay(cell, edge, load) : 0;
      // What the load costs the driver outside counts as the delay of the port's net.
      delay *= adjustments.netFactor(graph.environment.isClockSource(driver), edge);
      float transition =
          isSource ? graph.environment.driveTransition(cell, edge, load) : transition(from, edge);
      graph.arcs.values[arc * Slices.VALUES + ArcTables.turn(edge, edge)] =
          adjustments.passes(driver, edge) ? sign * delay : NEVER;
      graph.arcs.values[arc * Slices.VALUES + ArcTables.turn(edge, 1 - edge)] = NEVER;
      worstTransitions[edge] = Math.max(worstTransitions[edge], sign * transition);
    }
    return switch (role) {
      case TIE_LOW -> Logic.LOW;
      case TIE_HIGH -> Logic.HIGH;
      default -> value(from);
    };
  }
}
