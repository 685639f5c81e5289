package dev.gatesmith.datapath;

import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.liberty.Storage;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.LogicEditor;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Primitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns library cells back into generic logic and registers, so that they are mapped afresh. */
public final class GateDissolver {
  private GateDissolver() {}

  /**
   * Dissolves the combinational cells, and those registers that are not {@code usable}. Cells that
   * are protected, or that do more than their functions say, stay.
   */
  public static Design dissolve(Design design, Predicate<LibCell> usable) {
    Design result = design.copy(design.name());
    result.instances().clear();
    for (Instance instance : design.instances()) {
      if (instance.type() instanceof LibraryCell type
          && isDescribed(type.cell())
          && !isProtected(design, instance, type.cell())
          && (type.cell().storage() == null || !usable.test(type.cell()))) {
        replace(result, instance, type.cell());
      } else {
        result.instances().add(instance);
      }
    }
    return result;
  }

  private static boolean isProtected(Design design, Instance instance, LibCell cell) {
    return instance.attributes().isTrue(Attributes.DONT_TOUCH)
        || cell.is(LibCell.Trait.DONT_TOUCH)
        || instance.attributes().isTrue(Attributes.CONSTRAINED)
        || Arrays.stream(instance.nets())
            .anyMatch(net -> design.netAttributes(net).isTrue(Attributes.DONT_TOUCH));
  }

  private static boolean isDescribed(LibCell cell) {
    if (cell.is(LibCell.Trait.SPECIAL_PURPOSE)
        || cell.is(LibCell.Trait.COMPLEX_STATE)
        || cell.is(LibCell.Trait.CLOCK_GATE)) {
      return false;
    }
    Set<String> known = new HashSet<>();
    List<@Nullable BoolExpr> functions = new ArrayList<>();
    for (LibPin pin : cell.pins()) {
      if (pin.direction() == Direction.INPUT) {
        known.add(pin.name());
      } else if (pin.direction() == Direction.INOUT || pin.threeState() != null) {
        return false;
      } else {
        functions.add(pin.function());
      }
    }
    boolean hasOutput = !functions.isEmpty();
    Storage storage = cell.storage();
    if (storage != null) {
      known.addAll(List.of(storage.state(), storage.invertedState()));
      functions.add(storage.clock());
      functions.add(storage.data());
      Stream.of(storage.clear(), storage.preset()).filter(Objects::nonNull).forEach(functions::add);
    }
    // A generic register cannot hold or toggle while clear and preset clash.
    return hasOutput
        && (storage == null
            || (isLevel(storage.stateOnClash()) && isLevel(storage.invertedStateOnClash())))
        && functions.stream().allMatch(f -> f != null && known.containsAll(f.names()));
  }

  private static boolean isLevel(char onClash) {
    return onClash != 'N' && onClash != 'T';
  }

  private static void replace(Design design, Instance instance, LibCell cell) {
    var editor = new LogicEditor(design, instance.place());
    Map<String, Integer> nets = new HashMap<>();
    for (int pin = 0; pin < cell.pins().size(); pin++) {
      nets.put(cell.pin(pin).name(), Math.max(instance.net(pin), Nets.ZERO));
    }
    ToIntFunction<@Nullable BoolExpr> build =
        function ->
            function == null
                ? Nets.ZERO
                : editor.function(function, name -> nets.getOrDefault(name, Nets.ZERO));
    Storage storage = cell.storage();
    if (storage != null) {
      int state = design.addNet(null);
      nets.put(storage.state(), state);
      int clear = build.applyAsInt(storage.clear());
      int preset = build.applyAsInt(storage.preset());
      int inverse = editor.not(state);
      if (storage.clear() != null && storage.preset() != null) {
        boolean presetWins = storage.stateOnClash() == 'H';
        if (storage.invertedStateOnClash() == (presetWins ? 'H' : 'L')) {
          // Both outputs have the same level during a clash.
          inverse =
              presetWins ? editor.or(inverse, clear) : editor.and(inverse, editor.not(preset));
        }
        clear = presetWins ? editor.and(clear, editor.not(preset)) : clear;
      }
      nets.put(storage.invertedState(), inverse);
      int[] pins = {
        state, build.applyAsInt(storage.data()), build.applyAsInt(storage.clock()), clear, preset
      };
      Primitive type = storage.isLatch() ? Primitive.LATCH : Primitive.FLIP_FLOP;
      design.instances().add(instance.withType(type, pins));
    }
    for (int pin = 0; pin < cell.pins().size(); pin++) {
      if (cell.pin(pin).direction() == Direction.OUTPUT && instance.net(pin) != Nets.OPEN) {
        editor.drive(instance.net(pin), build.applyAsInt(cell.pin(pin).function()));
      }
    }
  }
}
