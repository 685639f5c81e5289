package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.DesignRule;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.ScriptRunner;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.DesignObject;
import dev.gatesmith.shell.objects.PortObject;
import java.util.List;

/** Commands that limit a whole design, and read constraint files. */
final class DesignConstraintCommands {
  private static final Option<Double> LIMIT = Option.number("limit", "In the library's unit");
  private static final Option<ObjectQuery> LIMITED =
      Option.objects("objects", "Ports, or the current design, as by default").optional();
  private static final Option<Boolean> CLOCK_PATH = Option.flag("-clock_path", Sdc.NOT_YET);
  private static final Option<Boolean> DATA_PATH = Option.flag("-data_path", Sdc.NOT_YET);
  private static final Option<Boolean> IGNORE_TNS = Option.flag("-ignore_tns", "").ignored();

  private static final Option<Boolean> ECHO = Option.flag("-echo", "Print each command");
  private static final Option<String> VERSION = Option.text("-version", "").ignored();
  private static final Option<String> FILE =
      Option.text("file", "The constraints, looked for along search_path");

  private DesignConstraintCommands() {}

  static Family family() {
    return Family.of(
        "Design constraints",
        Command.of(
            "read_sdc",
            "Read a file of constraints",
            DesignConstraintCommands::readSdc,
            ECHO,
            VERSION,
            FILE),
        Command.of(
            "set_max_area",
            "Set the area to aim for; 0 asks for the least",
            DesignConstraintCommands::setMaxArea,
            IGNORE_TNS,
            LIMIT),
        Command.of(
            "set_max_transition",
            "Limit the transition time of nets",
            (shell, args) -> setLimit(shell, args, DesignRule.MAX_TRANSITION),
            CLOCK_PATH,
            DATA_PATH,
            LIMIT,
            LIMITED),
        Command.of(
            "set_max_capacitance",
            "Limit the load of nets",
            (shell, args) -> setLimit(shell, args, DesignRule.MAX_CAPACITANCE),
            LIMIT,
            LIMITED),
        Command.of(
            "set_max_fanout",
            "Limit the fanout load of nets",
            (shell, args) -> setLimit(shell, args, DesignRule.MAX_FANOUT),
            LIMIT,
            LIMITED),
        UnitsCommand.command());
  }

  private static Value readSdc(Shell shell, Args args) {
    shell
        .scripts()
        .runFile(
            shell.scripts().find(args.get(FILE)), new ScriptRunner.Echo(args.get(ECHO), false));
    return Value.SUCCESS;
  }

  private static Value setMaxArea(Shell shell, Args args) {
    return Sdc.edit(shell, constraints -> constraints.setMaxArea(Sdc.notNegative(args, LIMIT)));
  }

  private static Value setLimit(Shell shell, Args args, DesignRule rule) {
    Sdc.refuse(args, CLOCK_PATH, DATA_PATH);
    float limit = (float) (Sdc.notNegative(args, LIMIT) * rule.unit(shell.database().units()));
    List<ShellObject> objects =
        args.has(LIMITED)
            ? shell.resolve(args.get(LIMITED), DesignObject.CLASS, PortObject.CLASS)
            : List.of();
    boolean wholeDesign = objects.isEmpty() || namesCurrentDesign(shell, objects);
    return Sdc.edit(
        shell,
        constraints -> {
          if (wholeDesign) {
            constraints.setLimit(rule, limit);
          }
          objects.stream()
              .filter(PortObject.class::isInstance)
              .forEach(port -> constraints.setLimit(rule, Sdc.terminal(shell, port), limit));
        });
  }

  /** What holds for the current design holds for those in it, but they cannot be named alone. */
  private static boolean namesCurrentDesign(Shell shell, List<ShellObject> objects) {
    if (objects.contains(new DesignObject(shell.database().current().name()))) {
      return true;
    }
    for (ShellObject object : objects) {
      if (object instanceof DesignObject) {
        throw Sdc.notSupported(
            "Constraining '" + object.fullName() + "', which is not the current design,");
      }
    }
    return false;
  }
}
