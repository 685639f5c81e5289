package dev.gatesmith.flow.compile;

import dev.gatesmith.constraints.Annotation;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.NetLoad;
import dev.gatesmith.constraints.NetResistance;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Flattener;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.timing.PointFinder;
import java.util.List;

/** Drops the annotations that describe gates and wires which a compile replaces. */
final class StaleAnnotations {
  private StaleAnnotations() {}

  /** Only loads and resistances on nets that exist under a name of their own stay. */
  static Constraints drop(Hierarchy hierarchy, Constraints constraints, Diagnostics diagnostics) {
    List<Annotation> annotations = constraints.all(Annotation.class);
    if (annotations.isEmpty()) {
      return constraints;
    }
    FlatNetlist flat = Flattener.flatten(hierarchy);
    var finder =
        new PointFinder(
            flat,
            annotations.stream()
                .filter(StaleAnnotations::isOnNets)
                .flatMap(annotation -> annotation.points().stream())
                .toList());
    Constraints kept = constraints.copy();
    kept.revise(
        Annotation.class,
        annotation ->
            isOnNets(annotation)
                    && annotation.points().stream().allMatch(p -> lasts(flat, finder, p))
                ? annotation
                : null);
    int dropped = annotations.size() - kept.all(Annotation.class).size();
    if (dropped > 0) {
      diagnostics.report(
          CompileMessages.ANNOTATION_DROPPED.of(
              "Dropped %d annotation commands or files, as what they describe is replaced."
                  .formatted(dropped)));
    }
    return kept;
  }

  private static boolean isOnNets(Annotation annotation) {
    return annotation instanceof NetLoad || annotation instanceof NetResistance;
  }

  /** An invented name, such as n12, would pass to some other net. */
  private static boolean lasts(FlatNetlist flat, PointFinder finder, Point point) {
    int net = point instanceof Point.OfNet named ? finder.net(named) : Nets.OPEN;
    return net != Nets.OPEN
        && flat.localNet(net) != Nets.OPEN
        && flat.scopes().get(flat.netScope(net)).design().netName(flat.localNet(net)) != null;
  }
}
