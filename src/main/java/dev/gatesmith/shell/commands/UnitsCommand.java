package dev.gatesmith.shell.commands;

import dev.gatesmith.liberty.Units;
import dev.gatesmith.report.Columns;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.Value;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code set_units}, which checks that a constraint file was written for the library's units. */
final class UnitsCommand {
  private static final Option<String> TIME = Option.text("-time", "Such as ns or 10ps");
  private static final Option<String> CAPACITANCE = Option.text("-capacitance", "Such as pF");
  private static final Option<String> RESISTANCE = Option.text("-resistance", "Such as kOhm");
  private static final Option<String> VOLTAGE = Option.text("-voltage", "").ignored();
  private static final Option<String> CURRENT = Option.text("-current", "").ignored();
  private static final Option<String> POWER = Option.text("-power", "").ignored();

  /** Each is a thousand times the one before; a blank stands for no prefix. */
  private static final String PREFIXES = "fpnum kM";

  private UnitsCommand() {}

  static Command command() {
    return Command.of(
        "set_units",
        "Check that constraints are in the library's units",
        UnitsCommand::run,
        TIME,
        CAPACITANCE,
        RESISTANCE,
        VOLTAGE,
        CURRENT,
        POWER);
  }

  private static Value run(Shell shell, Args args) {
    Units units = shell.database().units();
    args.find(TIME).ifPresent(unit -> check(unit, "s", 'p', units.time()));
    args.find(CAPACITANCE).ifPresent(unit -> check(unit, "F", 'f', units.capacitance()));
    args.find(RESISTANCE).ifPresent(unit -> check(unit, "Ohm", 'k', units.resistance()));
    return Value.SUCCESS;
  }

  private static void check(String written, String base, char internalPrefix, double libraryUnit) {
    Matcher parts =
        Pattern.compile("(\\d+\\.?\\d*)?\\s*([fpnumkKM]?)(?i:" + base + ")").matcher(written);
    if (!parts.matches()) {
      throw Sdc.invalid("'" + written + "' is not a multiple of the unit " + base + ".");
    }
    int prefix =
        PREFIXES.indexOf(parts.group(2).isEmpty() ? " " : parts.group(2).replace('K', 'k'));
    double size =
        (parts.group(1) == null ? 1 : Double.parseDouble(parts.group(1)))
            * Math.pow(1000, prefix - PREFIXES.indexOf(internalPrefix));
    if (Math.abs(size / libraryUnit - 1) > 1e-6) {
      throw Sdc.invalid(
          "Constraints are read in the library's unit, "
              + Columns.fixed(libraryUnit, 3)
              + " "
              + internalPrefix
              + base
              + ", not in "
              + written
              + ".");
    }
  }
}
