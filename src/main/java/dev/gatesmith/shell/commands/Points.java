package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Point;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.objects.CellObject;
import dev.gatesmith.shell.objects.ClockObject;
import dev.gatesmith.shell.objects.NetObject;
import java.util.List;

/** Turns the objects that a command is given into the names that a constraint keeps. */
final class Points {
  private Points() {}

  /** Takes ports, pins, cells, nets and clocks. */
  static List<Point> of(Shell shell, ObjectQuery query, ObjectClass... classes) {
    return shell.resolve(query, classes).stream().map(object -> of(shell, object)).toList();
  }

  static Point of(Shell shell, ShellObject object) {
    if (object instanceof CellObject cell) {
      requireCurrent(shell, object, cell.designName());
      return new Point.OfCell(cell.fullName());
    }
    if (object instanceof NetObject net) {
      requireCurrent(shell, object, net.designName());
      return new Point.OfNet(net.name().withPrefix(net.prefix()));
    }
    if (object instanceof ClockObject
        && shell.database().constraints().clock(object.fullName()) == null) {
      throw Sdc.invalid("The current design has no clock '" + object.fullName() + "'.");
    }
    return object instanceof ClockObject
        ? new Point.OfClock(object.fullName())
        : Sdc.terminal(shell, object);
  }

  private static void requireCurrent(Shell shell, ShellObject object, String design) {
    if (!design.equals(shell.database().current().name())) {
      throw Sdc.invalid(
          "'%s' belongs to design '%s', which is not the current one."
              .formatted(object.fullName(), design));
    }
  }
}
