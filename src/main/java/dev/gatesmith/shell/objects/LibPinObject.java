package dev.gatesmith.shell.objects;

import dev.gatesmith.flow.Database;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pin of a library cell, named {@code library/cell/pin}. */
public record LibPinObject(LibCell cell, int pin) implements ShellObject {
  public static final ObjectClass CLASS = new ObjectClass("lib_pin", LibPinObject::find);

  @Override
  public String objectClass() {
    return CLASS.name();
  }

  @Override
  public String fullName() {
    return cell.libraryName() + "/" + cell.name() + "/" + cell.pin(pin).name();
  }

  /** The pin's capacitance in the session's units. */
  public double load(Database database) {
    return cell.pin(pin).capacitance() / database.units().capacitance();
  }

  @Override
  public @Nullable Value attribute(Database database, String name) {
    LibPin data = cell.pin(pin);
    return switch (name) {
      case "name", "base_name" -> Value.of(data.name());
      case "direction", "pin_direction" -> BusNames.directionValue(data.direction());
      case "capacitance", "pin_capacitance" -> Value.of(load(database));
      case "is_clock_pin" -> Value.of(data.isClock());
      case "fanout_load" -> Value.of(data.fanoutLoad());
      case "max_fanout" -> limit(data.maxFanout());
      case "max_capacitance" -> limit(data.maxCapacitance() / database.units().capacitance());
      case "max_transition" -> limit(data.maxTransition() / database.units().time());
      default -> null;
    };
  }

  private static @Nullable Value limit(double value) {
    return Double.isFinite(value) ? Value.of(value) : null;
  }

  private static List<LibPinObject> find(Database database, NamePattern pattern) {
    int slash = pattern.text().lastIndexOf('/');
    if (slash < 0) {
      return List.of();
    }
    NamePattern pins = pattern.part(slash + 1, pattern.text().length());
    List<LibPinObject> found = new ArrayList<>();
    for (LibCellObject owner : LibCellObject.find(database, pattern.part(0, slash))) {
      BusNames.pins(owner.cell().signature(), pins)
          .forEach(pin -> found.add(new LibPinObject(owner.cell(), pin)));
    }
    return found;
  }
}
