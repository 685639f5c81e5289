package dev.gatesmith.report;

import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.OperatingConditions;
import dev.gatesmith.liberty.WireLoad;
import dev.gatesmith.timing.PathEnd;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.timing.TimingPath;
import java.util.Comparator;
import java.util.List;

/** The text of {@code report_timing}. */
public final class TimingReport {
  /** How much of each path is shown. */
  public enum Detail {
    FULL,
    /** Only the first and the last points. */
    SHORT,
    /** The points, without the required time. */
    ONLY,
    /** One row for each endpoint. */
    END
  }

  /** The rows and columns that are shown. */
  public record Layout(
      Detail detail,
      boolean inputPins,
      boolean nets,
      boolean transitions,
      boolean capacitance,
      NumberStyle style) {}

  private TimingReport() {}

  /** The operating conditions and the wire model, which come before the paths. */
  public static String conditions(Timer timer, List<Library> libraries) {
    Library main = libraries.get(0);
    OperatingConditions conditions = main.defaultOperatingConditions();
    String text =
        "Operating Conditions: "
            + (conditions == null ? "nominal" : conditions.name())
            + "   Library: "
            + main.name()
            + "\nWire Load Model Mode: top\n\n";
    WireLoad model = timer.wireLoadModel().table();
    if (model == null) {
      return text;
    }
    Library home =
        libraries.stream()
            .filter(library -> library.wireLoads().containsValue(model))
            .findFirst()
            .orElse(main);
    var columns = new Columns(false, -21, -22, -20);
    return text
        + columns.row("  Des/Clust/Port", "Wire Load Model", "Library")
        + "  "
        + Columns.rule(48)
        + columns.row("  " + timer.netlist().top().name(), model.name(), home.name())
        + "\n";
  }

  public static String paths(Timer timer, List<TimingPath> paths, Layout layout) {
    return paths.isEmpty() ? "No paths.\n\n" : PathTable.render(timer, paths, layout);
  }

  /** One row for each end, worst first. */
  public static String ends(Timer timer, List<PathEnd> ends, NumberStyle style) {
    int width = style.width() + 4;
    var columns = new Columns(style.split(), -30, width, width + 2, width);
    var text = new StringBuilder(columns.row("Endpoint", "Path Delay  ", "Path Required", "Slack"));
    text.append(Columns.rule(32 + 3 * width));
    var labels = new PathLabels(timer.netlist());
    for (PathEnd end : ends.stream().sorted(Comparator.comparingDouble(PathEnd::slack)).toList()) {
      PathEnd.Check check = end.check();
      text.append(
          columns.row(
              labels.pin(end.pin()),
              style.time(end.arrival()) + " " + PathLabels.edgeLetter(end.edge()),
              check == null ? "" : style.time(check.required()),
              check == null ? "" : style.time(end.slack())));
    }
    return text.append('\n').toString();
  }
}
