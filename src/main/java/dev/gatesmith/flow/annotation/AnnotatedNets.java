package dev.gatesmith.flow.annotation;

import dev.gatesmith.constraints.Annotation;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.netlist.Nets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Keeps annotations with their nets while a hierarchy is rearranged. */
public final class AnnotatedNets {
  private AnnotatedNets() {}

  /**
   * Makes lasting the names that were only invented for display, such as n12, as ungrouping would
   * give them to other nets. With no annotation on a net, the hierarchy stays the same object.
   */
  public static Hierarchy fixNames(Hierarchy hierarchy, Constraints constraints) {
    if (constraints.all(Annotation.class).stream()
        .flatMap(annotation -> annotation.points().stream())
        .noneMatch(Point.OfNet.class::isInstance)) {
      return hierarchy;
    }
    Map<String, Design> designs = new LinkedHashMap<>(hierarchy.designs());
    for (Design design : hierarchy.bottomUp()) {
      NetNames names = NetNames.of(design);
      Design named = design.copy(design.name());
      for (int net = Nets.FIRST; net < design.netLimit(); net++) {
        if (names.isUsed(net) && !names.isPortNet(net)) {
          named.setNetName(net, names.name(net));
        }
      }
      designs.put(design.name(), named);
    }
    return new Hierarchy(Objects.requireNonNull(designs.get(hierarchy.top().name())), designs);
  }
}
