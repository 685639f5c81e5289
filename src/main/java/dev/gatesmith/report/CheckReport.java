package dev.gatesmith.report;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.MessageId;
import dev.gatesmith.netlist.check.LintMessages;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The summary table of {@code check_design}. */
public final class CheckReport {
  private record Row(String category, MessageId id, String label) {}

  private static final String PORTS = "Inputs/Outputs";
  private static final String CELLS = "Cells";
  private static final String NETS = "Nets";
  private static final List<Row> ROWS =
      List.of(
          new Row(PORTS, LintMessages.UNDRIVEN_OUTPUT, "Undriven outputs"),
          new Row(PORTS, LintMessages.UNCONNECTED_PORT, "Unconnected ports"),
          new Row(PORTS, LintMessages.FEED_THROUGH, "Feedthrough"),
          new Row(PORTS, LintMessages.SHORTED_OUTPUTS, "Shorted outputs"),
          new Row(PORTS, LintMessages.CONSTANT_OUTPUT, "Constant outputs"),
          new Row(CELLS, LintMessages.IDLE_CELL, "Cells do not drive"),
          new Row(CELLS, LintMessages.TIED_PIN, "Connected to power or ground"),
          new Row(CELLS, LintMessages.OPEN_INPUT, "Unconnected input pins"),
          new Row(NETS, LintMessages.UNLOADED_NET, "Unloaded nets"),
          new Row(NETS, LintMessages.UNDRIVEN_NET, "Undriven nets"),
          new Row(NETS, LintMessages.MULTIPLE_DRIVERS, "Multiple drivers"),
          new Row(NETS, LintMessages.COMBINATIONAL_LOOP, "Combinational loops"));

  private CheckReport() {}

  /** Empty if there is nothing to count. */
  public static String render(List<Diagnostic> findings) {
    Map<MessageId, Long> counts =
        findings.stream().collect(Collectors.groupingBy(Diagnostic::id, Collectors.counting()));
    var columns = new Columns(false, -62, 7);
    var body = new StringBuilder();
    for (String category : List.of(PORTS, CELLS, NETS)) {
      var rows = new StringBuilder();
      long total = 0;
      for (Row row : ROWS) {
        long count = counts.getOrDefault(row.id(), 0L);
        if (row.category().equals(category) && count > 0) {
          String label = "    " + row.label() + " (" + row.id().id() + ")";
          rows.append(columns.row(label, Long.toString(count)));
          total += count;
        }
      }
      if (total > 0) {
        body.append(body.isEmpty() ? "" : "\n");
        body.append(columns.row(category, Long.toString(total))).append(rows);
      }
    }
    if (body.isEmpty()) {
      return "";
    }
    return Banner.framed("check_design summary:\n")
        + new Columns(false, 23, 49).row("Name", "Total")
        + Columns.rule(80)
        + body
        + Columns.rule(80)
        + "\n";
  }
}
