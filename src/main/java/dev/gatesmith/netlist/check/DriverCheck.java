package dev.gatesmith.netlist.check;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.Place;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Primitive;
import dev.gatesmith.netlist.Subdesign;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the nets of a flat design that have drivers in conflict. */
final class DriverCheck {
  private record Driver(String description, @Nullable Place place, boolean canLetGo) {}

  private final NetNames names;
  private final @Nullable Driver[] drivers;
  private final Set<String> reportedPairs = new HashSet<>();
  private final List<Diagnostic> errors = new ArrayList<>();

  private DriverCheck(Design flat, NetNames names) {
    this.names = names;
    drivers = new Driver[flat.netLimit()];
    drivers[Nets.ZERO] = new Driver("logic 0", null, false);
    drivers[Nets.ONE] = new Driver("logic 1", null, false);
  }

  static List<Diagnostic> run(Design flat, NetNames names) {
    var check = new DriverCheck(flat, names);
    Signature ports = flat.signature();
    for (int pin = 0; pin < ports.pinCount(); pin++) {
      if (ports.direction(pin) == Direction.INPUT) {
        String port = "input port '" + ports.ports().get(ports.portOf(pin)).name() + "'";
        check.add(flat.portNet(pin), new Driver(port, flat.place(), false));
      }
    }
    flat.instances().forEach(check::addOutputs);
    return check.errors;
  }

  private void addOutputs(Instance instance) {
    CellType type = instance.type();
    Signature signature = type.signature();
    String description = "cell '" + instance.name() + "'";
    for (int pin = 0; pin < signature.pinCount(); pin++) {
      if (signature.direction(pin) == Direction.OUTPUT) {
        boolean canLetGo =
            type == Primitive.THREE_STATE
                || type instanceof Subdesign
                || type instanceof LibraryCell gate && gate.cell().pin(pin).threeState() != null;
        add(instance.net(pin), new Driver(description, instance.place(), canLetGo));
      }
    }
  }

  /** Two drivers that clash on a whole bus are reported once. */
  private void add(int net, Driver driver) {
    if (net == Nets.OPEN || net == Nets.UNKNOWN) {
      return;
    }
    Driver earlier = drivers[net];
    if (earlier == null) {
      drivers[net] = driver;
      return;
    }
    String pair = earlier.description() + " and " + driver.description();
    if (!(earlier.canLetGo() && driver.canLetGo()) && reportedPairs.add(pair)) {
      String subject = names.isUsed(net) ? "Net '" + names.name(net) + "'" : "A net";
      errors.add(
          LintMessages.MULTIPLE_DRIVERS.at(
              driver.place(), subject + " has multiple drivers: " + pair + "."));
    }
  }
}
