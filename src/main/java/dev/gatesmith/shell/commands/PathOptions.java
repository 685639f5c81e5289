package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.flow.Database;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Flattener;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.UsageException;
import dev.gatesmith.shell.objects.CellObject;
import dev.gatesmith.shell.objects.ClockObject;
import dev.gatesmith.shell.objects.NetObject;
import dev.gatesmith.shell.objects.PathGroupObject;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.PortObject;
import dev.gatesmith.timing.ClockEvent;
import dev.gatesmith.timing.PathEnd;
import dev.gatesmith.timing.PathQuery;
import dev.gatesmith.timing.PathSearch;
import dev.gatesmith.timing.PinNames;
import dev.gatesmith.timing.PointFinder;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.timing.TimingPath;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  enum Order {
    GROUP,
    SLACK
  }

  /** An option that names points, with the edges that it admits there. */
  private record Form(Option<ObjectQuery> option, Cases edges) {}

  private static final List<Form> FROM =
      forms("from", "Only paths from one of these clocks, ports, pins or cells");
  private static final List<Form> THROUGH =
      forms(
              "through",
              "Only paths through all of these; a pattern or collection counts as one point")
          .stream()
          .map(form -> new Form(form.option().repeatable(), form.edges()))
          .toList();
  private static final List<Form> TO =
      forms("to", "Only paths to one of these clocks, ports, pins or cells");

  static final Option<DelayType> DELAY_TYPE =
      Option.choice("-delay_type", DelayType.MAX, "Setup or hold, and the edge at the endpoint");
  static final Option<Integer> NWORST =
      Option.integer("-nworst", "The most paths to one endpoint").orElse(1);
  static final Option<Boolean> TRUE =
      Option.flag("-true", "Only paths that some values of the inputs and registers sensitise");

  private static final Option<Integer> MAX_PATHS =
      Option.integer("-max_paths", "The most paths in one group; by default as many as -nworst");
  private static final Option<ObjectQuery> GROUP =
      Option.objects("-group", "Only paths in these groups");
  private static final Option<Double> SLACK_BELOW =
      Option.number("-slack_lesser_than", "Of those paths, only the ones with less slack");
  private static final Option<Double> SLACK_ABOVE =
      Option.number("-slack_greater_than", "Of those paths, only the ones with more slack");
  private static final Option<Double> DELAY_BELOW =
      Option.number("-lesser_path", "Of those paths, only the ones with less delay");
  private static final Option<Double> DELAY_ABOVE =
      Option.number("-greater_path", "Of those paths, only the ones with more delay");
  private static final Option<Double> TRUE_THRESHOLD =
      Option.number("-true_threshold", "With -true, look no further than paths of this delay");
  private static final Option<Order> SORT_BY =
      Option.choice("-sort_by", Order.GROUP, "The order of the paths");
  private static final Option<Boolean> PRESET_CLEAR =
      Option.flag(
          "-enable_preset_clear_arcs",
          "Also follow paths through the preset and clear pins of registers");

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
    if (args.has(TRUE_THRESHOLD) && !args.get(TRUE)) {
      throw new UsageException(ShellMessages.MISSING_ARGUMENT, "'-true_threshold' needs '-true'.");
    }
    timer =
        args.get(PRESET_CLEAR) ? withPresetClearArcs(shell.database()) : shell.database().timer();
    if (args.has(GROUP)) {
      shell
          .resolve(args.get(GROUP), PathGroupObject.CLASS, ClockObject.CLASS)
          .forEach(group -> groups.add(group.fullName()));
    }

    List<Cases> throughEdges = new ArrayList<>();
    List<BitSet> through = through(throughEdges);
    query =
        new PathQuery(
            points(given(FROM)),
            through,
            points(given(TO)),
            args.get(DELAY_TYPE).cases(),
            maxPaths(),
            args.get(NWORST),
            false,
            throughEdges);
  }

  /** These options, followed by a command's own. */
  static Option<?>[] and(Option<?>... others) {
    List<Option<?>> all = new ArrayList<>();
    Stream.of(FROM, THROUGH, TO).flatMap(List::stream).forEach(form -> all.add(form.option()));
    all.addAll(
        List.of(
            DELAY_TYPE,
            NWORST,
            MAX_PATHS,
            GROUP,
            SLACK_BELOW,
            SLACK_ABOVE,
            DELAY_BELOW,
            DELAY_ABOVE,
            SORT_BY,
            TRUE,
            TRUE_THRESHOLD,
            PRESET_CLEAR));
    all.addAll(List.of(others));
    return all.toArray(new Option<?>[0]);
  }

  /** The time from the launching edge to the arrival, in ps. */
  static double delay(PathEnd end) {
    ClockEvent launch = end.launch();
    return end.arrival() - (launch == null ? 0 : launch.time());
  }

  Timer timer() {
    return timer;
  }

  int maxPaths() {
    return args.find(MAX_PATHS).orElse(args.get(NWORST));
  }

  /** The constrained paths; if there are none, the unconstrained ones. */
  List<TimingPath> paths() {
    Predicate<TimingPath> wanted =
        args.get(TRUE) ? new TruePaths(shell, timer, threshold()) : path -> true;
    List<TimingPath> paths = new PathSearch(timer, query).paths(wanted);
    paths = paths.isEmpty() ? new PathSearch(timer, query.asUnconstrained()).paths(wanted) : paths;
    return paths.stream()
        .filter(path -> isWanted(path.end()))
        .sorted(
            Comparator.comparingDouble(
                path -> args.get(SORT_BY) == Order.SLACK ? path.end().slack() : 0))
        .toList();
  }

  List<PathEnd> ends() {
    if (args.get(TRUE)) {
      return paths().stream().map(TimingPath::end).toList();
    }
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

  /** The database's own timer has already given the warnings. */
  private static Timer withPresetClearArcs(Database database) {
    Constraints constraints = database.timer().constraints().copy();
    constraints.setOptions(constraints.options().withPresetClearArcs());
    return new Timer(
        Flattener.flatten(database.linked()),
        constraints,
        database.libraries().mainFirst(),
        repeated -> {});
  }

  private static List<Form> forms(String name, String help) {
    return List.of(
        new Form(Option.objects("-" + name, help), Cases.ALL),
        new Form(
            Option.objects("-rise_" + name, "As -" + name + ", with a rising edge there"),
            Cases.ofFlags(true, true, true, false)),
        new Form(
            Option.objects("-fall_" + name, "As -" + name + ", with a falling edge there"),
            Cases.ofFlags(true, true, false, true)));
  }

  /** The one form that is given, or else the plain one. */
  private Form given(List<Form> forms) {
    args.atMostOneOf(forms.stream().map(Form::option).toArray(Option<?>[]::new));
    return forms.stream().filter(form -> args.has(form.option())).findFirst().orElse(forms.get(0));
  }

  private double threshold() {
    return args.find(TRUE_THRESHOLD).orElse(Double.NEGATIVE_INFINITY) * timer.units().time();
  }

  private boolean isWanted(PathEnd end) {
    return (groups.isEmpty() || groups.contains(end.group()))
        && isBetween(end.slack(), SLACK_ABOVE, SLACK_BELOW)
        && isBetween(delay(end), DELAY_ABOVE, DELAY_BELOW)
        && delay(end) >= threshold();
  }

  private boolean isBetween(double picoseconds, Option<Double> above, Option<Double> below) {
    double time = picoseconds / timer.units().time();
    return (!args.has(below) || time < args.get(below))
        && (!args.has(above) || time > args.get(above));
  }

  /** Also adds the edges of each set to a list. */
  private List<BitSet> through(List<Cases> edges) {
    List<BitSet> sets = new ArrayList<>();
    for (Form form : THROUGH) {
      for (ObjectQuery list : args.all(form.option())) {
        for (String word : list.words().isEmpty() ? List.of("") : list.words()) {
          sets.add(
              pins(
                  shell.resolve(
                      new ObjectQuery(list.argument(), word),
                      PortObject.CLASS,
                      PinObject.CLASS,
                      CellObject.CLASS,
                      NetObject.CLASS)));
          edges.add(form.edges());
        }
      }
    }
    if (sets.size() > PathQuery.MAX_THROUGH) {
      throw new UsageException(
          ShellMessages.BAD_VALUE,
          "'-through' takes at most " + PathQuery.MAX_THROUGH + " points.");
    }
    return sets;
  }

  private PathQuery.@Nullable Points points(Form form) {
    if (!args.has(form.option())) {
      return null;
    }
    List<ShellObject> objects =
        shell.resolve(
            args.get(form.option()),
            ClockObject.CLASS,
            PortObject.CLASS,
            PinObject.CLASS,
            CellObject.CLASS);
    Set<String> clocks =
        objects.stream()
            .filter(ClockObject.class::isInstance)
            .map(ShellObject::fullName)
            .collect(Collectors.toSet());
    return new PathQuery.Points(pins(objects), clocks, form.edges().rise(), form.edges().fall());
  }

  /** A cell stands for its pins, and a net for its drivers. */
  private BitSet pins(List<ShellObject> objects) {
    List<Terminal> terminals = new ArrayList<>();
    List<Point.OfNet> nets = new ArrayList<>();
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
      } else if (Points.of(shell, object) instanceof Point.OfNet net) {
        nets.add(net);
      }
    }
    FlatNetlist flat = timer.netlist();
    BitSet pins = PinNames.find(flat, terminals);
    var finder = new PointFinder(flat, nets);
    nets.stream()
        .mapToInt(finder::net)
        .filter(net -> net != Nets.OPEN)
        .flatMap(
            net ->
                IntStream.iterate(
                    flat.firstDriver(net), pin -> pin != FlatNetlist.NONE, flat::nextPin))
        .forEach(pins::set);
    return pins;
  }
}
