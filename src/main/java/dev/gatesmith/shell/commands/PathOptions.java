package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.UsageException;
import dev.gatesmith.shell.objects.CellObject;
import dev.gatesmith.shell.objects.ClockObject;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.PortObject;
import dev.gatesmith.timing.PathEnd;
import dev.gatesmith.timing.PathQuery;
import dev.gatesmith.timing.PathSearch;
import dev.gatesmith.timing.PinNames;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.timing.TimingPath;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The options by which {@code report_timing} and {@code get_timing_paths} choose paths. */
final class PathOptions {
  enum DelayType {
    MAX,
    MIN,
    MAX_RISE,
    MAX_FALL,
    MIN_RISE,
    MIN_FALL;

    Cases cases() {
      return Cases.ofFlags(
          name().startsWith("MAX"),
          name().startsWith("MIN"),
          name().endsWith("RISE"),
          name().endsWith("FALL"));
    }
  }

  static final Option<ObjectQuery> FROM =
      Option.objects("-from", "Only paths from one of these clocks, ports, pins or cells");
  static final Option<ObjectQuery> THROUGH =
      Option.objects(
              "-through",
              "Only paths through all of these; a pattern or collection counts as one point")
          .repeatable();
  static final Option<ObjectQuery> TO =
      Option.objects("-to", "Only paths to one of these clocks, ports, pins or cells");
  static final Option<DelayType> DELAY_TYPE =
      Option.choice("-delay_type", DelayType.MAX, "Setup or hold, and the edge at the endpoint");
  static final Option<Integer> NWORST =
      Option.integer("-nworst", "The most paths to one endpoint").orElse(1);
  static final Option<Integer> MAX_PATHS =
      Option.integer("-max_paths", "The most paths in one group; by default as many as -nworst");
  static final Option<ObjectQuery> GROUP =
      Option.objects("-group", "Only paths in these groups, which are named after their clocks");
  static final Option<Double> SLACK_BELOW =
      Option.number("-slack_lesser_than", "Of those paths, only the ones with less slack");
  static final Option<Double> SLACK_ABOVE =
      Option.number("-slack_greater_than", "Of those paths, only the ones with more slack");

  private final Shell shell;
  private final Args args;
  private final Timer timer;
  private final PathQuery query;
  private final List<String> groups = new ArrayList<>();

  PathOptions(Shell shell, Args args) {
    this.shell = shell;
    this.args = args;
    if (args.get(NWORST) < 1 || maxPaths() < 1) {
      throw new UsageException(
          ShellMessages.BAD_VALUE, "'-nworst' and '-max_paths' must be at least 1.");
    }
    timer = shell.database().timer();
    if (args.has(GROUP)) {
      Sdc.clocks(shell, args.get(GROUP)).forEach(clock -> groups.add(clock.name()));
    }
    query =
        new PathQuery(
            args.has(FROM) ? points(args.get(FROM)) : null,
            through(),
            args.has(TO) ? points(args.get(TO)) : null,
            args.get(DELAY_TYPE).cases(),
            maxPaths(),
            args.get(NWORST),
            false);
  }

  /** These options, followed by a command's own. */
  static Option<?>[] and(Option<?>... others) {
    List<Option<?>> all =
        new ArrayList<>(
            List.of(
                FROM, THROUGH, TO, DELAY_TYPE, NWORST, MAX_PATHS, GROUP, SLACK_BELOW, SLACK_ABOVE));
    all.addAll(List.of(others));
    return all.toArray(new Option<?>[0]);
  }

  Timer timer() {
    return timer;
  }

  int maxPaths() {
    return args.find(MAX_PATHS).orElse(args.get(NWORST));
  }

  /** The constrained paths; if there are none, the unconstrained ones. */
  List<TimingPath> paths() {
    List<TimingPath> paths = new PathSearch(timer, query).paths();
    paths = paths.isEmpty() ? new PathSearch(timer, query.asUnconstrained()).paths() : paths;
    return paths.stream().filter(path -> isWanted(path.end())).toList();
  }

  List<PathEnd> ends() {
    List<PathEnd> ends = new PathSearch(timer, query).ends();
    ends = ends.isEmpty() ? new PathSearch(timer, query.asUnconstrained()).ends() : ends;
    Map<String, Integer> counts = new HashMap<>();
    List<PathEnd> shown = new ArrayList<>();
    for (PathEnd end : ends) {
      if (counts.merge(end.group(), 1, Integer::sum) <= args.find(MAX_PATHS).orElse(ends.size())
          && isWanted(end)) {
        shown.add(end);
      }
    }
    return shown;
  }

  private boolean isWanted(PathEnd end) {
    double slack = end.slack() / shell.database().units().time();
    return (groups.isEmpty() || groups.contains(end.group()))
        && (!args.has(SLACK_BELOW) || slack < args.get(SLACK_BELOW))
        && (!args.has(SLACK_ABOVE) || slack > args.get(SLACK_ABOVE));
  }

  private List<BitSet> through() {
    List<BitSet> sets = new ArrayList<>();
    for (ObjectQuery list : args.all(THROUGH)) {
      for (String word : list.words().isEmpty() ? List.of("") : list.words()) {
        sets.add(
            pins(
                shell.resolve(
                    new ObjectQuery(list.argument(), word),
                    PortObject.CLASS,
                    PinObject.CLASS,
                    CellObject.CLASS)));
      }
    }
    if (sets.size() > PathQuery.MAX_THROUGH) {
      throw new UsageException(
          ShellMessages.BAD_VALUE,
          "'-through' takes at most " + PathQuery.MAX_THROUGH + " points.");
    }
    return sets;
  }

  private PathQuery.Points points(ObjectQuery names) {
    List<ShellObject> objects =
        shell.resolve(
            names, ClockObject.CLASS, PortObject.CLASS, PinObject.CLASS, CellObject.CLASS);
    Set<String> clocks =
        objects.stream()
            .filter(ClockObject.class::isInstance)
            .map(ShellObject::fullName)
            .collect(Collectors.toSet());
    return new PathQuery.Points(pins(objects), clocks);
  }

  /** A cell stands for its pins. */
  private BitSet pins(List<ShellObject> objects) {
    List<Terminal> terminals = new ArrayList<>();
    for (ShellObject object : objects) {
      CellObject.Location location =
          object instanceof CellObject cell ? cell.locate(shell.database()) : null;
      if (location != null) {
        Signature signature = location.instance().type().signature();
        for (int pin = 0; pin < signature.pinCount(); pin++) {
          terminals.add(Terminal.of(object.fullName(), signature, pin));
        }
      } else if (object instanceof PortObject || object instanceof PinObject) {
        terminals.add(Sdc.terminal(shell, object));
      }
    }
    return PinNames.find(timer.netlist(), terminals);
  }
}
