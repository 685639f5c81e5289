package dev.gatesmith.flow;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.WireLoadChoice;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Subdesign;
import java.util.LinkedHashSet;
import java.util.Set;

/** Tells of the wire-load models that went with the blocks they were set on. */
public final class LostWireModels {
  private LostWireModels() {}

  /** Takes the hierarchy as it was before ungrouping, and as it is after. */
  public static void warn(
      Hierarchy before, Hierarchy after, Constraints constraints, Diagnostics diagnostics) {
    Set<String> texts = new LinkedHashSet<>();
    for (WireLoadChoice choice : constraints.all(WireLoadChoice.class)) {
      if (choice.cell() instanceof Point.OfCell block
          && hasBlock(before, before.top(), block.path())
          && !hasBlock(after, after.top(), block.path())) {
        texts.add(
            "Cell '%s' is ungrouped and loses wire-load model '%s'; its nets take its parent's."
                .formatted(block.path(), choice.model().name()));
      }
    }
    texts.forEach(text -> diagnostics.report(DatabaseMessages.WIRE_MODEL_LOST.of(text)));
  }

  private static boolean hasBlock(Hierarchy hierarchy, Design design, String path) {
    for (Instance instance : design.instances()) {
      if (instance.type() instanceof Subdesign type) {
        String prefix = instance.name() + "/";
        if (path.equals(instance.name())
            || (path.startsWith(prefix)
                && hasBlock(hierarchy, hierarchy.design(type), path.substring(prefix.length())))) {
          return true;
        }
      }
    }
    return false;
  }
}
