package dev.gatesmith.report;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.PathException;
import dev.gatesmith.constraints.PathPoints;
import dev.gatesmith.constraints.PathSet;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.SdcText;
import dev.gatesmith.diag.Place;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The text of {@code report_timing_requirements}. */
public final class ExceptionReport {
  private ExceptionReport() {}

  /** One row for each exception, in the order given. */
  public static String render(List<PathException> exceptions, NumberStyle style) {
    var columns = new Columns(style.split(), -18, -18, -18, -18, -18, -1);
    var text = new StringBuilder(columns.row("From", "Through", "To", "Setup", "Hold", "Set at"));
    text.append(Columns.rule(100));
    for (PathException exception : exceptions) {
      String demand = demand(exception, style);
      text.append(
          columns.row(
              points(exception.paths().from()),
              through(exception.paths()),
              points(exception.paths().to()),
              exception.cases().max() ? demand : "-",
              exception.cases().min() ? demand : "-",
              place(exception)));
    }
    return text.append('\n').toString();
  }

  /** Such as {@code top.sdc:4: set_false_path -from a}. */
  static String describe(PathException exception) {
    PathSet paths = exception.paths();
    String command =
        switch (exception.kind()) {
          case FALSE_PATH -> "set_false_path";
          case MULTICYCLE -> "set_multicycle_path";
          case DELAY -> exception.cases().max() ? "set_max_delay" : "set_min_delay";
        };
    return (exception.place() == null ? "" : place(exception) + ": ")
        + command
        + (paths.from() == null ? "" : " -from " + points(paths.from()))
        + (paths.through().isEmpty() ? "" : " -through " + through(paths))
        + (paths.to() == null ? "" : " -to " + points(paths.to()));
  }

  static String points(@Nullable PathPoints points) {
    if (points == null) {
      return "*";
    }
    String names =
        points.points().stream().map(ExceptionReport::name).collect(Collectors.joining(" "));
    return (points.points().size() == 1 ? names : "{" + names + "}")
        + SdcText.either(points.rise(), "(r)", points.fall(), "(f)");
  }

  static String through(PathSet paths) {
    return paths.through().isEmpty()
        ? "*"
        : paths.through().stream().map(ExceptionReport::points).collect(Collectors.joining(" > "));
  }

  private static String demand(PathException exception, NumberStyle style) {
    Cases cases = exception.cases();
    String demand =
        switch (exception.kind()) {
          case FALSE_PATH -> "FALSE";
          case MULTICYCLE ->
              "cycles="
                  + Math.round(exception.value())
                  + (exception.fromLaunch() ? "(start)" : "(end)");
          case DELAY -> (cases.max() ? "max=" : "min=") + style.time(exception.value());
        };
    return demand + SdcText.either(cases.rise(), "(r)", cases.fall(), "(f)");
  }

  private static String place(PathException exception) {
    Place place = exception.place();
    return place == null ? "" : place.fileName() + ":" + place.line();
  }

  private static String name(Point point) {
    if (point instanceof Point.OfCell cell) {
      return cell.path();
    }
    if (point instanceof Point.OfNet net) {
      return net.name().toString();
    }
    return point instanceof Point.OfClock clock ? clock.name() : point.toString();
  }
}
