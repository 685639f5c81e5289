package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.NetLoad;
import dev.gatesmith.constraints.NetResistance;
import dev.gatesmith.constraints.Parasitics;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.PhysicalNets;
import java.util.Arrays;
import java.util.BitSet;

/** The annotated capacitance, resistance and Elmore delays of wires, for one analysis. */
final class AnnotatedWires {
  private final FlatNetlist flat;
  private final Environment environment;
  private final PhysicalNets wires;
  private final float[] capacitances;
  private final float[] resistances;
  private final float[] elmoreDelays;
  private final BitSet includesPins = new BitSet();

  /** The wires that have a value for the shortest paths alone, which a later max leaves be. */
  private final BitSet ownMinCapacitance = new BitSet();

  private final BitSet ownMinResistance = new BitSet();

  AnnotatedWires(FlatNetlist flat, Environment environment) {
    this.flat = flat;
    this.environment = environment;
    wires = new PhysicalNets(flat);
    capacitances = unset(flat.netLimit());
    resistances = unset(flat.netLimit());
    elmoreDelays = unset(2 * flat.pinLimit());
  }

  float capacitance(int net, float pinCapacitance) {
    int wire = wires.ofNet(net);
    if (wire == PhysicalNets.NONE) {
      return Float.NaN;
    }
    return Math.max(0, capacitances[wire] - (includesPins.get(wire) ? pinCapacitance : 0));
  }

  float resistance(int net) {
    int wire = wires.ofNet(net);
    return wire == PhysicalNets.NONE ? Float.NaN : resistances[wire];
  }

  float elmoreDelay(int loadPin, int edge) {
    return 2 * loadPin < elmoreDelays.length ? elmoreDelays[2 * loadPin + edge] : Float.NaN;
  }

  void add(NetLoad load, PointFinder finder) {
    for (Point net : load.nets()) {
      int wire = wires.ofNet(finder.net((Point.OfNet) net));
      if (wire != PhysicalNets.NONE && applies(load.cases(), wire, ownMinCapacitance)) {
        capacitances[wire] = load.capacitance();
        includesPins.set(wire, load.includesPins());
      }
    }
  }

  void add(NetResistance resistance, PointFinder finder) {
    for (Point net : resistance.nets()) {
      int wire = wires.ofNet(finder.net((Point.OfNet) net));
      if (wire != PhysicalNets.NONE && applies(resistance.cases(), wire, ownMinResistance)) {
        resistances[wire] = resistance.resistance();
        setDelays(wire, Float.NaN);
      }
    }
  }

  void add(Parasitics parasitics, PointFinder finder) {
    for (Parasitics.Wire given : parasitics.wires()) {
      int wire = wires.ofNet(finder.net(given.net()));
      if (wire != PhysicalNets.NONE) {
        capacitances[wire] = given.capacitance();
        includesPins.set(wire, parasitics.includesPins());
        ownMinCapacitance.clear(wire);
        ownMinResistance.clear(wire);
        resistances[wire] = Float.NaN;
        setDelays(wire, 0);
        int[][] pins = new int[given.taps().size()][];
        Arrays.setAll(pins, tap -> finder.pins(given.taps().get(tap).pin()));
        for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
          timeTree(given, pins, pinLoads(given, pins, edge, parasitics.includesPins()), edge);
        }
      }
    }
  }

  private boolean applies(Cases cases, int wire, BitSet ownMin) {
    if (environment.analysis == Analysis.MAX) {
      return cases.max();
    }
    if (cases.min()) {
      ownMin.set(wire, !cases.max());
    }
    return cases.min() || !ownMin.get(wire);
  }

  private void setDelays(int wire, float delay) {
    for (int load : wires.loads(wire)) {
      Arrays.fill(elmoreDelays, 2 * load, 2 * load + 2, delay);
    }
  }

  private double[] pinLoads(Parasitics.Wire wire, int[][] pins, int edge, boolean included) {
    double[] loads = new double[wire.tree().size()];
    for (int tap = 0; tap < pins.length && !included; tap++) {
      for (int pin : pins[tap]) {
        loads[wire.taps().get(tap).node()] += pinCapacitance(pin, edge);
      }
    }
    return loads;
  }

  /** Gives each load its worst delay from any driver. */
  private void timeTree(Parasitics.Wire wire, int[][] pins, double[] pinLoads, int edge) {
    float sign = environment.analysis.sign();
    boolean isFirst = true;
    for (int source = 0; source < pins.length; source++) {
      if (Annotations.pick(flat, pins[source], true) == FlatNetlist.NONE) {
        continue;
      }
      double[] delays = wire.tree().delaysFrom(wire.taps().get(source).node(), pinLoads);
      for (int index = 0; index < pins.length; index++) {
        int load = Annotations.pick(flat, pins[index], false);
        Parasitics.Tap tap = wire.taps().get(index);
        float delay = (float) delays[tap.node()] + tap.delay();
        if (load != FlatNetlist.NONE
            && (isFirst || sign * delay > sign * elmoreDelays[2 * load + edge])) {
          elmoreDelays[2 * load + edge] = delay;
        }
      }
      isFirst = false;
    }
  }

  /** That of a gate's pin in its library, or the load outside a port. */
  private float pinCapacitance(int pin, int edge) {
    int cell = flat.cell(pin);
    if (flat.kind(cell) != FlatNetlist.Kind.GATE) {
      return cell < environment.portCount() ? environment.port(cell).loads[edge] : 0;
    }
    LibPin libPin = flat.libCell(cell).pin(flat.pinIndex(pin));
    if (environment.analysis == Analysis.MAX) {
      return libPin.capacitance(edge);
    }
    return edge == Edge.RISE ? libPin.leastRiseCapacitance() : libPin.leastFallCapacitance();
  }

  private static float[] unset(int size) {
    float[] values = new float[size];
    Arrays.fill(values, Float.NaN);
    return values;
  }
}
