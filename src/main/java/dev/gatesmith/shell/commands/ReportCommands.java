package dev.gatesmith.shell.commands;

import dev.gatesmith.flow.Database;
import dev.gatesmith.netlist.AreaCount;
import dev.gatesmith.netlist.AreaCounter;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.report.AreaReport;
import dev.gatesmith.report.CellReports;
import dev.gatesmith.report.ReportMessages;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.CellObject;
import java.util.HashMap;
import java.util.Map;

/** Reports on area and cells. */
final class ReportCommands {
  private static final Option<Boolean> NO_SPLIT =
      Option.flag("-nosplit", "Keep each row on one line").alias("-no_split");
  private static final Option<Boolean> HIERARCHY =
      Option.flag("-hierarchy", "Also report on each level below");
  private static final Option<Boolean> PHYSICAL = Option.flag("-physical", "").ignored();
  private static final Option<Boolean> DESIGNWARE = Option.flag("-designware", "").ignored();
  private static final Option<ObjectQuery> CELLS =
      Option.objects("cells", "The current design's own cells if left out").optional();

  private ReportCommands() {}

  static Family family() {
    return Family.of(
        "Area reports",
        Command.of(
            "report_area",
            "Report the current design's area",
            ReportCommands::area,
            HIERARCHY,
            NO_SPLIT,
            PHYSICAL,
            DESIGNWARE),
        Command.of(
            "report_reference",
            "Report the count and area of each kind of cell",
            ReportCommands::references,
            HIERARCHY,
            NO_SPLIT),
        Command.of("report_cell", "Report each cell", ReportCommands::cells, NO_SPLIT, CELLS));
  }

  private static Value area(Shell shell, Args args) {
    Database database = shell.database();
    Hierarchy hierarchy = database.linked();
    var options = new AreaReport.Options(args.get(HIERARCHY), !args.get(NO_SPLIT));
    shell.print(
        AreaReport.render(
            hierarchy, database.libraries().link(), database.timer().wireArea(), options));
    AreaCount count = new AreaCounter(hierarchy).total(hierarchy.top());
    if (count.unmappedCells() > 0) {
      shell.report(ReportMessages.UNMAPPED_LOGIC.of("This design contains unmapped logic."));
    }
    if (count.macroCells() > 0) {
      shell.report(ReportMessages.BLACK_BOXES.of("This design contains black boxes or macros."));
    }
    return Value.SUCCESS;
  }

  private static Value references(Shell shell, Args args) {
    var reports = new CellReports(shell.database().linked(), !args.get(NO_SPLIT));
    shell.print(reports.references(args.get(HIERARCHY)));
    return Value.SUCCESS;
  }

  private static Value cells(Shell shell, Args args) {
    Hierarchy hierarchy = shell.database().linked();
    Map<String, Instance> cells = new HashMap<>();
    if (args.has(CELLS)) {
      for (ShellObject object : shell.resolve(args.get(CELLS), CellObject.CLASS)) {
        cells.put(object.fullName(), ((CellObject) object).require(shell.database()).instance());
      }
    } else {
      hierarchy.top().instances().forEach(instance -> cells.put(instance.name(), instance));
    }
    shell.print(new CellReports(hierarchy, !args.get(NO_SPLIT)).cells(cells));
    return Value.SUCCESS;
  }
}
