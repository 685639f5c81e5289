package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Place;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Bounds;
import dev.gatesmith.hdl.lower.Variable;
import dev.gatesmith.hdl.verilog.syntax.Declaration;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.VerilogModule;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Gives a design the ports of its module's header. */
final class Ports {
  private Ports() {}

  static List<Session.ModulePort> add(Context context, VerilogModule module) {
    List<Session.ModulePort> ports = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Set<Variable> listed = new HashSet<>();
    for (VerilogModule.Port port : module.ports()) {
      if (port.inside() == null) {
        ports.add(new Session.ModulePort(port.name(), null, false));
        continue;
      }
      String name = Objects.requireNonNullElse(port.name(), "port" + (ports.size() + 1));
      if (!names.add(name)) {
        throw error(port.range(), "The port '" + name + "' is listed twice.");
      }
      var target = new Target(context, port.inside());
      for (Symbol.Signal signal : target.signals()) {
        listed.add(signal.variable());
      }
      PortShape shape = shape(name, port, target);
      context.builder().setPlace(port.range());
      context.builder().addPort(shape, Expressions.value(context, port.inside()).bits());
      ports.add(new Session.ModulePort(port.name(), shape, target.type().isSigned()));
    }
    for (Symbol symbol : context.scope().symbols()) {
      if (symbol instanceof Symbol.Signal signal
          && signal.role() != Declaration.Role.PLAIN
          && !listed.contains(signal.variable())) {
        Variable variable = signal.variable();
        throw error(
            variable.place(), "'" + variable.name() + "' is not in the module's port list.");
      }
    }
    return ports;
  }

  private static PortShape shape(String name, VerilogModule.Port port, Target target) {
    Symbol.Signal first = target.signals().get(0);
    for (Symbol.Signal signal : target.signals()) {
      if (signal.role() == Declaration.Role.PLAIN || signal.role() != first.role()) {
        throw error(port.range(), "The port '" + name + "' needs one direction, such as input.");
      }
    }
    if (target.type().isReal()) {
      throw HdlMessages.UNSUPPORTED
          .at(port.range(), "A real port is not synthesisable.")
          .exception();
    }
    Direction direction = Direction.valueOf(first.role().name());
    int width = target.type().width();
    Bounds bounds = width == 1 ? null : Bounds.ofWidth(width);
    bounds = port.inside() instanceof Expr.Name ? first.variable().range() : bounds;
    return bounds == null
        ? PortShape.scalar(name, direction)
        : PortShape.bus(name, direction, bounds.left(), bounds.right());
  }

  private static DiagnosticException error(Place place, String text) {
    return HdlMessages.REDECLARED.at(place, text).exception();
  }
}
