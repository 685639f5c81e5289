package dev.gatesmith.report;

import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.PathGroup;
import dev.gatesmith.constraints.PathSet;
import dev.gatesmith.timing.Timer;

/** The text of {@code report_path_group}. */
public final class PathGroupReport {

  private PathGroupReport() {}

  public static String render(Timer timer, NumberStyle style) {
    Constraints constraints = timer.constraints();
    var columns = new Columns(style.split(), -24, style.width(), style.width());
    var text = new StringBuilder(columns.row("", "", "Critical"));
    text.append(columns.row("Group Name", "Weight", "Range"))
        .append(Columns.rule(24 + 2 * style.width()));
    timer
        .pathGroups()
        .forEach(
            group ->
                text.append(
                    columns.row(
                        group.name(),
                        style.plain(group.weight()),
                        style.time(group.criticalRange()))));
    var members = new Columns(style.split(), -20, -20, -20, -20);
    text.append('\n')
        .append(members.row("Group Name", "From", "Through", "To"))
        .append(Columns.rule(78));
    for (Clock clock : constraints.clocks()) {
      text.append(members.row(clock.name(), "*", "*", clock.name()));
    }
    for (PathGroup group : constraints.all(PathGroup.class)) {
      PathSet paths = group.paths();
      if (paths != null) {
        text.append(
            members.row(
                group.name(),
                ExceptionReport.points(paths.from()),
                ExceptionReport.through(paths),
                ExceptionReport.points(paths.to())));
      }
    }
    return text.append('\n').toString();
  }
}
