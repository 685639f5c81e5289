package dev.gatesmith.report;

import dev.gatesmith.timing.Cone;
import dev.gatesmith.timing.Timer;
import java.util.BitSet;
import java.util.Locale;

/** The text of {@code report_transitive_fanin} and {@code report_transitive_fanout}. */
public final class TransitiveReport {
  private TransitiveReport() {}

  /** One root's network, as a table of wires and a table of cells for each level. */
  public static String render(Timer timer, int root, boolean forward, boolean split) {
    var roots = new BitSet();
    roots.set(root);
    Cone cone =
        forward
            ? Cone.fanout(timer, roots, Integer.MAX_VALUE)
            : Cone.fanin(timer, roots, Integer.MAX_VALUE);
    var text =
        new StringBuilder(forward ? "The fanout network of source " : "The fanin network of sink ");
    text.append(timer.pinName(root)).append(" is as follows:\n");
    var columns = new Columns(split, -26, -26, -18, -9);
    var labels = new PathLabels(timer.netlist());
    Cone.Step last = null;
    for (Cone.Step step : cone.steps()) {
      if (last == null || last.isWire() != step.isWire() || last.level() != step.level()) {
        text.append('\n')
            .append(
                step.isWire()
                    ? columns.row("Driver Pin", "Load Pin", "Type", "Sense")
                    : columns.row("Load Pin", "Driver Pin", "Type", "Sense"))
            .append(Columns.rule(78));
      }
      text.append(
          columns.row(
              timer.pinName(forward ? step.near() : step.far()),
              timer.pinName(forward ? step.far() : step.near()),
              step.isWire() ? "(net arc)" : labels.reference(step.far()),
              step.sense().name().toLowerCase(Locale.ROOT)));
      last = step;
    }
    return text.append('\n').toString();
  }
}
