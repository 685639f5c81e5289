package dev.gatesmith.timing;

import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded edits of every kind that tuning makes, and some that it should not. */
final class RandomEdits {
  /** The cells that constraints name. They keep their types. */
  final BitSet kept = new BitSet();

  private final FlatNetlist flat;
  private final RandomCircuit circuit;
  private final Random random;

  RandomEdits(FlatNetlist flat, RandomCircuit circuit, Random random) {
    this.flat = flat;
    this.circuit = circuit;
    this.random = random;
  }

  /** Makes no loop. */
  void makeOne() {
    int cell = random.nextInt(flat.cellLimit());
    if (flat.kind(cell) == FlatNetlist.Kind.REMOVED) {
      return;
    }
    int pin = flat.firstPin(cell) + random.nextInt(flat.pinCount(cell));
    boolean isGate = flat.kind(cell) == FlatNetlist.Kind.GATE && !kept.get(cell);
    switch (random.nextInt(10)) {
      case 0, 1 -> addBuffer(flat.net(pin));
      case 2, 3 -> moveLoad(pin);
      case 4 -> addDriver(flat.net(pin));
      case 5 -> {
        if (isGate) {
          remove(cell);
        } else if (random.nextInt(4) == 0) {
          flat.connect(pin, Nets.OPEN);
        }
      }
      default -> {
        if (isGate) {
          retype(cell);
        }
      }
    }
  }

  /** Turns a gate into any other with the same directions of pins and the same clock pin. */
  void retype(int cell) {
    LibCell old = flat.libCell(cell);
    List<LibCell> fitting =
        (old.isSequential() ? circuit.flipFlops : circuit.gates)
            .stream().filter(other -> fits(old, other)).toList();
    int[] nets = new int[flat.pinCount(cell)];
    Arrays.setAll(nets, index -> flat.net(flat.firstPin(cell) + index));
    flat.replaceGate(
        cell, fitting.isEmpty() ? old : fitting.get(random.nextInt(fitting.size())), nets);
  }

  private static boolean fits(LibCell old, LibCell other) {
    return other.pins().size() == old.pins().size()
        && IntStream.range(0, old.pins().size())
            .allMatch(
                pin ->
                    other.pin(pin).direction() == old.pin(pin).direction()
                        && RandomCircuit.isClockPin(other, pin)
                            == RandomCircuit.isClockPin(old, pin));
  }

  void addBuffer(int net) {
    if (net < Nets.FIRST) {
      return;
    }
    int buffered = flat.addNet(flat.netScope(net));
    for (int load : loads(net)) {
      if (random.nextBoolean()) {
        flat.connect(load, buffered);
      }
    }
    connectBuffer(net, buffered);
  }

  private void addDriver(int net) {
    if (net >= Nets.FIRST
        && flat.firstDriver(net) != FlatNetlist.NONE
        && flat.kind(flat.cell(flat.firstDriver(net))) != FlatNetlist.Kind.INPUT_PORT) {
      connectBuffer(anyInputNet(), net);
    }
  }

  private void connectBuffer(int from, int to) {
    int first = flat.firstPin(flat.addGate(FlatNetlist.TOP, circuit.buffer));
    for (int pin = first; pin < first + 2; pin++) {
      flat.connect(pin, flat.isDriver(pin) ? to : from);
    }
  }

  private void moveLoad(int pin) {
    if (!flat.isDriver(pin)) {
      flat.connect(
          pin, random.nextInt(4) == 0 ? random.nextInt(Nets.FIRST + 1) - 1 : anyInputNet());
    }
  }

  private void remove(int cell) {
    if (flat.pinCount(cell) == 2) {
      int first = flat.firstPin(cell);
      int from = flat.net(flat.isDriver(first) ? first + 1 : first);
      int to = flat.net(flat.isDriver(first) ? first : first + 1);
      for (int load : to == Nets.OPEN ? new int[0] : loads(to)) {
        flat.connect(load, from);
      }
    }
    flat.removeGate(cell);
  }

  private int anyInputNet() {
    return flat.net(
        flat.firstPin(random.nextInt(RandomCircuit.CLOCKS.size() + RandomCircuit.INPUTS)));
  }

  private int[] loads(int net) {
    return IntStream.iterate(flat.firstLoad(net), pin -> pin != FlatNetlist.NONE, flat::nextPin)
        .toArray();
  }
}
