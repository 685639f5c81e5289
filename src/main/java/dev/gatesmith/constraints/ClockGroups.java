package dev.gatesmith.constraints;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sets of clocks between which no path is timed. A lone set stands against all other clocks.
 *
 * @param name empty if it has none
 * @param allowsPaths whether the paths are timed all the same
 */
public record ClockGroups(
    String name, Relation relation, List<List<Point>> groups, boolean allowsPaths)
    implements Directive {

  /** Why the clocks are apart. The timer treats all three alike. */
  public enum Relation {
    ASYNCHRONOUS,
    LOGICALLY_EXCLUSIVE,
    PHYSICALLY_EXCLUSIVE;

    /** Such as {@code -asynchronous}. */
    public String flag() {
      return "-" + name().toLowerCase(Locale.ROOT);
    }
  }

  /** The position of the first set that holds a clock; else 1 if there is a lone set, or -1. */
  public int groupOf(String clock) {
    var point = new Point.OfClock(clock);
    for (int index = 0; index < groups.size(); index++) {
      if (groups.get(index).contains(point)) {
        return index;
      }
    }
    return groups.size() == 1 ? 1 : -1;
  }

  /** Null if nothing is left to keep apart. */
  @Nullable ClockGroups without(Point clock) {
    List<List<Point>> left =
        groups.stream()
            .map(group -> group.stream().filter(each -> !each.equals(clock)).toList())
            .filter(group -> !group.isEmpty())
            .toList();
    return left.size() < Math.min(2, groups.size())
        ? null
        : new ClockGroups(name, relation, left, allowsPaths);
  }

  @Override
  public ClockGroups mapPoints(UnaryOperator<Point> change) {
    return new ClockGroups(
        name,
        relation,
        groups.stream().map(group -> Point.map(group, change)).toList(),
        allowsPaths);
  }

  @Override
  public void write(SdcText out) {
    out.command(
        "set_clock_groups",
        name.isEmpty() ? "" : "-name " + out.word(name),
        relation.flag(),
        allowsPaths ? "-allow_paths" : "",
        groups.stream()
            .map(group -> "-group " + out.objects(group))
            .collect(Collectors.joining(" ")));
  }
}
