package dev.gatesmith.timing;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.PathException;
import dev.gatesmith.constraints.PathGroup;
import dev.gatesmith.constraints.PathSet;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The exceptions and path groups of a design, bound once for all its analyses. */
final class PathConstraints {
  final List<PathException> exceptions;
  final List<PathGroup> groups;

  private final Map<PathSet, BoundPaths> bound = new IdentityHashMap<>();

  PathConstraints(FlatNetlist flat, Constraints constraints) {
    exceptions = constraints.all(PathException.class);
    groups = constraints.all(PathGroup.class);
    List<PathSet> sets = new ArrayList<>();
    List<Point> points = new ArrayList<>();
    for (PathException exception : exceptions) {
      sets.add(exception.paths());
      points.addAll(exception.points());
    }
    for (PathGroup group : groups) {
      if (group.paths() != null) {
        sets.add(group.paths());
        points.addAll(group.points());
      }
    }
    if (!sets.isEmpty()) {
      var finder = new PointFinder(flat, points);
      sets.forEach(paths -> bound.put(paths, BoundPaths.of(paths, flat, finder)));
    }
  }

  BoundPaths bound(PathSet paths) {
    return Objects.requireNonNull(bound.get(paths));
  }
}
