package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.ClockGroups;
import dev.gatesmith.constraints.InterClockUncertainty;
import dev.gatesmith.constraints.PathPoints;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.UsageException;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.ClockObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Commands that say how far clocks can be trusted against each other. */
final class ClockRelationCommands {
  private static final PathSetOptions.Forms FROM =
      PathSetOptions.Forms.of("from", "The launching clocks");
  private static final PathSetOptions.Forms TO =
      PathSetOptions.Forms.of("to", "The capturing clocks");
  private static final Option<ObjectQuery> CAPTURING =
      Option.objects("clocks", "The capturing clocks, whichever clock launches").optional();

  private static final Option<String> NAME = Option.text("-name", "A name to remove them by");
  private static final Option<Boolean> ASYNCHRONOUS =
      Option.flag("-asynchronous", "The groups have no known phase to each other");
  private static final Option<Boolean> LOGICAL =
      Option.flag("-logically_exclusive", "Only one group is selected at a time")
          .alias("-exclusive");
  private static final Option<Boolean> PHYSICAL =
      Option.flag("-physically_exclusive", "Only one group exists at a time");
  private static final Option<Boolean> ALLOW_PATHS =
      Option.flag("-allow_paths", "Time the paths between asynchronous groups all the same");
  private static final Option<ObjectQuery> GROUP =
      Option.objects("-group", "Clocks; a lone group stands against all others")
          .repeatable()
          .required();
  private static final Option<Boolean> ALL = Option.flag("-all", "All of that kind");
  private static final Option<List<String>> NAMES =
      Option.list("names", "As given by -name").optional();

  private ClockRelationCommands() {}

  static Family family() {
    return Family.of(
        "Relations between clocks",
        Command.of(
            "set_clock_uncertainty",
            "Tighten the checks that a clock makes",
            ClockRelationCommands::setUncertainty,
            uncertaintyOptions(Sdc.TIME, CAPTURING)),
        Command.of(
            "remove_clock_uncertainty",
            "Undo set_clock_uncertainty",
            ClockRelationCommands::removeUncertainty,
            uncertaintyOptions(CAPTURING)),
        Command.of(
            "set_clock_groups",
            "Time no paths between groups of clocks",
            ClockRelationCommands::setGroups,
            NAME,
            ASYNCHRONOUS,
            LOGICAL,
            PHYSICAL,
            ALLOW_PATHS,
            GROUP,
            Sdc.COMMENT),
        Command.of(
            "remove_clock_groups",
            "Undo set_clock_groups",
            ClockRelationCommands::removeGroups,
            ASYNCHRONOUS,
            LOGICAL,
            PHYSICAL,
            ALL,
            NAMES));
  }

  private static Option<?>[] uncertaintyOptions(Option<?>... positionals) {
    List<Option<?>> options = new ArrayList<>(List.of(Sdc.SETUP, Sdc.HOLD, Sdc.RISE, Sdc.FALL));
    options.addAll(FROM.all());
    options.addAll(TO.all());
    options.addAll(List.of(positionals));
    return options.toArray(new Option<?>[0]);
  }

  private static Value setUncertainty(Shell shell, Args args) {
    float time = Sdc.picoseconds(shell, args.get(Sdc.TIME));
    if (!isBetweenClocks(args)) {
      return Sdc.changeClocks(
          shell, args.get(CAPTURING), clock -> clock.withUncertainty(checks(args), time));
    }
    List<InterClockUncertainty> pairs = pairs(shell, args, time);
    return Sdc.edit(shell, constraints -> pairs.forEach(constraints::add));
  }

  private static Value removeUncertainty(Shell shell, Args args) {
    if (!isBetweenClocks(args)) {
      return Sdc.changeClocks(
          shell, args.get(CAPTURING), clock -> clock.withoutUncertainty(checks(args)));
    }
    List<InterClockUncertainty> pairs = pairs(shell, args, 0);
    return Sdc.remove(
        shell,
        constraints ->
            pairs.forEach(
                pair ->
                    constraints.replaceEach(
                        InterClockUncertainty.class, old -> old.without(pair))));
  }

  private static boolean isBetweenClocks(Args args) {
    boolean isBetween = FROM.given(args).isPresent();
    if (isBetween != TO.given(args).isPresent() || isBetween == args.has(CAPTURING)) {
      throw new UsageException(
          ShellMessages.MISSING_ARGUMENT, "Give either clocks, or both '-from' and '-to'.");
    }
    if (!isBetween && (args.get(Sdc.RISE) || args.get(Sdc.FALL))) {
      throw Sdc.invalid("'-rise' and '-fall' need '-from' and '-to'.");
    }
    return isBetween;
  }

  private static List<InterClockUncertainty> pairs(Shell shell, Args args, float time) {
    Option<ObjectQuery> from = FROM.given(args).orElseThrow();
    Option<ObjectQuery> to = TO.given(args).orElseThrow();
    args.atMostOneOf(TO.rise(), Sdc.FALL);
    args.atMostOneOf(TO.fall(), Sdc.RISE);
    Cases cases = checks(args);
    List<InterClockUncertainty> pairs = new ArrayList<>();
    for (Point launch : Points.of(shell, args.get(from), ClockObject.CLASS)) {
      for (Point capture : Points.of(shell, args.get(to), ClockObject.CLASS)) {
        var edges =
            new PathPoints(
                List.of(capture), cases.rise() && to != TO.fall(), cases.fall() && to != TO.rise());
        pairs.add(
            new InterClockUncertainty(
                FROM.points(from, List.of(launch)), edges, cases.max(), cases.min(), time));
      }
    }
    return pairs;
  }

  private static Cases checks(Args args) {
    return Cases.ofFlags(
        args.get(Sdc.SETUP), args.get(Sdc.HOLD), args.get(Sdc.RISE), args.get(Sdc.FALL));
  }

  private static Value setGroups(Shell shell, Args args) {
    ClockGroups.Relation relation = relation(args);
    args.atMostOneOf(ALLOW_PATHS, LOGICAL, PHYSICAL);
    List<List<Point>> groups = new ArrayList<>();
    Set<Point> seen = new HashSet<>();
    for (ObjectQuery query : args.all(GROUP)) {
      List<Point> group = new ArrayList<>();
      for (ShellObject clock : shell.resolveOrNone(query, false, ClockObject.CLASS)) {
        group.add(Points.of(shell, clock));
        if (!seen.add(Points.of(shell, clock))) {
          throw Sdc.invalid("Clock '" + clock.fullName() + "' is in two groups.");
        }
      }
      if (!group.isEmpty()) {
        groups.add(List.copyOf(group));
      }
    }
    if (groups.size() < Math.min(2, args.all(GROUP).size())) {
      shell.report(
          ExceptionMessages.NO_POINTS.at(
              shell.place(), "A '-group' names no clock; the command is ignored."));
      return Value.FAILURE;
    }
    var added =
        new ClockGroups(
            args.find(NAME).orElse(""), relation, List.copyOf(groups), args.get(ALLOW_PATHS));
    return Sdc.edit(
        shell,
        constraints -> {
          constraints.removeIf(
              ClockGroups.class, old -> args.has(NAME) && old.name().equals(added.name()));
          constraints.add(added);
        });
  }

  private static Value removeGroups(Shell shell, Args args) {
    ClockGroups.Relation relation = relation(args);
    args.exactlyOneOf(ALL, NAMES);
    return Sdc.remove(
        shell,
        constraints ->
            constraints.removeIf(
                ClockGroups.class,
                old ->
                    old.relation() == relation
                        && (args.get(ALL) || args.get(NAMES).contains(old.name()))));
  }

  private static ClockGroups.Relation relation(Args args) {
    args.exactlyOneOf(ASYNCHRONOUS, LOGICAL, PHYSICAL);
    if (args.get(ASYNCHRONOUS)) {
      return ClockGroups.Relation.ASYNCHRONOUS;
    }
    return args.get(LOGICAL)
        ? ClockGroups.Relation.LOGICALLY_EXCLUSIVE
        : ClockGroups.Relation.PHYSICALLY_EXCLUSIVE;
  }
}
