package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.report.AnnotationReport;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.Value;
import java.util.ArrayList;
import java.util.List;

/** The commands that exchange delays and wires with layout tools, and their reports. */
final class AnnotationCommands {
  private static final Option<Boolean> CELL = Option.flag("-cell", "Only the delays of cells");
  private static final Option<Boolean> NET = Option.flag("-net", "Only what is set on nets");

  private AnnotationCommands() {}

  static Family family() {
    var current = new CurrentIndex();
    List<Command> commands = new ArrayList<>(NetAnnotationCommands.commands());
    commands.addAll(new ArcAnnotationCommands(current).commands());
    commands.addAll(new SdfCommands(current).commands());
    commands.addAll(new SpefCommands(current).commands());
    commands.add(WriteConstraints.command());
    commands.add(
        Command.of(
            "report_annotated_delay",
            "List the annotated delays, loads and resistances",
            AnnotationCommands::reportDelays,
            CELL,
            NET,
            Sdc.MIN,
            TimingCommands.DIGITS,
            TimingCommands.NO_SPLIT));
    commands.add(
        Command.of(
            "report_annotated_check",
            "List the annotated checks",
            (shell, args) ->
                TimingCommands.print(
                    shell, "annotated_check", List.of(), report(shell, args).checks()),
            TimingCommands.DIGITS,
            TimingCommands.NO_SPLIT));
    return new Family("Annotation", List.copyOf(commands));
  }

  private static Value reportDelays(Shell shell, Args args) {
    AnnotationReport report = report(shell, args);
    List<String> options = TimingCommands.given(args, Sdc.MIN);
    if (args.get(CELL) || !args.get(NET)) {
      TimingCommands.print(shell, "annotated -cell", options, report.cellDelays());
    }
    if (args.get(NET) || !args.get(CELL)) {
      TimingCommands.print(shell, "annotated -net", options, report.netDelays());
    }
    return Value.SUCCESS;
  }

  private static AnnotationReport report(Shell shell, Args args) {
    return new AnnotationReport(
        shell.database().timer(),
        args.get(Sdc.MIN) ? Analysis.MIN : Analysis.MAX,
        TimingCommands.style(shell, args));
  }
}
