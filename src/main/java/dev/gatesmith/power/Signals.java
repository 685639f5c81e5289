package dev.gatesmith.power;

import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.timing.PointFinder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The activity of each signal: a wire through all its levels of hierarchy, an open output, or the
 * state of a register. A wire has the number of its lowest net.
 */
final class Signals {
  static final int NONE = FlatNetlist.NONE;

  /** Stands, in place of a pin's index, for a cell's stored value. */
  static final int STATE = -1;

  /** Stands, in place of a pin's index, for something inside a cell that is not modelled. */
  static final int HIDDEN = -2;

  final FlatNetlist flat;
  final double[] probabilities;

  /** Rises and falls in one ps. */
  final double[] rates;

  /** The period, in ps, of the fastest clock on whose edges the signal changes. */
  final double[] periods;

  final ActivityOrigin[] origins;

  private final int[] wires;
  private final int[] pinSignals;
  private final int[] states;
  private final int[] firstDrivers;
  private final int[] nextDrivers;

  Signals(FlatNetlist flat) {
    this.flat = flat;
    wires = joinAcrossBoundaries(flat);
    pinSignals = new int[flat.pinLimit()];
    states = new int[flat.cellLimit()];
    int count = flat.netLimit();
    for (int pin = 0; pin < pinSignals.length; pin++) {
      int net = flat.net(pin);
      if (flat.isDriver(pin) && (net == Nets.OPEN || wires[net] < Nets.FIRST)) {
        pinSignals[pin] = count++;
      } else {
        pinSignals[pin] = net == Nets.OPEN ? Nets.UNKNOWN : wires[net];
      }
    }
    for (int cell = 0; cell < states.length; cell++) {
      states[cell] = isGate(cell) && flat.libCell(cell).storage() != null ? count++ : Nets.UNKNOWN;
    }
    probabilities = new double[count];
    rates = new double[count];
    periods = new double[count];
    origins = new ActivityOrigin[count];
    Arrays.fill(probabilities, 0.5);
    Arrays.fill(periods, Double.POSITIVE_INFINITY);
    Arrays.fill(origins, ActivityOrigin.PROPAGATED);
    firstDrivers = new int[count];
    nextDrivers = new int[flat.pinLimit()];
    Arrays.fill(firstDrivers, NONE);
    for (int pin = 0; pin < pinSignals.length; pin++) {
      FlatNetlist.Kind kind = flat.kind(flat.cell(pin));
      if (flat.isDriver(pin)
          && kind != FlatNetlist.Kind.BOUNDARY
          && kind != FlatNetlist.Kind.REMOVED) {
        nextDrivers[pin] = firstDrivers[pinSignals[pin]];
        firstDrivers[pinSignals[pin]] = pin;
      }
    }
  }

  int count() {
    return rates.length;
  }

  boolean isGate(int cell) {
    return flat.kind(cell) == FlatNetlist.Kind.GATE;
  }

  int ofNet(int net) {
    return wires[net];
  }

  int ofPin(int pin) {
    return pinSignals[pin];
  }

  /** The signal at a pin's index, at {@link #STATE} or at {@link #HIDDEN}. */
  int of(int cell, int index) {
    if (index < 0) {
      return index == STATE ? states[cell] : Nets.UNKNOWN;
    }
    return pinSignals[flat.firstPin(cell) + index];
  }

  /** The signals at a port, a pin or a net, unless they are tied off. */
  int[] find(PointFinder finder, Point point) {
    IntStream found = IntStream.empty();
    if (point instanceof Terminal terminal) {
      found = Arrays.stream(finder.pins(terminal)).map(this::ofPin);
    } else if (point instanceof Point.OfNet net && finder.net(net) != Nets.OPEN) {
      found = IntStream.of(ofNet(finder.net(net)));
    }
    return found.filter(signal -> signal >= Nets.FIRST).toArray();
  }

  int firstDriver(int signal) {
    return firstDrivers[signal];
  }

  int nextDriver(int pin) {
    return nextDrivers[pin];
  }

  boolean isPropagated(int signal) {
    return origins[signal] == ActivityOrigin.PROPAGATED;
  }

  void set(int signal, double probability, double rate, double period) {
    probabilities[signal] = probability;
    rates[signal] = rate;
    periods[signal] = period;
  }

  private static int[] joinAcrossBoundaries(FlatNetlist flat) {
    int[] parents = IntStream.range(0, flat.netLimit()).toArray();
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      int pin = flat.firstPin(cell);
      if (flat.kind(cell) == FlatNetlist.Kind.BOUNDARY
          && flat.net(pin) != Nets.OPEN
          && flat.net(pin + 1) != Nets.OPEN) {
        int one = root(parents, flat.net(pin));
        int other = root(parents, flat.net(pin + 1));
        if (Math.max(one, other) >= Nets.FIRST) {
          parents[Math.max(one, other)] = Math.min(one, other);
        }
      }
    }
    for (int net = 0; net < parents.length; net++) {
      parents[net] = parents[parents[net]];
    }
    return parents;
  }

  private static int root(int[] parents, int net) {
    int root = net;
    while (parents[root] != root) {
      root = parents[root];
    }
    return root;
  }
}
