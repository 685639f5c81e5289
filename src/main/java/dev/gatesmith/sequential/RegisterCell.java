package dev.gatesmith.sequential;

import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Storage;
import dev.gatesmith.netlist.Nets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A library cell seen as a plain register that stores the value of its data pin. Where the cell's
 * own state is the complement of that, clear and preset have traded places here.
 *
 * @param ties the net of each pin before any signal is connected: a constant, or open
 * @param valueOnClash what {@code output} says is stored while clear and preset are both active: 0,
 *     1, or -1 if that is not defined
 */
record RegisterCell(
    LibCell cell,
    boolean isLatch,
    int dataPin,
    PinSignal clock,
    @Nullable PinSignal clear,
    @Nullable PinSignal preset,
    PinSignal output,
    int[] ties,
    int valueOnClash) {

  private static final int MOST_SIDE_INPUTS = 6;

  /** Returns null unless the cell can be used as a plain register. */
  static @Nullable RegisterCell of(LibCell cell) {
    Storage storage = cell.storage();
    if (storage == null || storage.data() == null) {
      return null;
    }
    PinSignal clock = PinSignal.of(cell, storage.clock());
    PinSignal clear = PinSignal.of(cell, storage.clear());
    PinSignal preset = PinSignal.of(cell, storage.preset());
    if (clock == null
        || (clear == null) != (storage.clear() == null)
        || (preset == null) != (storage.preset() == null)) {
      return null;
    }
    int[] ties = new int[cell.pins().size()];
    Arrays.setAll(
        ties, pin -> cell.pin(pin).direction() == Direction.INPUT ? Nets.ZERO : Nets.OPEN);
    Set<Integer> controls = new HashSet<>();
    Stream.of(clock, clear, preset).filter(Objects::nonNull).forEach(c -> controls.add(c.pin()));
    PinSignal data = findData(cell, storage, storage.data(), controls, ties);
    PinSignal output = data == null ? null : findOutput(cell, storage, data.inverted());
    if (data == null || output == null) {
      return null;
    }
    return new RegisterCell(
        cell,
        storage.isLatch(),
        data.pin(),
        clock,
        data.inverted() ? preset : clear,
        data.inverted() ? clear : preset,
        output,
        ties,
        valueOnClash(cell, storage, output));
  }

  /** The number of input pins that no signal of a register would reach. */
  int spareInputs() {
    int used = 2 + (clear == null ? 0 : 1) + (preset == null ? 0 : 1);
    return (int) Arrays.stream(ties).filter(net -> net != Nets.OPEN).count() - used;
  }

  /** Finds a pin that alone sets the next state once the others, such as scan pins, are tied. */
  private static @Nullable PinSignal findData(
      LibCell cell, Storage storage, BoolExpr next, Set<Integer> controls, int[] ties) {
    List<String> names = new ArrayList<>(next.names());
    names.removeAll(List.of(storage.state(), storage.invertedState()));
    if (names.size() > MOST_SIDE_INPUTS
        || names.stream()
            .anyMatch(n -> cell.findPin(n) < 0 || controls.contains(cell.findPin(n)))) {
      return null;
    }
    for (int values = 0; values < 1 << names.size(); values++) {
      for (String data : names) {
        int tied = values;
        long table =
            0xf
                & next.evaluate(
                    name -> {
                      if (names.contains(name)) {
                        return name.equals(data) ? 0b1010 : -(tied >> names.indexOf(name) & 1);
                      }
                      return name.equals(storage.state()) ? 0b1100 : 0b0011;
                    });
        if (table == 0b1010 || table == 0b0101) {
          names.forEach(name -> ties[cell.findPin(name)] = tied >> names.indexOf(name) & 1);
          return new PinSignal(cell.findPin(data), table == 0b0101);
        }
      }
    }
    return null;
  }

  private static @Nullable PinSignal findOutput(LibCell cell, Storage storage, boolean inverting) {
    PinSignal found = null;
    for (int pin = 0; pin < cell.pins().size(); pin++) {
      BoolExpr function = cell.pin(pin).function();
      int phase = function == null ? -1 : storage.phaseOf(function);
      if (phase >= 0 && cell.pin(pin).threeState() == null && (found == null || found.inverted())) {
        found = new PinSignal(pin, (phase == 1) != inverting);
      }
    }
    return found;
  }

  private static int valueOnClash(LibCell cell, Storage storage, PinSignal output) {
    BoolExpr function = Objects.requireNonNull(cell.pin(output.pin()).function());
    boolean readsState = function.names().contains(storage.state());
    int level = "LH".indexOf(readsState ? storage.stateOnClash() : storage.invertedStateOnClash());
    return level < 0
        ? -1
        : (int) (function.evaluate(name -> level) & 1) ^ (output.inverted() ? 1 : 0);
  }
}
