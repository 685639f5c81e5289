package dev.gatesmith.report;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.WireLoadMode;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.OperatingConditions;
import dev.gatesmith.liberty.WireLoad;
import dev.gatesmith.logic.Satisfier;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.timing.Corner;
import dev.gatesmith.timing.Coverage;
import dev.gatesmith.timing.PathEnd;
import dev.gatesmith.timing.Sensitizer;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.timing.TimingPath;
import dev.gatesmith.timing.WireLoadModel;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The text of {@code report_timing}. */
public final class TimingReport {
  /** How much of each path is shown. */
  public enum Detail {
    FULL,
    /** Also the cells that a propagated clock passes. */
    FULL_CLOCK,
    /** The same, from the master of a generated clock. */
    FULL_CLOCK_EXPANDED,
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
      boolean attributes,
      NumberStyle style) {
    /** With no column of attributes. */
    public Layout(
        Detail detail,
        boolean inputPins,
        boolean nets,
        boolean transitions,
        boolean capacitance,
        NumberStyle style) {
      this(detail, inputPins, nets, transitions, capacitance, false, style);
    }
  }

  private TimingReport() {}

  /** The operating conditions and the wire model, which come before the paths. */
  public static String conditions(Timer timer, List<Library> libraries) {
    Corner corner = timer.corner(Analysis.MAX);
    Corner fast = timer.corner(Analysis.MIN);
    WireLoadModel wires = corner.wires();
    String text =
        "Operating Conditions: "
            + conditions(corner)
            + (conditions(fast).equals(conditions(corner))
                ? ""
                : "Min Operating Conditions: " + conditions(fast))
            + "Wire Load Model Mode: "
            + wires.mode().word()
            + "\n\n";
    var columns = new Columns(false, -21, -22, -20);
    Set<String> rows = new LinkedHashSet<>();
    List<FlatNetlist.Scope> scopes = timer.netlist().scopes();
    for (int scope = 0;
        scope < (wires.mode() == WireLoadMode.Mode.TOP ? 1 : scopes.size());
        scope++) {
      WireLoad model = wires.table(scope);
      if (model != null) {
        Library home =
            libraries.stream()
                .filter(library -> library.wireLoads().containsValue(model))
                .findFirst()
                .orElse(libraries.get(0));
        rows.add(columns.row("  " + scopes.get(scope).design().name(), model.name(), home.name()));
      }
    }
    if (rows.isEmpty()) {
      return text;
    }
    return text
        + columns.row("  Des/Clust/Port", "Wire Load Model", "Library")
        + "  "
        + Columns.rule(48)
        + String.join("", rows)
        + "\n";
  }

  private static String conditions(Corner corner) {
    OperatingConditions conditions = corner.conditions();
    return (conditions == null ? "nominal" : conditions.name())
        + "   Library: "
        + corner.conditionsLibrary()
        + "\n";
  }

  public static String paths(Timer timer, List<TimingPath> paths, Layout layout) {
    return paths.isEmpty() ? "No paths.\n\n" : PathTable.render(timer, paths, layout);
  }

  /** The paths, each with a vector that sensitises it, or the news that there is none. */
  public static String justified(Timer timer, List<TimingPath> paths, Layout layout) {
    var sensitizer = new Sensitizer(timer);
    var labels = new PathLabels(timer.netlist());
    return paths.isEmpty()
        ? paths(timer, paths, layout)
        : PathTable.render(
            timer, paths, layout, path -> justification(sensitizer.justify(path), path, labels));
  }

  private static String justification(
      Sensitizer.Verdict verdict, TimingPath path, PathLabels labels) {
    if (verdict.outcome() != Satisfier.Outcome.SATISFIED) {
      return verdict.outcome() == Satisfier.Outcome.IMPOSSIBLE
          ? "  (Path is false)\n\n"
          : "  (Path is too hard to justify)\n\n";
    }
    Map<Integer, String> edges = new HashMap<>();
    path.points().forEach(point -> edges.put(point.pin(), PathLabels.edgeLetter(point.edge())));
    var columns = new Columns(false, -56, 2);
    var text = new StringBuilder("  True-delay Input Vector\n  " + Columns.rule(59));
    for (Sensitizer.Setting setting : verdict.vector()) {
      text.append(
          columns.row(
              "  " + labels.pin(setting.pin()),
              edges.getOrDefault(setting.pin(), setting.value() ? "1" : "0")));
    }
    return text.append('\n').toString();
  }

  /** The pins around each combinational loop. */
  public static String loops(Timer timer) {
    var labels = new PathLabels(timer.netlist());
    var text = new StringBuilder();
    for (List<Integer> loop : new Coverage(timer).loops()) {
      text.append("  Loop, cut at ")
          .append(timer.pinName(loop.get(0)))
          .append("\n\n  Point\n  ")
          .append(Columns.rule(59));
      loop.forEach(pin -> text.append("  ").append(labels.pin(pin)).append('\n'));
      text.append('\n');
    }
    return text.isEmpty() ? "No loops.\n\n" : text.toString();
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
