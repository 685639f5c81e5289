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
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.PhysicalNets;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The annotated capacitance, resistance and Elmore delays of wires, for one analysis. A value stays
 * with the net that it names, as edits may part that from the other segments of its wire.
 */
final class AnnotatedWires {
  /** Lifts a value that is given for this analysis over one that it borrows from the other. */
  private static final int OWN = 1 << 30;

  /** A value for each net. Of the segments of one wire, the one with the highest rank counts. */
  private static final class Ranked {
    final float[] values;
    final int[] ranks;

    Ranked(int netLimit) {
      values = unset(netLimit);
      ranks = new int[netLimit];
    }

    boolean offer(int net, int rank, float value) {
      boolean taken = net >= Nets.FIRST && rank > ranks[net];
      if (taken) {
        ranks[net] = rank;
        values[net] = value;
      }
      return taken;
    }

    /** The segment whose value counts, or a constant net, which has none. */
    int best(IdSet segments) {
      int best = Nets.ZERO;
      for (int index = 0; index < segments.size(); index++) {
        int net = segments.get(index);
        best = net < ranks.length && ranks[net] > ranks[best] ? net : best;
      }
      return best;
    }
  }

  private final FlatNetlist flat;
  private final Environment environment;
  private final PhysicalNets wires;
  private final Ranked capacitances;
  private final Ranked resistances;
  private final float[] elmoreDelays;
  private final BitSet includesPins = new BitSet();
  private int serial;

  AnnotatedWires(FlatNetlist flat, Environment environment) {
    this.flat = flat;
    this.environment = environment;
    wires = new PhysicalNets(flat);
    capacitances = new Ranked(flat.netLimit());
    resistances = new Ranked(flat.netLimit());
    elmoreDelays = unset(2 * flat.pinLimit());
  }

  float capacitance(IdSet segments, float pinCapacitance) {
    int net = capacitances.best(segments);
    return Math.max(0, capacitances.values[net] - (includesPins.get(net) ? pinCapacitance : 0));
  }

  float resistance(IdSet segments) {
    return resistances.values[resistances.best(segments)];
  }

  float elmoreDelay(int loadPin, int edge) {
    return 2 * loadPin < elmoreDelays.length ? elmoreDelays[2 * loadPin + edge] : Float.NaN;
  }

  void add(NetLoad load, PointFinder finder) {
    for (Point name : load.nets()) {
      int net = finder.net((Point.OfNet) name);
      if (capacitances.offer(net, nextRank(load.cases()), load.capacitance())) {
        includesPins.set(net, load.includesPins());
      }
    }
  }

  void add(NetResistance resistance, PointFinder finder) {
    for (Point name : resistance.nets()) {
      int net = finder.net((Point.OfNet) name);
      if (resistances.offer(net, nextRank(resistance.cases()), resistance.resistance())) {
        setDelays(net, Float.NaN);
      }
    }
  }

  void add(Parasitics parasitics, PointFinder finder) {
    for (Parasitics.Wire given : parasitics.wires()) {
      int net = finder.net(given.net());
      if (capacitances.offer(net, nextRank(Cases.ALL), given.capacitance())) {
        includesPins.set(net, parasitics.includesPins());
        resistances.offer(net, nextRank(Cases.ALL), Float.NaN);
        setDelays(net, 0);
        int[][] pins = new int[given.taps().size()][];
        Arrays.setAll(pins, tap -> finder.pins(given.taps().get(tap).pin()));
        for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
          timeTree(given, pins, pinLoads(given, pins, edge, parasitics.includesPins()), edge);
        }
      }
    }
  }

  /** Zero for a value that does not count: the longest paths borrow none. */
  private int nextRank(Cases cases) {
    serial++;
    if (environment.analysis == Analysis.MAX) {
      return cases.max() ? serial : 0;
    }
    return cases.min() ? OWN + serial : serial;
  }

  private void setDelays(int net, float delay) {
    for (int load : wires.loads(wires.ofNet(net))) {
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
