package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.DataCheck;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.PortObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Commands that check one data signal against another. */
final class DataCheckCommands {
  private static final PathSetOptions.Forms FROM =
      PathSetOptions.Forms.of("from", "The pins or ports whose signal is the reference");
  private static final PathSetOptions.Forms TO =
      PathSetOptions.Forms.of("to", "The inputs of leaf cells that are checked");
  private static final Option<ObjectQuery> CLOCK = Option.objects("-clock", Sdc.NOT_YET);

  private DataCheckCommands() {}

  static Family family() {
    return Family.of(
        "Data checks",
        Command.of(
            "set_data_check",
            "Check one data signal against another",
            DataCheckCommands::set,
            options(CLOCK, Sdc.TIME)),
        Command.of(
            "remove_data_check", "Undo set_data_check", DataCheckCommands::remove, options()));
  }

  private static Option<?>[] options(Option<?>... own) {
    return Stream.of(FROM.all(), TO.all(), List.of(Sdc.SETUP, Sdc.HOLD), List.of(own))
        .flatMap(List::stream)
        .toArray(Option<?>[]::new);
  }

  private static Value set(Shell shell, Args args) {
    Sdc.refuse(args, CLOCK);
    List<DataCheck> checks = checks(shell, args, Sdc.picoseconds(shell, args.get(Sdc.TIME)));
    return Sdc.edit(
        shell,
        constraints -> {
          constraints.removeIf(DataCheck.class, old -> isAmong(old, checks));
          checks.forEach(constraints::add);
        });
  }

  private static Value remove(Shell shell, Args args) {
    List<DataCheck> checks = checks(shell, args, 0);
    return Sdc.remove(
        shell, constraints -> constraints.removeIf(DataCheck.class, old -> isAmong(old, checks)));
  }

  private static boolean isAmong(DataCheck old, List<DataCheck> checks) {
    return checks.stream()
        .anyMatch(
            check ->
                check.equals(
                    new DataCheck(
                        old.from(), old.fromEdge(), old.to(), old.cases(), check.margin())));
  }

  /** One for each pair of pins, pair of edges and kind of check. */
  private static List<DataCheck> checks(Shell shell, Args args, float margin) {
    args.exactlyOneOf(FROM.any(), FROM.rise(), FROM.fall());
    args.exactlyOneOf(TO.any(), TO.rise(), TO.fall());
    Cases cases =
        Cases.ofFlags(
            args.get(Sdc.SETUP), args.get(Sdc.HOLD), args.has(TO.rise()), args.has(TO.fall()));
    List<Point> references =
        Points.of(
            shell, args.get(FROM.given(args).orElseThrow()), PinObject.CLASS, PortObject.CLASS);
    List<DataCheck> checks = new ArrayList<>();
    for (ShellObject object :
        shell.resolve(args.get(TO.given(args).orElseThrow()), PinObject.CLASS)) {
      Terminal to = checkedPin(shell, (PinObject) object);
      for (Point from : references) {
        for (Cases each : cases.singles()) {
          if (!args.has(FROM.fall())) {
            checks.add(new DataCheck((Terminal) from, Edge.RISE, to, each, margin));
          }
          if (!args.has(FROM.rise())) {
            checks.add(new DataCheck((Terminal) from, Edge.FALL, to, each, margin));
          }
        }
      }
    }
    return checks;
  }

  private static Terminal checkedPin(Shell shell, PinObject pin) {
    if (pin.direction() != Direction.INPUT
        || !(pin.cell().require(shell.database()).instance().type() instanceof LibraryCell)) {
      throw Sdc.notSupported(
          "A data check on '" + pin.fullName() + "', which is no library cell's input,");
    }
    return Sdc.terminal(shell, pin);
  }
}
