package dev.gatesmith.liberty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the power groups of a library in a second pass, when they are first asked for. */
final class PowerReader implements Function<LibCell, CellPower> {
  private final LibertySource source;
  private final Units units;
  private final Map<String, String> attributes;
  private @Nullable Groups groups;

  PowerReader(LibertySource source, Units units, Map<String, String> attributes) {
    this.source = source;
    this.units = units;
    this.attributes = attributes;
  }

  @Override
  public synchronized CellPower apply(LibCell cell) {
    if (groups == null) {
      groups =
          new Groups(
              source.parse(LibertyParser.POWER_GROUPS),
              units,
              PowerUnits.of(source.fileName(), attributes));
    }
    return groups.read(Objects.requireNonNull(groups.cells.get(cell.name())));
  }

  /** The parsed library. */
  private static final class Groups {
    private final Group library;
    private final double leakageUnit;
    private final TableReader tables;
    private final Map<String, Group> cells = new HashMap<>();

    Groups(Group library, Units units, PowerUnits powerUnits) {
      this.library = library;
      leakageUnit = powerUnits.leakage();
      tables =
          new TableReader(
              library, units, units.capacitance() * powerUnits.voltage() * powerUnits.voltage());
      library.groups("cell").forEach(cell -> cells.put(cell.name(), cell));
    }

    CellPower read(Group cell) {
      Group outsidePins = cell.group("internal_power");
      if (outsidePins != null) {
        throw LibertyMessages.UNSUPPORTED
            .at(outsidePins.place(), "'internal_power' outside a pin is not supported.")
            .exception();
      }
      var pins = new CellPins(cell, library);
      var functions = new CellFunctions(cell, pins);
      List<CellPower.StateLeakage> states = new ArrayList<>();
      for (Group state : cell.groups("leakage_power")) {
        states.add(
            new CellPower.StateLeakage(
                state.text("related_pg_pin", ""),
                functions.condition(state, new CellPins.Source(state, 0, 1)),
                state.numberAt(state.require("value"), 0) * leakageUnit));
      }
      List<CellPower.Energy> energies = new ArrayList<>();
      for (CellPins.Pin pin : pins.signalPins()) {
        for (CellPins.Source owner : pin.sources) {
          for (Group group : owner.group().groups("internal_power")) {
            BoolExpr when = functions.condition(group, owner);
            Table rise = table(group, "rise_power");
            Table fall = table(group, "fall_power");
            String supply = group.text("related_pg_pin", "");
            for (int related : related(group, owner, pins)) {
              energies.add(new CellPower.Energy(pin.number, related, supply, when, rise, fall));
            }
          }
        }
      }
      double leakage =
          cell.number("cell_leakage_power", library.number("default_cell_leakage_power", 0));
      return new CellPower(
          kind(cell), leakage * leakageUnit, List.copyOf(states), List.copyOf(energies));
    }

    private @Nullable Table table(Group group, String edge) {
      return tables.read(group, group.group(edge) != null ? edge : "power");
    }

    /** A related bus as wide as the owner's is paired with it bit by bit. */
    private static List<Integer> related(Group group, CellPins.Source owner, CellPins pins) {
      List<Integer> related = new ArrayList<>();
      for (String name : group.text("related_pin", "").split("[\\s,]+", -1)) {
        List<CellPins.Pin> found = pins.find(name);
        for (CellPins.Pin pin :
            found.size() == owner.width() ? List.of(found.get(owner.position())) : found) {
          related.add(pin.number);
        }
      }
      return related.isEmpty() ? List.of(CellPower.NO_PIN) : related;
    }

    private static CellPower.Kind kind(Group cell) {
      if (cell.isTrue("pad_cell")) {
        return CellPower.Kind.PAD;
      }
      if (cell.group("memory") != null) {
        return CellPower.Kind.MEMORY;
      }
      return cell.isTrue("is_macro_cell") || cell.isTrue("interface_timing")
          ? CellPower.Kind.MACRO
          : CellPower.Kind.STANDARD;
    }
  }
}
