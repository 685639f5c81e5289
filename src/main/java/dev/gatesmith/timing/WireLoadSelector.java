package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.MinBlockSize;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.WireLoadChoice;
import dev.gatesmith.constraints.WireLoadMode;
import dev.gatesmith.constraints.WireLoadSelection;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.WireLoad;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Picks the wire-load model of each scope, for one extreme. */
final class WireLoadSelector {
  private final FlatNetlist flat;
  private final Constraints constraints;
  private final @Nullable Library main;

  /** The user's models, by the prefix of their scope. */
  private final Map<String, WireLoad> chosen = new HashMap<>();

  private @Nullable WireLoadSelection selection;
  private double minBlockSize;

  WireLoadSelector(
      FlatNetlist flat, Constraints constraints, List<Library> libraries, Analysis extreme) {
    this.flat = flat;
    this.constraints = constraints;
    main = libraries.isEmpty() ? null : libraries.get(0);
    WireLoad ofTop = constraints.wireLoadModel();
    if (ofTop != null) {
      chosen.put("", ofTop);
    }
    // What is set for the longest paths also serves the shortest, unless they have their own.
    read(Analysis.MAX);
    if (extreme == Analysis.MIN) {
      read(Analysis.MIN);
    }
    for (MinBlockSize size : constraints.all(MinBlockSize.class)) {
      minBlockSize = size.area();
    }
  }

  /**
   * A scope without a model takes its parent's or, if that was picked by area, is picked so too.
   */
  List<@Nullable WireLoad> byScope() {
    int count = WireLoadMode.of(constraints) == WireLoadMode.Mode.TOP ? 1 : flat.scopes().size();
    WireLoad fallback = main == null || selection != null ? null : main.defaultWireLoad();
    List<@Nullable WireLoad> models = new ArrayList<>();
    boolean[] automatic = new boolean[count];
    double[] areas = fallback == null && !chosen.containsKey("") ? areas() : new double[0];
    for (int scope = 0; scope < count; scope++) {
      FlatNetlist.Scope place = flat.scopes().get(scope);
      WireLoad own = chosen.get(place.prefix());
      boolean isTop = scope == FlatNetlist.TOP;
      automatic[scope] = own == null && (isTop ? fallback == null : automatic[place.parent()]);
      if (automatic[scope]) {
        models.add(byArea(Math.max(areas[scope], minBlockSize)));
      } else {
        models.add(own != null ? own : isTop ? fallback : models.get(place.parent()));
      }
    }
    return models;
  }

  private void read(Analysis analysis) {
    for (WireLoadChoice choice : constraints.all(WireLoadChoice.class)) {
      if (analysis == Analysis.MAX ? choice.max() : choice.min()) {
        chosen.put(
            choice.cell() instanceof Point.OfCell cell ? cell.path() + "/" : "", choice.model());
      }
    }
    for (WireLoadSelection group : constraints.all(WireLoadSelection.class)) {
      if (analysis == Analysis.MAX ? group.max() : group.min()) {
        selection = group;
      }
    }
  }

  /** The area of each scope, with all that is under it. A parent comes before its children. */
  private double[] areas() {
    double[] areas = new double[flat.scopes().size()];
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      if (flat.kind(cell) == FlatNetlist.Kind.GATE) {
        areas[flat.scope(cell)] += flat.libCell(cell).area();
      }
    }
    for (int scope = areas.length - 1; scope > FlatNetlist.TOP; scope--) {
      areas[flat.scopes().get(scope).parent()] += areas[scope];
    }
    return areas;
  }

  private @Nullable WireLoad byArea(double area) {
    Library library = selection == null ? main : selection.library();
    if (library == null) {
      return null;
    }
    List<Library.AreaRange> ranges =
        selection == null
            ? library.wireLoadsByArea()
            : library.wireLoadSelections().getOrDefault(selection.group(), List.of());
    WireLoad model = null;
    for (Library.AreaRange range : ranges) {
      if (model == null || area >= range.minArea()) {
        model = library.wireLoads().get(range.wireLoad());
      }
    }
    return model;
  }
}
