package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.power.ActivityDefaults;
import dev.gatesmith.power.ActivityFiles;
import dev.gatesmith.power.PowerAnalysis;
import dev.gatesmith.power.PowerMessages;
import dev.gatesmith.power.SwitchingActivity;
import dev.gatesmith.power.Wires;
import dev.gatesmith.report.PowerReport;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.core.Variable;
import dev.gatesmith.shell.objects.NetObject;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.PortObject;
import dev.gatesmith.timing.Timer;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** Switching activity and the power report. */
final class PowerCommands {
  private static final Option<Double> PROBABILITY =
      Option.number("-static_probability", "The share of time spent at 1");
  private static final Option<Double> TOGGLE_RATE =
      Option.number("-toggle_rate", "Rises and falls in one period");
  private static final Option<Double> PERIOD =
      Option.number("-period", "The period; one unit of time if left out");
  private static final Option<ObjectQuery> BASE_CLOCK =
      Option.objects("-base_clock", "Count in periods of this clock; of several, the fastest")
          .alias("-clock");
  private static final Option<ObjectQuery> OBJECTS =
      Option.objects("objects", "Ports, pins or nets");
  private static final Option<ObjectQuery> SOME_OBJECTS =
      Option.objects("objects", "Ports, pins or nets; all if left out").optional();

  private static final Option<String> INPUT = Option.text("-input", "The file, plain or gzipped");
  private static final Option<String> FILE = Option.text("file", "The same as -input").optional();
  private static final Option<String> INSTANCE =
      Option.text("-instance_name", "The design's path in the file; the file's top if left out")
          .alias("-strip_path");
  private static final Option<Boolean> RTL =
      Option.flag(
              "-rtl",
              "The RTL was simulated: find registers by their variables, and skip what is gone")
          .alias("-auto_map_names");
  private static final Option<Boolean> VERBOSE = Option.flag("-verbose", "").ignored();

  private static final Option<Boolean> HIERARCHY =
      Option.flag("-hierarchy", "List each level of the hierarchy");
  private static final Option<Integer> LEVELS =
      Option.integer("-levels", "The most levels that -hierarchy lists below the top");
  private static final Option<Boolean> CELL =
      Option.flag("-cell", "List cells, the highest power first");
  private static final Option<Boolean> NET =
      Option.flag("-net", "List nets, the highest power first");
  private static final Option<Boolean> FLAT =
      Option.flag("-flat", "List the cells and nets of all levels");
  private static final Option<Integer> WORST =
      Option.integer("-nworst", "The most cells and nets to list");
  private static final Option<Boolean> NO_SPLIT =
      Option.flag("-nosplit", "Keep each row on one line");
  private static final Option<String> EFFORT = Option.text("-analysis_effort", "").ignored();

  private PowerCommands() {}

  static Family family() {
    return Family.of(
        "Power",
        Command.of(
            "set_switching_activity",
            "Set how signals switch",
            PowerCommands::set,
            PROBABILITY,
            TOGGLE_RATE,
            PERIOD,
            BASE_CLOCK,
            OBJECTS),
        Command.of(
            "reset_switching_activity",
            "Forget activity that was set or read",
            PowerCommands::reset,
            SOME_OBJECTS),
        Command.of(
            "read_saif",
            "Read switching activity from a SAIF file",
            (shell, args) -> read(shell, args, ActivityFiles.Format.SAIF),
            INPUT,
            INSTANCE,
            RTL,
            VERBOSE,
            FILE),
        Command.of(
            "read_vcd",
            "Read switching activity from a value change dump",
            (shell, args) -> read(shell, args, ActivityFiles.Format.VCD),
            INPUT,
            INSTANCE,
            RTL,
            FILE),
        Command.of(
            "report_power",
            "Report internal, switching and leakage power",
            PowerCommands::report,
            HIERARCHY,
            LEVELS,
            CELL,
            NET,
            FLAT,
            WORST,
            NO_SPLIT,
            EFFORT,
            VERBOSE));
  }

  private static Value set(Shell shell, Args args) {
    args.atMostOneOf(PERIOD, BASE_CLOCK);
    if (!args.has(TOGGLE_RATE)
        && (!args.has(PROBABILITY) || args.has(PERIOD) || args.has(BASE_CLOCK))) {
      throw Sdc.invalid("Give '-toggle_rate', or '-static_probability' alone.");
    }
    double probability = args.find(PROBABILITY).orElse(Double.NaN);
    double toggles = args.has(TOGGLE_RATE) ? Sdc.notNegative(args, TOGGLE_RATE) : Double.NaN;
    double period = Sdc.picoseconds(shell, args.find(PERIOD).orElse(1.0));
    if (probability < 0 || probability > 1) {
      throw Sdc.invalid("'-static_probability' must be from 0 to 1.");
    }
    if ((probability == 0 || probability == 1) && toggles > 0) {
      throw Sdc.invalid("A signal that is always at one level cannot toggle.");
    }
    if (period <= 0) {
      throw Sdc.invalid("'-period' must be above 0.");
    }
    Point.OfClock base =
        args.has(BASE_CLOCK) ? fastest(Sdc.clocks(shell, args.get(BASE_CLOCK))) : null;
    double rate = base == null ? toggles / period : toggles;
    List<Point> points = points(shell, args.get(OBJECTS));
    return Sdc.edit(
        shell,
        changed ->
            points.forEach(
                point -> changed.add(new SwitchingActivity(point, probability, rate, base))));
  }

  private static Point.OfClock fastest(List<Clock> clocks) {
    return new Point.OfClock(
        Collections.min(clocks, Comparator.comparingDouble(Clock::period)).name());
  }

  private static Value reset(Shell shell, Args args) {
    Predicate<Point> goes =
        args.has(SOME_OBJECTS)
            ? Wires.sameAs(
                shell.database().timer().netlist(),
                points(shell, args.get(SOME_OBJECTS)),
                shell.database().constraints())
            : point -> true;
    return Sdc.edit(
        shell,
        changed ->
            changed.revise(
                SwitchingActivity.class,
                activity -> goes.test(activity.point()) ? null : activity));
  }

  private static List<Point> points(Shell shell, ObjectQuery query) {
    return Points.of(shell, query, PortObject.CLASS, PinObject.CLASS, NetObject.CLASS);
  }

  private static Value read(Shell shell, Args args, ActivityFiles.Format format) {
    args.exactlyOneOf(INPUT, FILE);
    String name = args.get(args.has(INPUT) ? INPUT : FILE);
    List<SwitchingActivity> activities =
        ActivityFiles.read(
            shell.findFile(name).orElseGet(() -> shell.path(name)),
            shell.database().timer().netlist(),
            new ActivityFiles.Options(format, args.find(INSTANCE).orElse(""), args.get(RTL)),
            shell,
            shell.cancellation());
    Sdc.edit(shell, changed -> activities.forEach(changed::add));
    shell.report(PowerMessages.ANNOTATED.of("Signals annotated: " + activities.size() + "."));
    return Value.SUCCESS;
  }

  private static Value report(Shell shell, Args args) {
    boolean lists = args.get(CELL) || args.get(NET);
    var options =
        new PowerReport.Options(
            args.get(HIERARCHY),
            limit(args, LEVELS, args.get(HIERARCHY), "'-hierarchy'"),
            args.get(CELL),
            args.get(NET),
            args.get(FLAT),
            limit(args, WORST, lists, "'-cell' or '-net'"),
            !args.get(NO_SPLIT));
    var defaults =
        new ActivityDefaults(
            shell.variables().number(Variable.POWER_DEFAULT_STATIC_PROBABILITY, 1),
            shell.variables().number(Variable.POWER_DEFAULT_TOGGLE_RATE, 2));
    Timer timer = shell.database().timer();
    List<Library> libraries = shell.database().libraries().mainFirst();
    var analysis = new PowerAnalysis(timer, libraries, defaults);
    analysis.reportGaps(shell);
    shell.print(PowerReport.render(analysis, timer, libraries, options));
    return Value.SUCCESS;
  }

  private static int limit(Args args, Option<Integer> option, boolean applies, String needed) {
    int limit = args.find(option).orElse(Integer.MAX_VALUE);
    if (limit < 1 || (args.has(option) && !applies)) {
      throw PowerMessages.BAD_OPTION
          .of("'" + option.name() + "' must be at least 1, and needs " + needed + ".")
          .exception();
    }
    return limit;
  }
}
