package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.constraints.WireLoadMode;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.WireLoad;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.report.DelayCalculationReport;
import dev.gatesmith.report.ModeReports;
import dev.gatesmith.report.WireLoadReport;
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
import dev.gatesmith.timing.PointFinder;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.timing.WireLoadModel;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Commands that show how delays are found, and which arcs are off. */
final class DelayReportCommands {
  private static final Option<ObjectQuery> FROM =
      Option.objects("-from", "A leaf pin or a port").required();
  private static final Option<ObjectQuery> TO =
      Option.objects("-to", "The pin or port that an arc leads to from there").required();
  private static final Option<Boolean> MAX =
      Option.flag("-max", "As the longest paths see it, which is the default");
  private static final Option<Boolean> MIN = Option.flag("-min", "As the shortest paths see it");
  private static final Option<String> DESIGN =
      Option.text("-design", "Only the model of this design");
  private static final Option<String> MODEL = Option.text("-name", "Only the model of this name");
  private static final Option<Boolean> LIBRARIES =
      Option.flag("-libraries", "The libraries' models, and not those in use");
  private static final Option<Boolean> ALL =
      Option.flag("-all", "Also list the pins that the constants reach");

  private DelayReportCommands() {}

  static Family family() {
    return Family.of(
        "Delay reports",
        Command.of(
            "report_delay_calculation",
            "Show how the delay of one arc is found",
            DelayReportCommands::reportCalculation,
            FROM,
            TO,
            MAX,
            MIN,
            TimingCommands.DIGITS,
            TimingCommands.NO_SPLIT),
        Command.of(
            "report_wire_load",
            "Show wire-load models",
            DelayReportCommands::reportWireLoad,
            DESIGN,
            MODEL,
            LIBRARIES,
            TimingCommands.NO_SPLIT),
        Command.of(
            "report_case_analysis",
            "List the pins that are held still",
            DelayReportCommands::reportCases,
            ALL,
            TimingCommands.NO_SPLIT),
        Command.of(
            "report_disable_timing",
            "List the arcs that are not timed",
            DelayReportCommands::reportDisabled,
            TimingCommands.NO_SPLIT));
  }

  private static Value reportCalculation(Shell shell, Args args) {
    args.atMostOneOf(MAX, MIN);
    Terminal from = onePin(shell, args, FROM);
    Terminal to = onePin(shell, args, TO);
    Timer timer = shell.database().timer();
    var report =
        new DelayCalculationReport(
            timer, args.get(MIN) ? Analysis.MIN : Analysis.MAX, TimingCommands.style(shell, args));
    var finder = new PointFinder(timer.netlist(), List.of(from, to));
    for (int start : finder.pins(from)) {
      for (int end : finder.pins(to)) {
        Optional<String> text = report.render(start, end);
        if (text.isPresent()) {
          return TimingCommands.print(
              shell, "delay_calculation", TimingCommands.given(args, MIN), text.get());
        }
      }
    }
    throw CornerMessages.NO_ARC
        .of("No delay arc is timed from '" + from + "' to '" + to + "'.")
        .exception();
  }

  private static Terminal onePin(Shell shell, Args args, Option<ObjectQuery> option) {
    List<ShellObject> pins = shell.resolve(args.get(option), PortObject.CLASS, PinObject.CLASS);
    if (pins.size() > 1) {
      throw Sdc.invalid("'" + option.name() + "' must name one pin or port.");
    }
    return Sdc.terminal(shell, pins.get(0));
  }

  private static Value reportWireLoad(Shell shell, Args args) {
    args.atMostOneOf(DESIGN, LIBRARIES);
    Predicate<WireLoadReport.Entry> isWanted =
        entry -> args.find(MODEL).map(entry.model().name()::equals).orElse(true);
    List<WireLoadReport.Entry> entries =
        args.get(LIBRARIES)
            ? List.of()
            : modelsInUse(shell, args).stream().filter(isWanted).toList();
    if (args.get(LIBRARIES) || (entries.isEmpty() && args.has(MODEL) && !args.has(DESIGN))) {
      entries = libraryModels(shell).stream().filter(isWanted).toList();
    }
    if (entries.isEmpty() && args.has(MODEL)) {
      throw Sdc.invalid("Cannot find the wire-load model '" + args.get(MODEL) + "'.");
    }
    return TimingCommands.print(
        shell,
        "wire loads",
        List.of(),
        WireLoadReport.render(entries, TimingCommands.style(shell, args)));
  }

  private static Set<WireLoadReport.Entry> modelsInUse(Shell shell, Args args) {
    args.find(DESIGN).ifPresent(shell.database()::design);
    Timer timer = shell.database().timer();
    WireLoadModel wires = timer.wireLoadModel();
    List<FlatNetlist.Scope> scopes = timer.netlist().scopes();
    Set<WireLoadReport.Entry> entries = new LinkedHashSet<>();
    for (int scope = 0; scope < scopes.size(); scope++) {
      String design = scopes.get(scope).design().name();
      WireLoad model = wires.table(scope);
      boolean isShown =
          args.find(DESIGN)
              .map(design::equals)
              .orElse(scope == FlatNetlist.TOP || wires.mode() != WireLoadMode.Mode.TOP);
      if (model != null && isShown) {
        entries.add(new WireLoadReport.Entry(model, design + " (design)"));
      }
    }
    return entries;
  }

  private static List<WireLoadReport.Entry> libraryModels(Shell shell) {
    List<WireLoadReport.Entry> entries = new ArrayList<>();
    for (Library library : LibrarySearch.all(shell)) {
      library
          .wireLoads()
          .values()
          .forEach(
              model -> entries.add(new WireLoadReport.Entry(model, library.name() + " (library)")));
    }
    return entries;
  }

  private static Value reportCases(Shell shell, Args args) {
    String text =
        ModeReports.cases(
            shell.database().timer(), args.get(ALL), !args.get(TimingCommands.NO_SPLIT));
    return TimingCommands.print(shell, "case_analysis", TimingCommands.given(args, ALL), text);
  }

  private static Value reportDisabled(Shell shell, Args args) {
    String text =
        ModeReports.disabled(shell.database().timer(), !args.get(TimingCommands.NO_SPLIT));
    return TimingCommands.print(shell, "disable_timing", List.of(), text);
  }
}
