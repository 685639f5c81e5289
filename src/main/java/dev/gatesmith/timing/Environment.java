package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.ClockSense;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.DesignRule;
import dev.gatesmith.constraints.Drive;
import dev.gatesmith.constraints.ExternalDelay;
import dev.gatesmith.constraints.PinLatency;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.Table;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The constraints of one analysis, bound to the ports and pins of a flat netlist. */
final class Environment {
  /** A time for each edge of a signal, against a clock edge; NaN where there is none. */
  record Offset(int clockEdge, boolean isClock, float rise, float fall) {
    float of(int edge) {
      return edge == Edge.RISE ? rise : fall;
    }
  }

  /** All that is set on one port. */
  static final class Port {
    Offset[] delays = NO_OFFSETS;
    final @Nullable Drive[] drives = new Drive[2];
    final float[] loads = new float[2];
    final float[] limits = new float[DesignRule.values().length];
    boolean hasLoad;
  }

  private static final Offset[] NO_OFFSETS = {};

  final Analysis analysis;
  final ClockEdges clocks;
  final Constraints constraints;
  final ExtraChecks checks;
  final Annotations annotations;
  final boolean hasClockSenses;

  /** The inputs of leaf cells on which clocks start. */
  final List<Integer> clockedLoads = new ArrayList<>();

  private final ClockPins networkPins;
  private final FlatNetlist flat;
  private final ScaledCells cells;
  private final List<Port> ports = new ArrayList<>();
  private final BitSet clockPins = new BitSet();
  private final Map<Integer, Offset[]> clockStarts = new HashMap<>();

  Environment(FlatNetlist flat, Corner corner, Diagnostics diagnostics) {
    this.flat = flat;
    constraints = corner.constraints;
    analysis = corner.analysis;
    cells = corner.cells();
    clocks = new ClockEdges(constraints, analysis);
    Map<Terminal, Integer> drivers = new HashMap<>();
    // The flattener numbers the ports first.
    for (int cell = 0; cell < flat.cellLimit() && isPort(cell); cell++) {
      Terminal name = PinNames.terminal(flat, flat.firstPin(cell));
      boolean isInput = flat.kind(cell) == FlatNetlist.Kind.INPUT_PORT;
      ports.add(bind(name, isInput));
      if (isInput) {
        drivers.put(name, flat.firstPin(cell));
      }
    }
    bindClocks(drivers, diagnostics);
    var network = new ClockNetwork(flat, clockPins);
    List<ClockSense> senses = constraints.all(ClockSense.class);
    hasClockSenses = !senses.isEmpty();
    networkPins = new ClockPins(flat, clocks, analysis);
    networkPins.bindSenses(senses);
    networkPins.bindLatencies(constraints.all(PinLatency.class), network, this::sourcesOf);
    checks = new ExtraChecks(flat, constraints, clocks, analysis, network.gatesBeforeRegisters());
    annotations = new Annotations(flat, this);
  }

  /** Whether a generated clock starts at this pin, as late as its master gets there. */
  boolean derivesLatency(int pin) {
    return isClockSource(pin)
        && !isPort(flat.cell(pin))
        && Arrays.stream(starts(pin)).anyMatch(start -> clocks.derivesLatency(start.clockEdge()));
  }

  /** Whether {@code set_clock_sense} lets a clock edge go on from a pin as {@code pinEdge}. */
  boolean passesClock(int pin, int clockEdge, int pinEdge) {
    return networkPins.passes(pin, clockEdge, pinEdge);
  }

  /** The latency of an edge that launches at a register's clock pin. */
  float launchLatency(int clockEdge, int clockPin) {
    return clocks.latency(clockEdge) + networkPins.extraLatency(clockEdge, clockPin);
  }

  /** The latency of an edge that captures at a clock pin, or outside if there is none. */
  float captureLatency(int clockEdge, int clockPin) {
    return clocks.captureLatency(clockEdge) + networkPins.extraLatency(clockEdge, clockPin);
  }

  /** Cells below this number are the ports. */
  int portCount() {
    return ports.size();
  }

  Port port(int cell) {
    return ports.get(cell);
  }

  boolean isClockSource(int pin) {
    return clockPins.get(pin);
  }

  /** The arrivals that start at an input port or a clock's source. */
  Offset[] starts(int pin) {
    return isClockSource(pin)
        ? clockStarts.getOrDefault(pin, NO_OFFSETS)
        : port(flat.cell(pin)).delays;
  }

  /** What a load adds to the delay of a port's driver. */
  float driveDelay(int cell, int edge, float load) {
    Drive drive = cell < ports.size() ? port(cell).drives[edge] : null;
    if (drive instanceof Drive.Cell driver) {
      return worstOfArcs(driver, edge, load, false);
    }
    return drive instanceof Drive.Linear linear ? linear.resistance() * load : 0;
  }

  float driveTransition(int cell, int edge, float load) {
    Drive drive = cell < ports.size() ? port(cell).drives[edge] : null;
    if (drive instanceof Drive.Cell driver) {
      return worstOfArcs(driver, edge, load, true);
    }
    return drive instanceof Drive.Linear linear
        ? linear.transition() + linear.resistance() * load
        : 0;
  }

  private float worstOfArcs(Drive.Cell driver, int edge, float load, boolean ofTransition) {
    float worst = Float.NEGATIVE_INFINITY;
    for (TimingArc arc : cells.of(driver.cell()).arcs()) {
      Table table = ofTransition ? arc.transition(edge) : arc.delay(edge);
      if (table == null
          || arc.to() != driver.pin()
          || (driver.fromPin() != Drive.Cell.ANY_PIN && arc.from() != driver.fromPin())) {
        continue;
      }
      for (int inputEdge = Edge.RISE; inputEdge <= Edge.FALL; inputEdge++) {
        if (CellModels.makes(arc, inputEdge, edge)
            && arc.kind() != TimingArc.Kind.CLEAR
            && arc.kind() != TimingArc.Kind.PRESET) {
          float input = inputEdge == Edge.RISE ? driver.inputRise() : driver.inputFall();
          float value = table.lookup(input, load) - (ofTransition ? 0 : table.lookup(input, 0));
          worst = Math.max(worst, analysis.sign() * value);
        }
      }
    }
    return worst == Float.NEGATIVE_INFINITY ? 0 : analysis.sign() * worst;
  }

  private boolean isPort(int cell) {
    return flat.kind(cell) == FlatNetlist.Kind.INPUT_PORT
        || flat.kind(cell) == FlatNetlist.Kind.OUTPUT_PORT;
  }

  private Port bind(Terminal name, boolean isInput) {
    var port = new Port();
    List<ExternalDelay> delays =
        isInput ? constraints.inputDelays(name) : constraints.outputDelays(name);
    port.delays = new Offset[delays.size()];
    for (int index = 0; index < delays.size(); index++) {
      ExternalDelay delay = delays.get(index);
      int clockEdge = clocks.find(delay.clock(), delay.clockEdge());
      float included = includedLatency(delay, clockEdge, isInput);
      port.delays[index] =
          new Offset(
              clockEdge,
              false,
              delay.delay().getOr(analysis, Edge.RISE, Float.NaN) - included,
              delay.delay().getOr(analysis, Edge.FALL, Float.NaN) - included);
    }
    for (DesignRule rule : DesignRule.values()) {
      port.limits[rule.ordinal()] = constraints.limit(rule, name);
    }
    // An inout port is two cells, and its load must count once.
    boolean carriesLoad =
        !isInput || flat.top().signature().direction(flat.portPin(ports.size())) == Direction.INPUT;
    for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
      port.drives[edge] = isInput ? constraints.drive(name).get(analysis, edge) : null;
      Float pins = constraints.pinLoad(name).get(analysis, edge);
      Float wire = constraints.wireLoad(name).get(analysis, edge);
      if (carriesLoad && (pins != null || wire != null)) {
        port.hasLoad = true;
        port.loads[edge] = (pins == null ? 0 : pins) + (wire == null ? 0 : wire);
      }
    }
    return port;
  }

  /** What to take from a port's delay, so that adding the whole latency counts nothing twice. */
  private float includedLatency(ExternalDelay delay, int clockEdge, boolean isInput) {
    float network = clocks.networkLatency(clockEdge);
    float source =
        (isInput ? clocks.latency(clockEdge) : clocks.captureLatency(clockEdge)) - network;
    float included =
        (delay.includesSourceLatency() ? source : 0)
            + (delay.includesNetworkLatency() ? network : 0);
    return isInput ? included : -included;
  }

  private BitSet sourcesOf(int clockEdge) {
    var pins = new BitSet();
    clockStarts.forEach(
        (pin, starts) ->
            pins.set(pin, Arrays.stream(starts).anyMatch(start -> start.clockEdge() == clockEdge)));
    return pins;
  }

  private void bindClocks(Map<Terminal, Integer> drivers, Diagnostics diagnostics) {
    List<Terminal> inner = new ArrayList<>();
    for (Clock clock : constraints.clocks()) {
      inner.addAll(clock.sources());
    }
    inner.removeAll(drivers.keySet());
    Set<Terminal> outputs = new HashSet<>();
    BitSet pins = PinNames.find(flat, inner);
    for (int pin = pins.nextSetBit(0); pin >= 0; pin = pins.nextSetBit(pin + 1)) {
      if (flat.isDriver(pin)) {
        drivers.put(PinNames.terminal(flat, pin), pin);
      } else if (isPort(flat.cell(pin))) {
        outputs.add(PinNames.terminal(flat, pin));
      } else if (flat.kind(flat.cell(pin)) != FlatNetlist.Kind.BOUNDARY) {
        drivers.put(PinNames.terminal(flat, pin), pin);
        clockedLoads.add(pin);
      }
    }
    for (int rise = 0; rise < clocks.unclocked; rise += 2) {
      Clock clock = clocks.clock(rise);
      for (Terminal source : clock.sources()) {
        Integer pin = drivers.get(source);
        if (pin == null && outputs.contains(source)) {
          // It leaves the design at once, and only port delays refer to it.
          continue;
        }
        if (pin == null) {
          diagnostics.report(
              TimingMessages.LOST_CLOCK_SOURCE.of(
                  "Clock '"
                      + clock.name()
                      + "' was created on '"
                      + source
                      + "', which no longer exists. Create it again."));
          continue;
        }
        List<Offset> starts = new ArrayList<>(List.of(clockStarts.getOrDefault(pin, NO_OFFSETS)));
        starts.add(new Offset(rise, true, 0, Float.NaN));
        starts.add(new Offset(rise + 1, true, Float.NaN, 0));
        clockStarts.put(pin, starts.toArray(NO_OFFSETS));
        clockPins.set(pin);
      }
    }
  }
}
