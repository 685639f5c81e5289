package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.PathException;
import dev.gatesmith.constraints.PathPoints;
import dev.gatesmith.constraints.PathSet;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.flow.Database;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.report.Banner;
import dev.gatesmith.report.DesignReport;
import dev.gatesmith.report.ExceptionReport;
import dev.gatesmith.report.LibraryReport;
import dev.gatesmith.report.NetReport;
import dev.gatesmith.report.PathGroupReport;
import dev.gatesmith.report.PortReport;
import dev.gatesmith.report.TimingCheck;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.UsageException;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.CellObject;
import dev.gatesmith.shell.objects.ClockObject;
import dev.gatesmith.shell.objects.LibObject;
import dev.gatesmith.shell.objects.NetObject;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.PortObject;
import dev.gatesmith.timing.PointFinder;
import dev.gatesmith.timing.Timer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Commands that check the constraints, and report on them and on ports, nets and libraries. */
final class InspectionCommands {
  private static final Option<Integer> DIGITS = TimingCommands.DIGITS;
  private static final Option<Boolean> NO_SPLIT = TimingCommands.NO_SPLIT;
  private static final Option<List<String>> INCLUDE =
      Option.list("-include", "Also make these checks").orElse(List.of());
  private static final Option<List<String>> EXCLUDE =
      Option.list("-exclude", "Leave out these checks").orElse(List.of());
  private static final Option<Boolean> MULTIPLE_CLOCK =
      Option.flag("-multiple_clock", "Also name the registers that several clocks reach");
  private static final Option<Boolean> NAME_ALL =
      Option.flag("-verbose", "Name every object, as by default");
  private static final Option<Boolean> PORT_DETAILS =
      Option.flag("-verbose", "Also show delays and drives");
  private static final Option<ObjectQuery> PORTS =
      Option.objects("ports", "By default, all").orElse(new ObjectQuery("ports", "*"));
  private static final Option<ObjectQuery> NETS =
      Option.objects("nets", "By default, those of the current design's own level")
          .orElse(new ObjectQuery("nets", "*"));
  private static final Option<Boolean> NO_FLAT =
      Option.flag("-noflat", "Count the pins of the net's own level, not the leaves of all");
  private static final Option<Boolean> MIN = Option.flag("-min", "Show the values for hold");
  private static final Option<Boolean> TRANSITIONS =
      Option.flag("-transition_times", "Also show transition times");
  private static final Option<Boolean> DEGRADATION = Option.flag("-cell_degradation", Sdc.NOT_YET);
  private static final Option<Boolean> CONNECTIONS =
      Option.flag("-connections", "List each net's pins");
  private static final Option<Boolean> NET_DETAILS =
      Option.flag("-verbose", "With -connections, also show the net's load and counts");
  private static final Option<ObjectQuery> LIBRARY = Option.objects("library", "A loaded library");
  private static final Option<List<String>> LIB_CELLS =
      Option.list("cells", "Names or patterns; by default, all").orElse(List.of("*"));
  private static final Option<Boolean> ARCS =
      Option.flag("-timing_arcs", "Also list the cells' arcs and checks");
  private static final Option<Boolean> IGNORED =
      Option.flag("-ignored", "Only the exceptions that have no effect");
  private static final Option<ObjectQuery> FROM =
      Option.objects("-from", "Only exceptions that name one of these as a start");
  private static final Option<ObjectQuery> THROUGH =
      Option.objects("-through", "Only exceptions that name one of these as a point to pass");
  private static final Option<ObjectQuery> TO =
      Option.objects("-to", "Only exceptions that name one of these as an end");

  private InspectionCommands() {}

  static Family family() {
    List<Command> commands =
        new ArrayList<>(
            List.of(
                Command.of(
                    "check_timing",
                    "Name what the constraints leave untimed",
                    InspectionCommands::checkTiming,
                    INCLUDE,
                    EXCLUDE,
                    MULTIPLE_CLOCK,
                    NAME_ALL),
                Command.of(
                        "report_timing_requirements",
                        "List the timing exceptions",
                        InspectionCommands::reportExceptions,
                        FROM,
                        THROUGH,
                        TO,
                        IGNORED,
                        DIGITS,
                        NO_SPLIT)
                    .alias("report_exceptions"),
                Command.of(
                    "report_path_group",
                    "List the path groups",
                    InspectionCommands::reportGroups,
                    DIGITS,
                    NO_SPLIT),
                Command.of(
                    "report_port",
                    "Show what is set on ports",
                    InspectionCommands::reportPort,
                    PORT_DETAILS,
                    DIGITS,
                    NO_SPLIT,
                    PORTS),
                Command.of(
                    "report_net",
                    "Show the fanout and load of nets",
                    InspectionCommands::reportNet,
                    NO_FLAT,
                    MIN,
                    TRANSITIONS,
                    DEGRADATION,
                    CONNECTIONS,
                    NET_DETAILS,
                    DIGITS,
                    NO_SPLIT,
                    NETS),
                Command.of(
                    "report_design",
                    "Show the libraries, limits and conditions of the design",
                    InspectionCommands::reportDesign,
                    DIGITS,
                    NO_SPLIT),
                Command.of(
                    "report_lib",
                    "Show a library's conditions, wire models and cells",
                    InspectionCommands::reportLib,
                    ARCS,
                    NO_SPLIT,
                    LIBRARY,
                    LIB_CELLS),
                Command.of(
                    "report_units",
                    "Show the units of commands and reports",
                    InspectionCommands::reportUnits)));
    commands.addAll(ConeCommands.commands());
    return Family.of("Inspecting a design and its constraints", commands.toArray(new Command[0]));
  }

  private static Value checkTiming(Shell shell, Args args) {
    Set<TimingCheck> checks = EnumSet.allOf(TimingCheck.class);
    if (!args.get(MULTIPLE_CLOCK)) {
      checks.remove(TimingCheck.MULTIPLE_CLOCK);
    }
    args.get(INCLUDE).forEach(name -> checks.add(check(name)));
    args.get(EXCLUDE).forEach(name -> checks.remove(check(name)));
    Timer timer = shell.database().timer();
    boolean clean = true;
    for (TimingCheck check : checks) {
      shell.println("Checking " + check.label() + "...");
      Optional<Diagnostic> finding = check.run(timer);
      finding.ifPresent(shell::report);
      clean &= finding.isEmpty();
    }
    return clean ? Value.SUCCESS : Value.FAILURE;
  }

  private static TimingCheck check(String name) {
    List<String> names = Arrays.stream(TimingCheck.values()).map(TimingCheck::label).toList();
    if (!names.contains(name)) {
      throw new UsageException(
          ShellMessages.BAD_VALUE,
          "There is no check '" + name + "'; use " + String.join(" or ", names) + ".");
    }
    return TimingCheck.values()[names.indexOf(name)];
  }

  private static Value reportExceptions(Shell shell, Args args) {
    List<PathException> exceptions =
        new ArrayList<>(
            args.get(IGNORED)
                ? shell.database().timer().ignoredExceptions()
                : shell.database().constraints().all(PathException.class));

    keepNaming(shell, args, FROM, exceptions, paths -> Stream.ofNullable(paths.from()));
    keepNaming(shell, args, THROUGH, exceptions, paths -> paths.through().stream());
    keepNaming(shell, args, TO, exceptions, paths -> Stream.ofNullable(paths.to()));
    return TimingCommands.print(
        shell,
        "timing_requirements",
        TimingCommands.given(args, IGNORED),
        ExceptionReport.render(exceptions, TimingCommands.style(shell, args)));
  }

  private static void keepNaming(
      Shell shell,
      Args args,
      Option<ObjectQuery> option,
      List<PathException> exceptions,
      Function<PathSet, Stream<PathPoints>> lists) {
    if (args.has(option)) {
      Set<Point> named =
          Set.copyOf(
              Points.of(
                  shell,
                  args.get(option),
                  ClockObject.CLASS,
                  PortObject.CLASS,
                  PinObject.CLASS,
                  CellObject.CLASS,
                  NetObject.CLASS));
      exceptions.removeIf(
          exception ->
              lists
                  .apply(exception.paths())
                  .flatMap(list -> list.points().stream())
                  .noneMatch(named::contains));
    }
  }

  private static Value reportGroups(Shell shell, Args args) {
    return TimingCommands.print(
        shell,
        "path_group",
        List.of(),
        PathGroupReport.render(shell.database().timer(), TimingCommands.style(shell, args)));
  }

  private static Value reportPort(Shell shell, Args args) {
    List<PortReport.Port> ports = new ArrayList<>();
    for (ShellObject port : namedOrAll(shell, args, PORTS, PortObject.CLASS)) {
      ports.add(new PortReport.Port(Sdc.terminal(shell, port), ((PortObject) port).direction()));
    }
    var report =
        new PortReport(shell.database().constraints(), ports, TimingCommands.style(shell, args));
    return TimingCommands.print(
        shell,
        "port",
        TimingCommands.given(args, PORT_DETAILS),
        report.render(args.get(PORT_DETAILS)));
  }

  private static Value reportNet(Shell shell, Args args) {
    if (args.has(DEGRADATION)) {
      throw SdcMessages.NOT_SUPPORTED
          .of("Option '-cell_degradation' is not supported yet.")
          .exception();
    }
    if (args.get(NET_DETAILS) && !args.get(CONNECTIONS)) {
      throw new UsageException(ShellMessages.MISSING_ARGUMENT, "'-verbose' needs '-connections'.");
    }
    Timer timer = shell.database().timer();
    boolean hasNets = args.has(NETS) || !namedOrAll(shell, args, NETS, NetObject.CLASS).isEmpty();
    List<Point> names = hasNets ? Points.of(shell, args.get(NETS), NetObject.CLASS) : List.of();
    var finder = new PointFinder(timer.netlist(), names);
    Map<String, Integer> nets = new TreeMap<>();
    for (Point point : names) {
      if (point instanceof Point.OfNet name && finder.net(name) != Nets.OPEN) {
        nets.put(name.name().toString(), finder.net(name));
      }
    }
    var report =
        new NetReport(
            timer,
            args.get(MIN) ? Analysis.MIN : Analysis.MAX,
            !args.get(NO_FLAT),
            args.get(TRANSITIONS),
            TimingCommands.style(shell, args));
    return TimingCommands.print(
        shell,
        "net",
        TimingCommands.given(args, NO_FLAT, MIN, TRANSITIONS, CONNECTIONS, NET_DETAILS),
        args.get(CONNECTIONS)
            ? report.connections(nets, args.get(NET_DETAILS))
            : report.table(nets));
  }

  private static List<ShellObject> namedOrAll(
      Shell shell, Args args, Option<ObjectQuery> option, ObjectClass kind) {
    return args.has(option)
        ? shell.resolve(args.get(option), kind)
        : shell.resolveOrNone(args.get(option), true, kind);
  }

  private static Value reportDesign(Shell shell, Args args) {
    Database database = shell.database();
    List<LibCell> usable =
        database.libraries().target().stream()
            .flatMap(library -> library.cells().values().stream())
            .filter(cell -> !database.isDontUse(cell))
            .toList();
    return TimingCommands.print(
        shell,
        "design",
        List.of(),
        DesignReport.render(
            database.timer(),
            database.libraries().mainFirst(),
            usable,
            TimingCommands.style(shell, args)));
  }

  private static Value reportLib(Shell shell, Args args) {
    Database database = shell.database();
    boolean split = !args.get(NO_SPLIT);
    for (ShellObject name : shell.resolve(args.get(LIBRARY), LibObject.CLASS)) {
      for (Library library : LibObject.libraries(database, NamePattern.of(name.fullName()))) {
        List<LibCell> cells = cells(shell, library, args.get(LIB_CELLS));
        shell.print(
            Banner.render("library", TimingCommands.given(args, ARCS), library)
                + LibraryReport.heading(library)
                + LibraryReport.cells(cells, database::isDontTouch, database::isDontUse, split)
                + (args.get(ARCS) ? LibraryReport.arcs(cells, split) : ""));
      }
    }
    return Value.SUCCESS;
  }

  private static List<LibCell> cells(Shell shell, Library library, List<String> patterns) {
    Set<LibCell> cells = new LinkedHashSet<>();
    for (String word : patterns) {
      NamePattern pattern = NamePattern.of(word);
      List<LibCell> found =
          library.cells().values().stream().filter(cell -> pattern.matches(cell.name())).toList();
      if (found.isEmpty()) {
        shell.report(
            ShellMessages.NO_MATCH.at(
                shell.place(),
                "Can't find cell '" + word + "' in library '" + library.name() + "'."));
      }
      cells.addAll(found);
    }
    return List.copyOf(cells);
  }

  private static Value reportUnits(Shell shell, Args args) {
    Library main = shell.database().libraries().mainFirst().get(0);
    shell.print(Banner.render("units", List.of(), main) + LibraryReport.units(main));
    return Value.SUCCESS;
  }
}
