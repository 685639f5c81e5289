package dev.gatesmith.liberty;

import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.liberty.LibCell.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns {@code cell} groups into {@link LibCell}s. */
final class CellReader {
  private static final List<String> SPECIAL_FLAGS =
      List.of(
          "pad_cell",
          "auxiliary_pad_cell",
          "is_level_shifter",
          "is_isolation_cell",
          "always_on",
          "is_macro_cell",
          "interface_timing",
          "is_filler_cell",
          "is_decap_cell",
          "is_tap_cell");
  private static final Map<LibPin.ClockGateRole, String> CLOCK_GATE_ROLES =
      new EnumMap<>(
          Map.of(
              LibPin.ClockGateRole.CLOCK,
              "clock_gate_clock_pin",
              LibPin.ClockGateRole.ENABLE,
              "clock_gate_enable_pin",
              LibPin.ClockGateRole.TEST,
              "clock_gate_test_pin",
              LibPin.ClockGateRole.OUT,
              "clock_gate_out_pin"));

  private final Group library;
  private final Units units;
  private final TableReader tables;
  private final DelayEquations equations;
  private final Function<LibCell, CellPower> power;
  private final Diagnostics diagnostics;
  private final Map<Direction, Double> defaultCapacitances = new EnumMap<>(Direction.class);
  private final double defaultFanoutLoad;
  private final double defaultMaxFanout;
  private final double defaultMaxCapacitance;
  private final double defaultMaxTransition;

  CellReader(
      Group library, Units units, Function<LibCell, CellPower> power, Diagnostics diagnostics) {
    this.power = power;
    equations = new DelayEquations(library, units);
    this.library = library;
    this.units = units;
    this.diagnostics = diagnostics;
    tables = new TableReader(library, units, units.time());
    defaultCapacitances.put(Direction.INPUT, library.number("default_input_pin_cap", 0));
    defaultCapacitances.put(Direction.OUTPUT, library.number("default_output_pin_cap", 0));
    defaultCapacitances.put(Direction.INOUT, library.number("default_inout_pin_cap", 0));
    defaultFanoutLoad = library.number("default_fanout_load", 1);
    defaultMaxFanout = library.number("default_max_fanout", 0);
    defaultMaxCapacitance = library.number("default_max_capacitance", 0);
    defaultMaxTransition = library.number("default_max_transition", 0);
  }

  LibCell read(Group cell) {
    var pins = new CellPins(cell, library);
    var functions = new CellFunctions(cell, pins);
    Set<Trait> traits = traits(cell, pins);
    Storage storage = traits.contains(Trait.COMPLEX_STATE) ? null : storage(cell, functions);
    if (storage != null && !readsOnlyPins(storage, functions)) {
      storage = null;
      traits.add(Trait.COMPLEX_STATE);
    }
    boolean hidesState = traits.contains(Trait.COMPLEX_STATE);
    List<LibPin> libPins = new ArrayList<>();
    for (CellPins.Pin pin : pins.signalPins()) {
      BoolExpr function = functions.ofPin(pin, "function");
      BoolExpr threeState = functions.ofPin(pin, "three_state");
      String unknown = function == null ? null : functions.unknownName(function);
      if (unknown == null && threeState != null) {
        unknown = functions.unknownName(threeState);
      }
      if (unknown != null && !hidesState) {
        warnOfUnknownName(cell, pin, unknown);
      }
      Direction direction = pins.signature().direction(pin.number);
      libPins.add(libPin(pin, direction, unknown == null ? function : null, threeState));
    }
    List<TimingArc> arcs =
        new ArcReader(tables, equations, pins, functions, libPins, storage, diagnostics).read();
    double area = cell.number("area", 0);
    return new LibCell(
        cell.name(),
        library.name(),
        area,
        pins.signature(),
        libPins,
        arcs,
        storage,
        traits,
        scalingFactors(cell),
        power);
  }

  private Map<String, String> scalingFactors(Group cell) {
    Group.Attribute name = cell.find("scaling_factors");
    if (name == null) {
      return Map.of();
    }
    for (Group factors : library.groups("scaling_factors")) {
      if (factors.names().contains(name.text())) {
        return LibertyReader.simpleAttributes(factors);
      }
    }
    throw cell.badValue(name, "the name of a 'scaling_factors' group");
  }

  private void warnOfUnknownName(Group cell, CellPins.Pin pin, String unknown) {
    String owner = "'" + cell.name() + "/" + pin.name + "'";
    diagnostics.report(
        LibertyMessages.UNKNOWN_NAME.at(
            pin.group("function").place(),
            "The function of "
                + owner
                + " reads '"
                + unknown
                + "', which is no signal pin;"
                + " synthesis will not choose the cell."));
  }

  private LibPin libPin(
      CellPins.Pin pin,
      Direction direction,
      @Nullable BoolExpr function,
      @Nullable BoolExpr threeState) {
    boolean drives = direction != Direction.INPUT;
    double both = pin.number("capacitance", defaultCapacitances.getOrDefault(direction, 0.0));
    return new LibPin(
        pin.name,
        direction,
        capacitance(pin, "rise_capacitance", "rise_capacitance_range", 1, both),
        capacitance(pin, "fall_capacitance", "fall_capacitance_range", 1, both),
        function,
        threeState,
        pin.group("clock").isTrue("clock"),
        (float) pin.number("fanout_load", direction == Direction.OUTPUT ? 0 : defaultFanoutLoad),
        limit(pin.number("max_fanout", drives ? defaultMaxFanout : 0)),
        limit(
            pin.number("max_capacitance", drives ? defaultMaxCapacitance : 0)
                * units.capacitance()),
        limit(pin.number("max_transition", defaultMaxTransition) * units.time()),
        capacitance(pin, "rise_capacitance", "rise_capacitance_range", 0, both),
        capacitance(pin, "fall_capacitance", "fall_capacitance_range", 0, both),
        (float) (pin.number("min_pulse_width_high", 0) * units.time()),
        (float) (pin.number("min_pulse_width_low", 0) * units.time()),
        clockGateRole(pin));
  }

  private static LibPin.ClockGateRole clockGateRole(CellPins.Pin pin) {
    for (var role : CLOCK_GATE_ROLES.entrySet()) {
      if (pin.group(role.getValue()).isTrue(role.getValue())) {
        return role.getKey();
      }
    }
    return LibPin.ClockGateRole.NONE;
  }

  /** Where there is a range, its bottom (end 0) or its top (end 1) counts. */
  private float capacitance(
      CellPins.Pin pin, String name, String rangeName, int end, double fallback) {
    Group owner = pin.group(rangeName);
    Group.Attribute range = owner.find(rangeName);
    double value = range == null ? pin.number(name, fallback) : owner.numberAt(range, end);
    return (float) (value * units.capacitance());
  }

  /** A limit of zero could never be met; libraries write it to mean none. */
  private static float limit(double value) {
    return value > 0 ? (float) value : Float.POSITIVE_INFINITY;
  }

  private static Set<Trait> traits(Group cell, CellPins pins) {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    if (cell.isTrue("dont_use")) {
      traits.add(Trait.DONT_USE);
    }
    if (cell.isTrue("dont_touch")) {
      traits.add(Trait.DONT_TOUCH);
    }
    if (cell.has("clock_gating_integrated_cell")) {
      traits.add(Trait.CLOCK_GATE);
    }
    if (cell.group("test_cell") != null) {
      traits.add(Trait.SCAN);
    }
    if (hasComplexState(cell)) {
      traits.add(Trait.COMPLEX_STATE);
    }
    if (isSpecial(cell, pins)) {
      traits.add(Trait.SPECIAL_PURPOSE);
    }
    return traits;
  }

  private static boolean hasComplexState(Group cell) {
    int elements = 0;
    for (Group group : cell.groups()) {
      switch (group.kind()) {
        case "ff", "latch" ->
            elements += group.has("clocked_on_also") || group.has("enable_also") ? 2 : 1;
        case "statetable", "ff_bank", "latch_bank", "memory" -> elements += 2;
        default -> {}
      }
    }
    return elements > 1;
  }

  private static boolean isSpecial(Group cell, CellPins pins) {
    boolean special = cell.has("retention_cell") || cell.has("switch_cell_type");
    for (String flag : SPECIAL_FLAGS) {
      special |= cell.isTrue(flag);
    }
    for (CellPins.Pin pin : pins.signalPins()) {
      special |= pin.group("is_pad").isTrue("is_pad");
    }
    return special;
  }

  private static @Nullable Storage storage(Group cell, CellFunctions functions) {
    Group latch = cell.group("latch");
    Group group = latch != null ? latch : cell.group("ff");
    if (group == null) {
      return null;
    }
    return new Storage(
        latch != null,
        group.name(),
        group.names().size() > 1 ? group.names().get(1) : "",
        functions.ofStorage(group, latch != null ? "enable" : "clocked_on"),
        functions.ofStorage(group, latch != null ? "data_in" : "next_state"),
        functions.ofStorage(group, "clear"),
        functions.ofStorage(group, "preset"),
        clashValue(group, "clear_preset_var1"),
        clashValue(group, "clear_preset_var2"));
  }

  private static boolean readsOnlyPins(Storage storage, CellFunctions functions) {
    for (BoolExpr function :
        Arrays.asList(storage.clock(), storage.data(), storage.clear(), storage.preset())) {
      if (function != null && functions.unknownName(function) != null) {
        return false;
      }
    }
    return true;
  }

  private static char clashValue(Group storage, String name) {
    String value = storage.text(name, "X").toUpperCase(Locale.ROOT);
    if (value.length() != 1 || !"LHNTX".contains(value)) {
      throw storage.badValue(storage.require(name), "L, H, N, T or X");
    }
    return value.charAt(0);
  }
}
