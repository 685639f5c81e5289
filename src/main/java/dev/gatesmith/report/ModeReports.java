package dev.gatesmith.report;

import dev.gatesmith.constraints.CaseAnalysis;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.timing.ModeFacts;
import dev.gatesmith.timing.PinNames;
import dev.gatesmith.timing.Timer;
import java.util.LinkedHashMap;
import java.util.Map;

/** The text of {@code report_case_analysis} and {@code report_disable_timing}. */
public final class ModeReports {
  private static final int WIDTH = 70;

  private ModeReports() {}

  /** With {@code all}, also lists the pins that the constants reach. */
  public static String cases(Timer timer, boolean all, boolean split) {
    Map<Terminal, String> set = new LinkedHashMap<>();
    timer
        .constraints()
        .all(CaseAnalysis.class)
        .forEach(one -> set.put(one.pin(), one.level().word()));
    String text = table("User case analysis value", set, split);
    if (!all) {
      return text;
    }
    Map<Terminal, String> reached = new LinkedHashMap<>();
    for (ModeFacts.Constant constant : new ModeFacts(timer).assumedConstants()) {
      reached.put(
          PinNames.terminal(timer.netlist(), constant.pin()), constant.isHigh() ? "1" : "0");
    }
    reached.keySet().removeAll(set.keySet());
    return text + table("Propagated value", reached, split);
  }

  public static String disabled(Timer timer, boolean split) {
    FlatNetlist flat = timer.netlist();
    var columns = new Columns(split, -36, -12, -12, -4);
    var text =
        new StringBuilder(
            """
            Flags:
                c - case analysis
                l - loop breaking
                p - propagated constant
                u - user-defined

            """);
    text.append(columns.row("Cell or Port", "From", "To", "Flag")).append(Columns.rule(WIDTH));
    for (ModeFacts.DeadArc arc : new ModeFacts(timer).deadArcs()) {
      Terminal from = PinNames.terminal(flat, arc.from());
      String to = PinNames.terminal(flat, arc.to()).bit().toString();
      text.append(
          arc.from() == arc.to()
              ? columns.row(from.toString(), "", "", flag(arc.reason()))
              : columns.row(from.cell(), from.bit().toString(), to, flag(arc.reason())));
    }
    return text.append('\n').toString();
  }

  private static String flag(ModeFacts.Reason reason) {
    return switch (reason) {
      case USER -> "u";
      case CASE_ANALYSIS -> "c";
      case CONSTANT -> "p";
      case LOOP -> "l";
    };
  }

  private static String table(String heading, Map<Terminal, String> values, boolean split) {
    var columns = new Columns(split, -40, -30);
    var text = new StringBuilder(columns.row("Pin name", heading)).append(Columns.rule(WIDTH));
    values.forEach((pin, value) -> text.append(columns.row(pin.toString(), value)));
    return text.append('\n').toString();
  }
}
