package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Clock;
import dev.gatesmith.liberty.Units;
import dev.gatesmith.netlist.AreaCount;
import dev.gatesmith.netlist.AreaCounter;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.report.Banner;
import dev.gatesmith.report.ClockReport;
import dev.gatesmith.report.ConstraintReport;
import dev.gatesmith.report.NumberStyle;
import dev.gatesmith.report.QorReport;
import dev.gatesmith.report.TimingReport;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.UsageException;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.core.Variable;
import dev.gatesmith.shell.objects.TimingPathObject;
import dev.gatesmith.timing.Timer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Commands that report timing and return timing paths. */
final class TimingCommands {
  private static final int MAX_DIGITS = 13;

  static final Option<Integer> DIGITS =
      Option.integer(
          "-significant_digits", "Decimals; by default report_default_significant_digits");
  static final Option<Boolean> NO_SPLIT = Option.flag("-nosplit", "Keep each row on one line");

  private static final Option<TimingReport.Detail> PATH_TYPE =
      Option.choice("-path_type", TimingReport.Detail.FULL, "How much of each path to show");
  private static final Option<Boolean> INPUT_PINS =
      Option.flag("-input_pins", "Also show the input pins");
  private static final Option<Boolean> NETS =
      Option.flag("-nets", "Also show the nets and their fanout");
  private static final Option<Boolean> TRANSITION =
      Option.flag("-transition_time", "Also show transition times");
  private static final Option<Boolean> CAPACITANCE = Option.flag("-capacitance", "Also show loads");
  private static final Option<Boolean> ATTRIBUTES =
      Option.flag(
          "-attributes",
          "Also mark dont_touch (d), and annotated capacitance (c) and resistance (r)");
  private static final Option<Boolean> JUSTIFY =
      Option.flag("-justify", "Show a vector that sensitises each path, or that the path is false");
  private static final Option<Boolean> LOOPS =
      Option.flag("-loops", "Show the combinational loops in place of paths");

  private static final Option<Boolean> ALL_VIOLATORS =
      Option.flag("-all_violators", "List every violation");
  private static final Option<Boolean> VERBOSE = Option.flag("-verbose", "Show the calculations");
  private static final Map<ConstraintReport.Section, Option<Boolean>> SECTIONS = sectionOptions();

  private static final Option<Boolean> SKEW =
      Option.flag("-skew", "Also show latency, uncertainty and transition time");
  private static final Option<Boolean> CLOCK_ATTRIBUTES =
      Option.flag("-attributes", "Show the waveforms and sources, as by default");
  private static final Option<Boolean> GROUPS = Option.flag("-groups", "").ignored();
  private static final Option<ObjectQuery> CLOCKS =
      Option.objects("clocks", "By default, all").optional();

  private TimingCommands() {}

  static Family family() {
    List<Option<?>> constraintOptions =
        new ArrayList<>(List.of(ALL_VIOLATORS, VERBOSE, DIGITS, NO_SPLIT));
    constraintOptions.addAll(SECTIONS.values());
    return Family.of(
        "Timing reports",
        Command.of(
            "report_timing",
            "Show the worst paths",
            TimingCommands::reportTiming,
            PathOptions.and(
                PATH_TYPE,
                INPUT_PINS,
                NETS,
                TRANSITION,
                CAPACITANCE,
                ATTRIBUTES,
                JUSTIFY,
                LOOPS,
                DIGITS,
                NO_SPLIT)),
        Command.query(
            "get_timing_paths",
            "Return the worst paths",
            TimingCommands::getTimingPaths,
            PathOptions.and()),
        Command.of(
            "report_qor",
            "Summarise timing, area and design rules",
            TimingCommands::reportQor,
            DIGITS,
            NO_SPLIT),
        Command.of(
                "report_constraint",
                "Show how far the constraints are met",
                TimingCommands::reportConstraint,
                constraintOptions.toArray(new Option<?>[0]))
            .alias("report_constraints"),
        Command.of(
                "report_clock",
                "List the clocks",
                TimingCommands::reportClock,
                CLOCK_ATTRIBUTES,
                SKEW,
                GROUPS,
                DIGITS,
                NO_SPLIT,
                CLOCKS)
            .alias("report_clocks"));
  }

  private static Map<ConstraintReport.Section, Option<Boolean>> sectionOptions() {
    Map<ConstraintReport.Section, Option<Boolean>> options =
        new EnumMap<>(ConstraintReport.Section.class);
    for (ConstraintReport.Section section : ConstraintReport.Section.values()) {
      options.put(
          section,
          Option.flag("-" + section.label(), "Only the kinds of constraint that are named"));
    }
    return options;
  }

  private static Value reportTiming(Shell shell, Args args) {
    NumberStyle style = style(shell, args);

    args.atMostOneOf(LOOPS, JUSTIFY);
    args.atMostOneOf(LOOPS, PathOptions.TRUE);
    var choice = new PathOptions(shell, args);
    TimingReport.Detail detail = args.get(PATH_TYPE);
    if (detail == TimingReport.Detail.END && args.get(JUSTIFY)) {
      throw new UsageException(
          ShellMessages.CONFLICTING_OPTIONS, "'-justify' needs whole paths, not '-path_type end'.");
    }
    List<String> echoed =
        new ArrayList<>(
            List.of(
                "-path " + lowerCase(detail),
                "-delay " + lowerCase(args.get(PathOptions.DELAY_TYPE))));
    echoed.addAll(given(args, INPUT_PINS, NETS));
    if (args.get(PathOptions.NWORST) > 1) {
      echoed.add("-nworst " + args.get(PathOptions.NWORST));
    }
    if (detail != TimingReport.Detail.END) {
      echoed.add("-max_paths " + choice.maxPaths());
    }
    echoed.addAll(
        given(args, TRANSITION, CAPACITANCE, ATTRIBUTES, LOOPS, PathOptions.TRUE, JUSTIFY));
    var layout =
        new TimingReport.Layout(
            detail,
            args.get(INPUT_PINS),
            args.get(NETS),
            args.get(TRANSITION),
            args.get(CAPACITANCE),
            args.get(ATTRIBUTES),
            style);
    Timer timer = choice.timer();
    String body;
    if (args.get(LOOPS)) {
      body = TimingReport.loops(timer);
    } else if (detail == TimingReport.Detail.END) {
      body = TimingReport.ends(timer, choice.ends(), style);
    } else if (args.get(JUSTIFY) || args.get(PathOptions.TRUE)) {
      body = TimingReport.justified(timer, choice.paths(), layout);
    } else {
      body = TimingReport.paths(timer, choice.paths(), layout);
    }
    return print(
        shell,
        "timing",
        echoed,
        TimingReport.conditions(timer, shell.database().libraries().mainFirst()) + body);
  }

  private static Value getTimingPaths(Shell shell, Args args) {
    var choice = new PathOptions(shell, args);
    Units units = shell.database().units();
    return Value.collection(
        choice.paths().stream()
            .map(path -> new TimingPathObject(choice.timer().netlist(), path, units))
            .toList());
  }

  private static Value reportQor(Shell shell, Args args) {
    return print(
        shell,
        "qor",
        List.of(),
        QorReport.render(shell.database().timer(), cells(shell), style(shell, args)));
  }

  private static Value reportConstraint(Shell shell, Args args) {
    Set<ConstraintReport.Section> sections = EnumSet.noneOf(ConstraintReport.Section.class);
    List<String> echoed = new ArrayList<>(given(args, ALL_VIOLATORS, VERBOSE));
    SECTIONS.forEach(
        (section, option) -> {
          if (args.get(option)) {
            sections.add(section);
            echoed.add(option.name());
          }
        });
    if (sections.isEmpty()) {
      sections.addAll(SECTIONS.keySet());
    }
    var report =
        new ConstraintReport(shell.database().timer(), cells(shell).area(), style(shell, args));
    if (args.get(VERBOSE)) {
      return print(shell, "constraint", echoed, report.details(sections, args.get(ALL_VIOLATORS)));
    }
    return print(
        shell,
        "constraint",
        echoed,
        args.get(ALL_VIOLATORS) ? report.violators(sections) : report.summary(sections));
  }

  private static Value reportClock(Shell shell, Args args) {
    List<Clock> clocks =
        args.has(CLOCKS)
            ? Sdc.clocks(shell, args.get(CLOCKS))
            : shell.database().constraints().clocks();
    NumberStyle style = style(shell, args);
    return print(
        shell,
        "clocks",
        given(args, SKEW),
        ClockReport.clocks(clocks, shell.database().constraints(), style)
            + (args.get(SKEW) ? ClockReport.skew(clocks, style) : ""));
  }

  private static AreaCount cells(Shell shell) {
    Hierarchy hierarchy = shell.database().linked();
    return new AreaCounter(hierarchy).total(hierarchy.top());
  }

  static NumberStyle style(Shell shell, Args args) {
    int digits =
        args.find(DIGITS)
            .orElseGet(() -> shell.variables().integer(Variable.REPORT_DEFAULT_SIGNIFICANT_DIGITS));
    if (digits < 0 || digits > MAX_DIGITS) {
      throw new UsageException(
          ShellMessages.BAD_VALUE, "The number of digits must be from 0 to " + MAX_DIGITS + ".");
    }
    return new NumberStyle(shell.database().units(), digits, !args.get(NO_SPLIT));
  }

  static List<String> given(Args args, Option<?>... flags) {
    return Arrays.stream(flags).filter(args::has).map(Option::name).toList();
  }

  private static String lowerCase(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  static Value print(Shell shell, String kind, List<String> options, String body) {
    shell.print(Banner.render(kind, options, shell.database().current().name()) + body);
    return Value.SUCCESS;
  }
}
