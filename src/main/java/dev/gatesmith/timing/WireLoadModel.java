package dev.gatesmith.timing;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.OperatingConditions;
import dev.gatesmith.liberty.WireLoad;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Wires as a library's wire-load table estimates them: by fanout alone. */
public final class WireLoadModel implements WireModel {
  private static final int TABULATED_FANOUTS = 64;

  private final @Nullable WireLoad table;
  private final OperatingConditions.TreeType tree;
  private final float[] lengths = new float[TABULATED_FANOUTS];

  WireLoadModel(@Nullable WireLoad table, OperatingConditions.TreeType tree) {
    this.table = table;
    this.tree = tree;
    for (int fanout = 1; table != null && fanout < lengths.length; fanout++) {
      lengths[fanout] = interpolate(table, fanout);
    }
  }

  /** The user's model, else the main library's default, else its choice for the design's area. */
  static WireLoadModel select(FlatNetlist flat, Constraints constraints, List<Library> libraries) {
    WireLoad table = constraints.wireLoadModel();
    var tree = OperatingConditions.TreeType.BALANCED;
    if (!libraries.isEmpty()) {
      Library main = libraries.get(0);
      table = table != null ? table : main.defaultWireLoad();
      table = table != null ? table : selectByArea(flat, main);
      OperatingConditions conditions = main.defaultOperatingConditions();
      tree = conditions == null ? tree : conditions.treeType();
    }
    return new WireLoadModel(
        table,
        constraints.options().usesWireResistance() ? tree : OperatingConditions.TreeType.BEST_CASE);
  }

  /** Null if wires are ideal. */
  public @Nullable WireLoad table() {
    return table;
  }

  @Override
  public float capacitance(int net, int fanout) {
    return table == null ? 0 : length(table, fanout) * table.capacitance();
  }

  /** The area of a net's wire, in the library's unit. */
  float area(int fanout) {
    return table == null ? 0 : length(table, fanout) * table.area();
  }

  @Override
  public boolean hasDelay() {
    return table != null && tree != OperatingConditions.TreeType.BEST_CASE;
  }

  @Override
  public float delay(int net, int fanout, float loadCapacitance, float allPinCapacitance) {
    if (table == null || fanout == 0) {
      return 0;
    }
    float resistance = length(table, fanout) * table.resistance();
    float capacitance = capacitance(net, fanout);
    return switch (tree) {
      case BEST_CASE -> 0;
      case BALANCED -> resistance / fanout * (capacitance / fanout + loadCapacitance);
      case WORST_CASE -> resistance * (capacitance + allPinCapacitance);
    };
  }

  private float length(WireLoad model, int fanout) {
    return fanout < lengths.length ? lengths[fanout] : interpolate(model, fanout);
  }

  private static float interpolate(WireLoad model, int fanout) {
    WireLoad.Length below = null;
    for (WireLoad.Length entry : model.lengths()) {
      if (entry.fanout() >= fanout) {
        float slope =
            below == null
                ? model.slope()
                : (entry.length() - below.length()) / (entry.fanout() - below.fanout());
        return Math.max(0, entry.length() - (entry.fanout() - fanout) * slope);
      }
      below = entry;
    }
    return below == null
        ? fanout * model.slope()
        : below.length() + (fanout - below.fanout()) * model.slope();
  }

  private static @Nullable WireLoad selectByArea(FlatNetlist flat, Library library) {
    double area = 0;
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      area += flat.kind(cell) == FlatNetlist.Kind.GATE ? flat.libCell(cell).area() : 0;
    }
    WireLoad chosen = null;
    for (Library.AreaRange range : library.wireLoadsByArea()) {
      if (chosen == null || area >= range.minArea()) {
        chosen = library.wireLoads().get(range.wireLoad());
      }
    }
    return chosen;
  }
}
