package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.CriticalRange;
import dev.gatesmith.constraints.PathException;
import dev.gatesmith.constraints.PathGroup;
import dev.gatesmith.constraints.PathReset;
import dev.gatesmith.constraints.PathSet;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.DesignObject;
import dev.gatesmith.shell.objects.PathGroupObject;
import java.util.ArrayList;
import java.util.List;

/** Commands that exempt, retime or group paths. */
final class ExceptionCommands {
  private static final Option<Boolean> RESET =
      Option.flag("-reset_path", "First remove the exceptions on the same points");
  private static final Option<Integer> MULTIPLIER =
      Option.integer("multiplier", "For setup, the cycles allowed; for hold, those taken back");
  private static final Option<Boolean> START =
      Option.flag("-start", "Count the launching clock's cycles, as for hold by default");
  private static final Option<Boolean> END =
      Option.flag("-end", "Count the capturing clock's cycles, as for setup by default");
  private static final Option<Double> DELAY = Option.number("delay", "In the library's unit");
  private static final Option<Boolean> IGNORE_LATENCY =
      Option.flag("-ignore_clock_latency", "Leave both clocks' latencies out");
  private static final Option<String> NAME = Option.text("-name", "The group");
  private static final Option<Boolean> DEFAULT = Option.flag("-default", "The default group");
  private static final Option<Double> WEIGHT =
      Option.number("-weight", "How much its violations count in compile, from 0 to 100");
  private static final Option<Double> GROUP_RANGE =
      Option.number("-critical_range", "Its own critical range");
  private static final Option<Double> RANGE =
      Option.number("range", "How far from a group's worst slack compile still works");
  private static final Option<ObjectQuery> DESIGN =
      Option.objects("design", "The current design").optional();
  private static final Option<ObjectQuery> GROUPS = Option.objects("groups", "Path groups");

  private ExceptionCommands() {}

  static Family family() {
    return Family.of(
        "Exceptions and path groups",
        Command.of(
            "set_false_path",
            "Exempt paths from timing",
            ExceptionCommands::setFalsePath,
            PathSetOptions.after(Sdc.SETUP, Sdc.HOLD, Sdc.RISE, Sdc.FALL, RESET, Sdc.COMMENT)),
        Command.of(
            "set_multicycle_path",
            "Give paths several clock cycles",
            ExceptionCommands::setMulticycle,
            PathSetOptions.after(
                MULTIPLIER,
                Sdc.SETUP,
                Sdc.HOLD,
                START,
                END,
                Sdc.RISE,
                Sdc.FALL,
                RESET,
                Sdc.COMMENT)),
        delayCommand("set_max_delay", "Limit the longest delay of paths", true),
        delayCommand("set_min_delay", "Limit the shortest delay of paths", false),
        Command.of(
            "reset_path",
            "Remove the exceptions on some points",
            ExceptionCommands::resetPath,
            PathSetOptions.after(Sdc.SETUP, Sdc.HOLD, Sdc.RISE, Sdc.FALL)),
        Command.of(
            "group_path",
            "Put paths in a group, or weigh a group",
            ExceptionCommands::groupPath,
            PathSetOptions.after(NAME, DEFAULT, WEIGHT, GROUP_RANGE, Sdc.COMMENT)),
        Command.of(
            "remove_path_group",
            "Undo group_path for some groups",
            ExceptionCommands::removeGroups,
            GROUPS),
        SimpleGetter.command("get_path_groups", "path groups", PathGroupObject.CLASS),
        Command.of(
            "set_critical_range",
            "Have compile work on more than the worst paths",
            ExceptionCommands::setCriticalRange,
            RANGE,
            DESIGN));
  }

  private static Command delayCommand(String name, String summary, boolean isMax) {
    return Command.of(
        name,
        summary,
        (shell, args) -> setDelay(shell, args, isMax),
        PathSetOptions.after(DELAY, Sdc.RISE, Sdc.FALL, IGNORE_LATENCY, RESET, Sdc.COMMENT));
  }

  private static Value setFalsePath(Shell shell, Args args) {
    Cases cases = cases(args, args.get(Sdc.SETUP), args.get(Sdc.HOLD));
    return add(shell, args, PathException.Kind.FALSE_PATH, 0, List.of(cases));
  }

  private static Value setMulticycle(Shell shell, Args args) {
    args.atMostOneOf(START, END);
    List<Cases> checks = new ArrayList<>();
    if (args.get(Sdc.SETUP) || !args.get(Sdc.HOLD)) {
      checks.add(cases(args, true, false));
    }
    if (args.get(Sdc.HOLD)) {
      checks.add(cases(args, false, true));
    }
    return add(shell, args, PathException.Kind.MULTICYCLE, args.get(MULTIPLIER), checks);
  }

  private static Value setDelay(Shell shell, Args args, boolean isMax) {
    float delay = Sdc.picoseconds(shell, args.get(DELAY));
    return add(shell, args, PathException.Kind.DELAY, delay, List.of(cases(args, isMax, !isMax)));
  }

  private static Value add(
      Shell shell, Args args, PathException.Kind kind, float value, List<Cases> checks) {
    PathSet paths = PathSetOptions.read(shell, args).orElse(null);
    if (paths == null) {
      return Value.FAILURE;
    }
    return Sdc.edit(
        shell,
        constraints -> {
          for (Cases cases : checks) {
            if (args.get(RESET)) {
              constraints.replaceEach(PathException.class, new PathReset(paths, cases)::remainder);
            }
            boolean fromLaunch =
                kind == PathException.Kind.MULTICYCLE
                    && (args.get(START) || (cases.min() && !args.get(END)));
            var added =
                new PathException(
                    kind, paths, cases, value, fromLaunch, args.get(IGNORE_LATENCY), shell.place());
            if (kind != PathException.Kind.FALSE_PATH) {
              PathReset.makeWayFor(added, constraints);
            }
            constraints.add(added);
          }
        });
  }

  private static Value resetPath(Shell shell, Args args) {
    PathSet paths = PathSetOptions.read(shell, args).orElse(null);
    if (paths == null) {
      return Value.FAILURE;
    }
    var reset = new PathReset(paths, cases(args, args.get(Sdc.SETUP), args.get(Sdc.HOLD)));
    return Sdc.remove(
        shell, constraints -> constraints.replaceEach(PathException.class, reset::remainder));
  }

  private static Value groupPath(Shell shell, Args args) {
    args.exactlyOneOf(NAME, DEFAULT);
    String name = args.find(NAME).orElse(PathGroup.DEFAULT);
    Float weight = args.has(WEIGHT) ? (float) Sdc.notNegative(args, WEIGHT) : null;
    if (weight != null && weight > 100) {
      throw Sdc.invalid("'-weight' cannot be more than 100.");
    }
    Float range =
        args.has(GROUP_RANGE) ? Sdc.picoseconds(shell, Sdc.notNegative(args, GROUP_RANGE)) : null;
    boolean namesPaths = PathSetOptions.isGiven(args);
    PathSet paths = namesPaths ? PathSetOptions.read(shell, args).orElse(null) : null;
    if (namesPaths && paths == null) {
      return Value.FAILURE;
    }
    return Sdc.edit(
        shell, constraints -> constraints.add(new PathGroup(name, paths, weight, range)));
  }

  private static Value removeGroups(Shell shell, Args args) {
    List<String> names =
        shell.resolve(args.get(GROUPS), PathGroupObject.CLASS).stream()
            .map(ShellObject::fullName)
            .toList();
    return Sdc.remove(
        shell,
        constraints ->
            constraints.removeIf(PathGroup.class, group -> names.contains(group.name())));
  }

  private static Value setCriticalRange(Shell shell, Args args) {
    float range = Sdc.picoseconds(shell, Sdc.notNegative(args, RANGE));
    if (args.has(DESIGN)) {
      shell
          .resolve(args.get(DESIGN), DesignObject.CLASS)
          .forEach(each -> Sdc.requireCurrent(shell, each));
    }
    return Sdc.edit(
        shell,
        constraints -> {
          constraints.removeIf(CriticalRange.class, old -> true);
          constraints.add(new CriticalRange(range));
        });
  }

  private static Cases cases(Args args, boolean setup, boolean hold) {
    return Cases.ofFlags(setup, hold, args.get(Sdc.RISE), args.get(Sdc.FALL));
  }
}
