package dev.gatesmith.shell.objects;

import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.flow.Database;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One bit of a design's port.
 *
 * @param pin its number in the design's signature
 * @param terminal its name in constraints
 * @param fullName the bit's name, with its brackets escaped if it is a scalar named like a bus bit
 */
public record PortObject(
    String designName, int pin, Terminal terminal, String fullName, Direction direction)
    implements ShellObject {
  public static final ObjectClass CLASS = new ObjectClass("port", PortObject::find);

  public static PortObject of(Design design, int pin) {
    Signature signature = design.signature();
    String name = signature.pinName(pin);
    String shown =
        isNamedLikeBusBit(signature, pin) ? name.replace("[", "\\[").replace("]", "\\]") : name;
    return new PortObject(
        design.name(), pin, Terminal.of("", signature, pin), shown, signature.direction(pin));
  }

  public static List<PortObject> find(Database database, NamePattern pattern) {
    Design design = database.current();
    return BusNames.pins(design.signature(), pattern)
        .intStream()
        .mapToObj(pin -> of(design, pin))
        .toList();
  }

  @Override
  public String objectClass() {
    return CLASS.name();
  }

  @Override
  public @Nullable Value attribute(Database database, String name) {
    return switch (name) {
      case "direction", "port_direction", "pin_direction" -> BusNames.directionValue(direction);
      default -> null;
    };
  }

  private static boolean isNamedLikeBusBit(Signature signature, int pin) {
    PortShape port = signature.ports().get(signature.portOf(pin));
    if (port.isBus() || !port.name().endsWith("]")) {
      return false;
    }
    IntList plain = BusNames.pins(signature, new NamePattern(port.name(), false));
    return !plain.contains(pin);
  }
}
