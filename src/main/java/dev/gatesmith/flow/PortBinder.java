package dev.gatesmith.flow;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.MessageId;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Unresolved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Moves an instance's connections onto the ports of the type that it refers to. */
final class PortBinder {
  private PortBinder() {}

  /** Adds to {@code errors} for each connection that does not fit. */
  static Instance bind(Instance instance, CellType type, List<Diagnostic> errors) {
    Signature from = instance.type().signature();
    Signature to = type.signature();
    boolean byPosition = instance.type() instanceof Unresolved written && written.byPosition();
    int[] nets = new int[to.pinCount()];
    Arrays.fill(nets, Nets.OPEN);
    for (int port = 0; port < from.ports().size(); port++) {
      PortShape written = from.ports().get(port);
      int first = from.firstPin(port);
      int[] connected = Arrays.copyOfRange(instance.nets(), first, first + written.width());
      int target = byPosition ? port : to.findPort(written.name());
      if (target < 0 || target >= to.ports().size()) {
        if (instance.type() instanceof Unresolved || !isOpen(connected)) {
          String name = byPosition ? "number " + (port + 1) : "'" + written.name() + "'";
          errors.add(error(DatabaseMessages.UNKNOWN_PORT, instance, "there is no port " + name));
        }
      } else if (fits(connected, to.ports().get(target))) {
        int width = Math.min(connected.length, to.ports().get(target).width());
        System.arraycopy(connected, 0, nets, to.firstPin(target), width);
      } else {
        PortShape shape = to.ports().get(target);
        String problem =
            "port '%s' has %d bits, but its connection has %d"
                .formatted(shape.name(), shape.width(), connected.length);
        errors.add(error(DatabaseMessages.WIDTH_MISMATCH, instance, problem));
      }
    }
    return instance.withType(type, nets);
  }

  /** The instance with its reference cut, as when its design or library has gone. */
  static Instance asBlackBox(Instance instance) {
    if (instance.type() instanceof Unresolved) {
      return instance;
    }
    List<PortShape> ports = new ArrayList<>();
    for (PortShape port : instance.type().signature().ports()) {
      ports.add(
          new PortShape(port.name(), Direction.INOUT, port.isBus(), port.left(), port.right()));
    }
    var type = new Unresolved(instance.type().referenceName(), new Signature(ports), false);
    return instance.withType(type, instance.nets());
  }

  /** Surplus constant bits are dropped, because a plain {@code 0} is 32 bits wide. */
  private static boolean fits(int[] connected, PortShape port) {
    if (connected.length < port.width()) {
      return isOpen(connected);
    }
    return Arrays.stream(connected).skip(port.width()).allMatch(net -> net < Nets.FIRST);
  }

  private static boolean isOpen(int[] nets) {
    return Arrays.stream(nets).allMatch(net -> net == Nets.OPEN);
  }

  private static Diagnostic error(MessageId id, Instance instance, String problem) {
    return id.at(
        instance.place(),
        "Cannot link cell '%s' to '%s': %s."
            .formatted(instance.name(), instance.type().referenceName(), problem));
  }
}
