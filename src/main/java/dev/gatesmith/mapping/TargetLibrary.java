package dev.gatesmith.mapping;

import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.logic.TruthTables;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells that compile may use, grouped by function. Their names play no part. */
public final class TargetLibrary {
  private record Canonical(long table, int[] order) {}

  private final List<LibCell> cells;
  private final Set<LibCell> usable;
  private final Map<String, CellFamily> families = new LinkedHashMap<>();
  private final Map<LibCell, Gate> gates = new IdentityHashMap<>();
  private final Long2ObjectOpenHashMap<Canonical> canonical = new Long2ObjectOpenHashMap<>();
  private final List<CellFamily> logicFamilies;

  /** Takes the cells that are not {@code dont_use}. Throws if they cannot build all logic. */
  public TargetLibrary(List<LibCell> candidates) {
    cells =
        candidates.stream()
            .filter(TargetLibrary::isOrdinary)
            .sorted(Comparator.comparingDouble(LibCell::area).thenComparing(TargetLibrary::load))
            .toList();
    usable = new HashSet<>(cells);
    cells.forEach(cell -> gate(cell).family().sizes().add(gate(cell)));
    logicFamilies =
        families.values().stream().filter(f -> f.isLogic() && f.inputCount() > 0).toList();
    if (logicFamilies.stream().noneMatch(CellFamily::isInverter)) {
      throw MappingMessages.NO_INVERTER
          .of("The target library has no usable inverter.")
          .exception();
    }
    if (logicFamilies.stream()
        .noneMatch(f -> f.inputCount() == 2 && Long.bitCount(f.table()) % 32 != 0)) {
      throw MappingMessages.NO_TWO_INPUT_GATE
          .of("The target library has no usable two-input AND, OR, NAND or NOR gate.")
          .exception();
    }
  }

  /** The usable cells, smallest first. */
  public List<LibCell> cells() {
    return cells;
  }

  public boolean isUsable(LibCell cell) {
    return usable.contains(cell);
  }

  /** Any cell as a gate, also one that is not usable. */
  public Gate gate(LibCell cell) {
    return gates.computeIfAbsent(cell, this::classify);
  }

  public CellFamily inverters() {
    return logicFamilies.stream().filter(CellFamily::isInverter).findFirst().orElseThrow();
  }

  /** Smallest first; empty if the library has none. */
  public List<Gate> buffers() {
    return logicFamilies.stream()
        .filter(CellFamily::isBuffer)
        .flatMap(f -> f.sizes().stream())
        .toList();
  }

  /** The smallest cell without inputs that drives a constant, and the pin that does. */
  public Optional<Tie> tie(boolean value) {
    for (LibCell cell : cells) {
      if (cell.pins().stream().allMatch(pin -> pin.direction() == Direction.OUTPUT)) {
        for (int pin = 0; pin < cell.pins().size(); pin++) {
          BoolExpr function = cell.pin(pin).function();
          if (function != null
              && function.names().isEmpty()
              && (function.evaluate(name -> 0) != 0) == value) {
            return Optional.of(new Tie(cell, pin));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** A tie cell's output. */
  public record Tie(LibCell cell, int pin) {}

  /** The families that the mapper matches: one output, and one to six inputs. */
  List<CellFamily> logicFamilies() {
    return logicFamilies;
  }

  private static boolean isOrdinary(LibCell cell) {
    return !cell.is(LibCell.Trait.SPECIAL_PURPOSE)
        && !cell.is(LibCell.Trait.COMPLEX_STATE)
        && !cell.is(LibCell.Trait.CLOCK_GATE)
        && !cell.is(LibCell.Trait.DONT_TOUCH)
        && cell.signature().ports().stream()
            .noneMatch(port -> port.isBus() || port.direction() == Direction.INOUT);
  }

  private static double load(LibCell cell) {
    return cell.pins().stream().mapToDouble(LibPin::capacitance).sum();
  }

  private Gate classify(LibCell cell) {
    int[] inputs = pinsByName(cell, true);
    int[] outputs = pinsByName(cell, false);
    Long table = outputs.length == 1 ? logicFunction(cell, inputs, cell.pin(outputs[0])) : null;
    if (table == null) {
      CellFamily family =
          families.computeIfAbsent(
              describe(cell, inputs, outputs),
              key -> new CellFamily(families.size(), false, inputs.length, 0));
      return new Gate(cell, family, inputs, outputs);
    }
    Canonical form =
        canonical.computeIfAbsent((long) table, key -> smallestForm(key, inputs.length));
    CellFamily family =
        families.computeIfAbsent(
            Long.toHexString(form.table()),
            key -> new CellFamily(families.size(), true, inputs.length, form.table()));
    return new Gate(
        cell, family, Arrays.stream(form.order()).map(i -> inputs[i]).toArray(), outputs);
  }

  private static int[] pinsByName(LibCell cell, boolean inputs) {
    return IntStream.range(0, cell.pins().size())
        .filter(pin -> (cell.pin(pin).direction() == Direction.INPUT) == inputs)
        .boxed()
        .sorted(Comparator.comparing(pin -> cell.pin(pin).name()))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The truth table of a plain gate whose every input matters, or else null. */
  private static @Nullable Long logicFunction(LibCell cell, int[] inputs, LibPin output) {
    BoolExpr function = output.function();
    List<String> names = Arrays.stream(inputs).mapToObj(pin -> cell.pin(pin).name()).toList();
    if (function == null
        || !isOrdinary(cell)
        || cell.storage() != null
        || output.threeState() != null
        || inputs.length > TruthTables.VARIABLES
        || !names.containsAll(function.names())) {
      return null;
    }
    long table = function.evaluate(name -> TruthTables.variable(names.indexOf(name)));
    return IntStream.range(0, inputs.length).allMatch(v -> TruthTables.dependsOn(table, v))
        ? table
        : null;
  }

  private static Canonical smallestForm(long table, int inputs) {
    Canonical[] best = {new Canonical(table, IntStream.range(0, inputs).toArray())};
    Permutations.forEach(
        table,
        inputs,
        (permuted, order) -> {
          if (permuted < best[0].table()) {
            best[0] = new Canonical(permuted, order.clone());
          }
        });
    return best[0];
  }

  /** Other cells are the same if their pins and all that is said of them are. */
  private static String describe(LibCell cell, int[] inputs, int[] outputs) {
    var text = new StringBuilder().append(cell.storage());
    for (int pin : inputs) {
      text.append(' ').append(cell.pin(pin).name());
    }
    boolean isKnown = isOrdinary(cell);
    for (int pin : outputs) {
      LibPin output = cell.pin(pin);
      text.append(';').append(output.name()).append(output.function()).append(output.threeState());
      isKnown &= output.function() != null;
    }
    return isKnown ? text.toString() : cell.libraryName() + "/" + cell.name();
  }
}
