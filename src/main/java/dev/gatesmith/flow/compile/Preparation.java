package dev.gatesmith.flow.compile;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.datapath.GateDissolver;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.flow.HeldPoints;
import dev.gatesmith.flow.LostWireModels;
import dev.gatesmith.mapping.TargetLibrary;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Primitive;
import dev.gatesmith.netlist.Subdesign;
import dev.gatesmith.netlist.Ungrouper;
import dev.gatesmith.netlist.Uniquifier;
import dev.gatesmith.sequential.RegisterMapper;
import dev.gatesmith.sequential.RegisterSweep;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Gets a hierarchy ready for logic optimisation: one design for each place, registers mapped. */
final class Preparation {
  private Preparation() {}

  /** The prepared hierarchy, the names of its designs that may be changed, and its constraints. */
  record Result(Hierarchy hierarchy, List<String> changeable, Constraints constraints) {}

  static Result prepare(
      Hierarchy linked,
      CompileSettings settings,
      CompileProgress progress,
      Diagnostics diagnostics) {
    Hierarchy kept = HeldPoints.mark(linked, settings.constraints());
    if (settings.ungroupAll()) {
      HeldPoints.warnOfKeptLevels(kept, diagnostics);
      kept = Ungrouper.ungroupAll(kept);
      LostWireModels.warn(linked, kept, settings.constraints(), diagnostics);
    }
    // Copies of one design share their marks until they are marked again.
    Hierarchy unique =
        Anchors.wrapOperators(HeldPoints.mark(Uniquifier.uniquify(kept), settings.constraints()));
    Map<String, String> prefixes = new LinkedHashMap<>();
    collectChangeable(unique, unique.top(), "", prefixes);
    var anchors = new Anchors(settings.target());
    TargetLibrary target = settings.target();
    var registers = new RegisterMapper(target.cells(), target.inverters().smallest().area());
    Map<String, Design> designs = new LinkedHashMap<>();
    for (Design design : unique.bottomUp()) {
      Design prepared = design;
      String prefix = prefixes.get(design.name());
      if (prefix != null) {
        progress.processing(design.name());
        prepared = protect(design, settings);

        prepared = GateDissolver.dissolve(prepared, target::isUsable);
        prepared = RegisterSweep.sweep(anchors.holdNets(prepared), diagnostics);
        prepared = registers.map(prepared, anchors.listener(prefix));
      }
      reportKept(prepared, prefix == null, diagnostics);
      designs.put(design.name(), prepared);
    }
    Design top = Objects.requireNonNull(designs.get(unique.top().name()));
    return new Result(
        new Hierarchy(top, designs),
        List.copyOf(prefixes.keySet()),
        anchors.follow(settings.constraints()));
  }

  /** Collects the path that precedes the cell names of each design that may be changed. */
  private static void collectChangeable(
      Hierarchy hierarchy, Design design, String prefix, Map<String, String> prefixes) {
    prefixes.put(design.name(), prefix);
    for (Instance instance : design.instances()) {
      if (instance.type() instanceof Subdesign type
          && !instance.attributes().isTrue(Attributes.DONT_TOUCH)
          && !hierarchy.design(type).attributes().isTrue(Attributes.DONT_TOUCH)) {
        collectChangeable(
            hierarchy, hierarchy.design(type), prefix + instance.name() + "/", prefixes);
      }
    }
  }

  /** Instances inherit {@code dont_touch} from their library cell. */
  private static Design protect(Design design, CompileSettings settings) {
    Design result = design.copy(design.name());
    result
        .instances()
        .replaceAll(
            instance ->
                instance.type() instanceof LibraryCell type
                        && settings.isDontTouch().test(type.cell())
                        && instance.attributes().get(Attributes.DONT_TOUCH) == null
                    ? instance.withAttributes(
                        instance.attributes().with(Attributes.DONT_TOUCH, "true"))
                    : instance);
    return result;
  }

  private static void reportKept(Design design, boolean frozen, Diagnostics diagnostics) {
    for (Instance instance : design.instances()) {
      boolean generic = instance.type() instanceof Operator || instance.type() instanceof Primitive;
      if (generic && (frozen || instance.attributes().isTrue(Attributes.DONT_TOUCH))) {
        diagnostics.report(
            CompileMessages.LEFT_UNMAPPED.at(
                instance.place(),
                "Design '%s' has logic under dont_touch that is not mapped, such as cell '%s'."
                    .formatted(design.name(), instance.name())));
        return;
      }
    }
  }
}
