package dev.gatesmith.flow.annotation;

import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.timing.TimingPath;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/**
 * The most time that a layout may take along a path.
 *
 * @param pins the leaf pins and ports, in order
 * @param edge at the first pin
 * @param limit in ps: the path's delay plus its slack
 */
public record PathBudget(int[] pins, int edge, double limit) {
  /** Of a constrained path. */
  public static PathBudget of(FlatNetlist flat, TimingPath path) {
    int[] pins =
        path.points().stream()
            .mapToInt(TimingPath.Point::pin)
            .filter(pin -> flat.kind(flat.cell(pin)) != FlatNetlist.Kind.BOUNDARY)
            .toArray();
    double delay = path.points().get(path.points().size() - 1).arrival() - path.first().arrival();
    return new PathBudget(pins, path.first().edge(), delay + path.end().slack());
  }

  /** The same path, with a limit of at least this. */
  public PathBudget atLeast(double least) {
    return new PathBudget(pins, edge, Math.max(limit, least));
  }

  /** Writes paths as SDF's path constraints. */
  public static void writeSdf(Timer timer, List<PathBudget> paths, String version, Writer out)
      throws IOException {
    var text = new SdfText(timer.units(), 3);
    var names = new Names(timer.netlist(), FlatNetlist.TOP);
    String design = timer.netlist().top().name();
    out.write(text.header(version, design) + SdfText.cell(design, ""));
    out.write(paths.isEmpty() ? "" : "    (TIMINGCHECK\n");
    for (PathBudget path : paths) {
      out.write("      (PATHCONSTRAINT");
      for (int pin : path.pins()) {
        out.write(" " + names.pin(pin, '/'));
      }
      out.write(" " + text.triple((float) path.limit(), (float) path.limit()) + ")\n");
    }
    out.write((paths.isEmpty() ? "" : "    )\n") + "  )\n)\n");
  }
}
