package dev.gatesmith.shell.objects;

import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.flow.Database;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.Primitive;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pin of a leaf or hierarchical cell. */
public record PinObject(CellObject cell, NetName bit, Direction direction) implements ShellObject {
  public static final ObjectClass CLASS =
      new ObjectClass(
          "pin",
          (database, pattern) -> CellObject.top(database).search(path(pattern), PinObject::in));

  /** The same class, with names matched at every level. */
  public static final ObjectClass HIERARCHICAL =
      new ObjectClass(
          "pin",
          (database, pattern) ->
              CellObject.top(database).searchEverywhere(path(pattern), PinObject::in));

  public static PinObject of(CellObject cell, Signature signature, int pin) {
    return new PinObject(cell, Terminal.of("", signature, pin).bit(), signature.direction(pin));
  }

  /** Its name in constraints. */
  public Terminal terminal() {
    return new Terminal(cell.fullName(), bit);
  }

  @Override
  public String objectClass() {
    return CLASS.name();
  }

  @Override
  public String fullName() {
    return cell.fullName() + "/" + bit;
  }

  @Override
  public @Nullable Value attribute(Database database, String name) {
    return switch (name) {
      case "name", "lib_pin_name" -> Value.of(bit.toString());
      case "direction", "pin_direction" -> BusNames.directionValue(direction);
      case "is_hierarchical" -> cell.attribute(database, name);
      case "is_clock_pin" -> Value.of(isClockPin(database));
      default -> null;
    };
  }

  private boolean isClockPin(Database database) {
    String pinName = bit.toString();
    CellObject.Location location = cell.locate(database);
    CellType type = location == null ? null : location.instance().type();
    if (type instanceof LibraryCell gate) {
      int pin = gate.cell().findPin(pinName);
      return pin >= 0 && gate.cell().pin(pin).isClock();
    }
    return (type == Primitive.FLIP_FLOP || type == Primitive.LATCH)
        && pinName.equals(type.signature().pinName(Primitive.CLOCK));
  }

  /** A lone star stands for the pins of all cells. */
  private static NamePattern path(NamePattern pattern) {
    return pattern.text().equals("*") ? NamePattern.of("*/*") : pattern;
  }

  private static List<PinObject> in(Level level, NamePattern pattern) {
    int slash = pattern.text().lastIndexOf('/');
    if (slash < 0) {
      return List.of();
    }
    NamePattern cells = pattern.part(0, slash);
    NamePattern pins = pattern.part(slash + 1, pattern.text().length());
    List<PinObject> found = new ArrayList<>();
    for (Instance instance : level.instances(cells)) {
      Signature signature = instance.type().signature();
      CellObject cell = level.cell(instance);
      BusNames.pins(signature, pins).forEach(pin -> found.add(of(cell, signature, pin)));
    }
    return found;
  }
}
