package dev.gatesmith.timing;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.CriticalRange;
import dev.gatesmith.constraints.PathGroup;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The weights and critical ranges of a design's path groups. */
final class PathGroups {
  private final Map<String, Timer.Group> groups = new TreeMap<>();
  private final float designRange;
  private final boolean areAlike;

  PathGroups(Constraints constraints) {
    List<CriticalRange> ranges = constraints.all(CriticalRange.class);
    designRange = ranges.isEmpty() ? 0 : ranges.get(ranges.size() - 1).range();
    groups.put(PathGroup.DEFAULT, named(PathGroup.DEFAULT));
    constraints.clocks().forEach(clock -> groups.put(clock.name(), named(clock.name())));
    for (PathGroup given : constraints.all(PathGroup.class)) {
      Timer.Group old = named(given.name());
      groups.put(
          given.name(),
          new Timer.Group(
              given.name(),
              Objects.requireNonNullElse(given.weight(), old.weight()),
              Objects.requireNonNullElse(given.criticalRange(), old.criticalRange())));
    }
    areAlike =
        groups.values().stream()
            .allMatch(group -> group.weight() == 1 && group.criticalRange() == designRange);
  }

  /** Sorted by name. */
  List<Timer.Group> all() {
    return List.copyOf(groups.values());
  }

  Timer.Group named(String name) {
    Timer.Group group = groups.get(name);
    return group == null ? new Timer.Group(name, 1, designRange) : group;
  }

  /** A group with the weight and range of the worst path to an endpoint. */
  Timer.Group weighing(int pin, Propagator values) {
    Captures captures = values.captures;
    Timer.Group found = named(PathEnd.NO_GROUP);
    if (areAlike || !captures.isEndpoint(pin)) {
      return found;
    }
    Arrivals arrivals = values.arrivals;
    int node = values.graph.node(pin);
    float worst = Float.POSITIVE_INFINITY;
    captures.load(pin);
    for (int entry = arrivals.start(node); entry < arrivals.end(node); entry++) {
      for (int slot = 0; slot < 2 * captures.size(); slot++) {
        Captures.Capture capture = captures.get(slot >> 1);
        float slack =
            captures.required(capture, arrivals.tag(entry), slot & 1)
                - arrivals.arrival(entry, slot & 1);
        if (slack < worst) {
          worst = slack;
          found = named(captures.demand.verdict.group(capture.clockEdge));
        }
      }
    }
    return found;
  }
}
