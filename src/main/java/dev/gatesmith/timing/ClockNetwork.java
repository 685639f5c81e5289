package dev.gatesmith.timing;

import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Primitive;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Follows the wires and gates that can carry a clock, whatever the constants on them. */
final class ClockNetwork {
  /** Takes each pin that is reached, with the one before it, or {@link FlatNetlist#NONE}. */
  @FunctionalInterface
  interface Visitor {
    void visit(int pin, int previous);
  }

  private final FlatNetlist flat;
  private final BitSet sources;

  /** No clock passes one of the {@code sources}, where another starts. */
  ClockNetwork(FlatNetlist flat, BitSet sources) {
    this.flat = flat;
    this.sources = sources;
  }

  /** Visits each pin after some sources once, nearest first. */
  void trace(BitSet starts, Visitor visitor) {
    var seen = (BitSet) sources.clone();
    var queue = new IntArrayList(starts.stream().toArray());
    starts.stream().forEach(pin -> visitor.visit(pin, FlatNetlist.NONE));
    for (int head = 0; head < queue.size(); head++) {
      int from = queue.getInt(head);
      forEachNext(
          from,
          pin -> {
            if (!seen.get(pin)) {
              seen.set(pin);
              queue.add(pin);
              visitor.visit(pin, from);
            }
          });
    }
  }

  /** The library gates through which a clock goes on to a register. */
  BitSet gatesBeforeRegisters() {
    var reached = new BitSet();
    var queue = new IntArrayList();
    trace(
        sources,
        (pin, previous) -> {
          if (isRegisterClock(flat, pin)) {
            queue.add(pin);
          } else {
            reached.set(pin);
          }
        });
    var gates = new BitSet();
    for (int head = 0; head < queue.size(); head++) {
      int to = queue.getInt(head);
      int cell = flat.cell(to);
      if (sources.get(to)) {
        continue;
      }
      gates.set(cell, gates.get(cell) || flat.isDriver(to) && isGate(cell));
      forEachPrevious(
          to,
          pin -> {
            if (reached.get(pin)) {
              reached.clear(pin);
              queue.add(pin);
            }
          });
    }
    return gates;
  }

  private void forEachNext(int from, IntConsumer action) {
    if (!flat.isDriver(from)) {
      int first = flat.firstPin(flat.cell(from));
      for (int pin = first; pin < first + flat.pinCount(flat.cell(from)); pin++) {
        if (flat.isDriver(pin) && passes(from, pin)) {
          action.accept(pin);
        }
      }
    } else if (flat.net(from) >= Nets.FIRST) {
      for (int pin = flat.firstLoad(flat.net(from));
          pin != FlatNetlist.NONE;
          pin = flat.nextPin(pin)) {
        action.accept(pin);
      }
    }
  }

  private void forEachPrevious(int to, IntConsumer action) {
    if (flat.isDriver(to)) {
      int first = flat.firstPin(flat.cell(to));
      for (int pin = first; pin < first + flat.pinCount(flat.cell(to)); pin++) {
        if (!flat.isDriver(pin) && passes(pin, to)) {
          action.accept(pin);
        }
      }
    } else {
      for (int pin = flat.firstDriver(flat.net(to));
          pin != FlatNetlist.NONE;
          pin = flat.nextPin(pin)) {
        action.accept(pin);
      }
    }
  }

  private boolean passes(int input, int output) {
    int cell = flat.cell(input);
    if (flat.kind(cell) != FlatNetlist.Kind.GATE) {
      CellType type = unmappedType(flat, cell);
      return flat.kind(cell) == FlatNetlist.Kind.BOUNDARY
          || type == Primitive.THREE_STATE
          || (type instanceof Operator operator
              && Arrays.stream(IdealCells.inputs(operator, flat.pinIndex(output)))
                  .anyMatch(pin -> pin == flat.pinIndex(input)));
    }
    LibCell libCell = flat.libCell(cell);
    if (libCell.storage() != null && !libCell.is(LibCell.Trait.CLOCK_GATE)) {
      return false;
    }
    for (TimingArc arc : libCell.arcs()) {
      if (arc.kind() == TimingArc.Kind.COMBINATIONAL
          && arc.from() == flat.pinIndex(input)
          && arc.to() == flat.pinIndex(output)) {
        return true;
      }
    }
    return false;
  }

  private boolean isGate(int cell) {
    return flat.kind(cell) == FlatNetlist.Kind.GATE && !flat.libCell(cell).isSequential();
  }

  static boolean isRegisterClock(FlatNetlist flat, int pin) {
    int cell = flat.cell(pin);
    if (flat.kind(cell) == FlatNetlist.Kind.GATE) {
      LibCell libCell = flat.libCell(cell);
      for (TimingArc arc : libCell.arcs()) {
        if (arc.from() == flat.pinIndex(pin)
            && (arc.kind() == TimingArc.Kind.RISING_EDGE
                || arc.kind() == TimingArc.Kind.FALLING_EDGE)) {
          return true;
        }
      }
      return false;
    }
    CellType type = unmappedType(flat, cell);
    return (type == Primitive.FLIP_FLOP || type == Primitive.LATCH)
        && flat.pinIndex(pin) == Primitive.CLOCK;
  }

  private static @Nullable CellType unmappedType(FlatNetlist flat, int cell) {
    Instance origin = flat.origin(cell);
    return flat.kind(cell) == FlatNetlist.Kind.UNMAPPED && origin != null ? origin.type() : null;
  }
}
