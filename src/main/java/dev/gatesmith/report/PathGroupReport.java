package dev.gatesmith.report;

import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.CriticalRange;
import dev.gatesmith.constraints.PathGroup;
import dev.gatesmith.constraints.PathSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The text of {@code report_path_group}. */
public final class PathGroupReport {
  /** A group's settings, with the range in ps. */
  public record Group(float weight, float criticalRange) {}

  private PathGroupReport() {}

  /** By name: the default group, each clock's, and those of {@code group_path}. */
  public static Map<String, Group> groups(Constraints constraints) {
    List<CriticalRange> ranges = constraints.all(CriticalRange.class);
    var plain = new Group(1, ranges.isEmpty() ? 0 : ranges.get(ranges.size() - 1).range());
    Map<String, Group> groups = new TreeMap<>(Map.of(PathGroup.DEFAULT, plain));
    constraints.clocks().forEach(clock -> groups.put(clock.name(), plain));
    for (PathGroup given : constraints.all(PathGroup.class)) {
      Group old = groups.getOrDefault(given.name(), plain);
      groups.put(
          given.name(),
          new Group(
              Objects.requireNonNullElse(given.weight(), old.weight()),
              Objects.requireNonNullElse(given.criticalRange(), old.criticalRange())));
    }
    return groups;
  }

  public static String render(Constraints constraints, NumberStyle style) {
    var columns = new Columns(style.split(), -24, style.width(), style.width());
    var text = new StringBuilder(columns.row("", "", "Critical"));
    text.append(columns.row("Group Name", "Weight", "Range"))
        .append(Columns.rule(24 + 2 * style.width()));
    groups(constraints)
        .forEach(
            (name, group) ->
                text.append(
                    columns.row(
                        name, style.plain(group.weight()), style.time(group.criticalRange()))));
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
