package dev.gatesmith.timing;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.WireLoadMode;
import dev.gatesmith.liberty.OperatingConditions;
import dev.gatesmith.liberty.WireLoad;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Wires as the libraries' wire-load tables estimate them: by scope and fanout alone. */
public final class WireLoadModel implements WireModel {
  private final FlatNetlist flat;
  private final WireLoadMode.Mode mode;
  private final OperatingConditions.TreeType tree;
  private final @Nullable WireTable[] tables;
  private final boolean usesResistance;
  private final boolean hasDelay;
  private final boolean isCmos2;
  private final float[] rcCoefficients;

  /** Takes a model for each scope or, in mode {@code top}, only the first. */
  WireLoadModel(
      FlatNetlist flat,
      Constraints constraints,
      List<@Nullable WireLoad> models,
      OperatingConditions.TreeType tree,
      ScaledCells cells) {
    this.flat = flat;
    this.tree = tree;
    mode = WireLoadMode.of(constraints);
    tables = new WireTable[models.size()];
    Map<WireLoad, WireTable> made = new IdentityHashMap<>();
    for (int scope = 0; scope < tables.length; scope++) {
      WireLoad model = models.get(scope);
      if (model != null) {
        tables[scope] = made.computeIfAbsent(model, own -> new WireTable(own, cells.factors(own)));
      }
    }
    KFactors main = cells.mainFactors();
    isCmos2 = main.isCmos2();
    rcCoefficients = new float[] {main.rcCoefficient("rise"), main.rcCoefficient("fall")};
    usesResistance = constraints.options().usesWireResistance();
    hasDelay = usesResistance && !made.isEmpty() && tree != OperatingConditions.TreeType.BEST_CASE;
  }

  public WireLoadMode.Mode mode() {
    return mode;
  }

  public OperatingConditions.TreeType tree() {
    return tree;
  }

  /** The top design's. Null if wires are ideal. */
  public @Nullable WireLoad table() {
    return table(FlatNetlist.TOP);
  }

  /** The model of the nets in a scope. Null if they are ideal. */
  public @Nullable WireLoad table(int scope) {
    WireTable table = tables[tables.length == 1 ? 0 : scope];
    return table == null ? null : table.model;
  }

  @Override
  public float capacitance(int net, int fanout) {
    WireTable table = tableOf(net);
    return table == null ? 0 : table.capacitance(fanout);
  }

  /** The model's figure, whether or not it is to count. */
  float estimatedResistance(int net, int fanout) {
    WireTable table = tableOf(net);
    return table == null ? 0 : table.resistance(fanout);
  }

  /** Zero unless the models' resistance is to count. */
  float resistance(int net, int fanout) {
    return usesResistance ? estimatedResistance(net, fanout) : 0;
  }

  /** The area of a net's wire, in the library's unit. */
  float area(int net, int fanout) {
    WireTable table = tableOf(net);
    return table == null ? 0 : table.area(fanout);
  }

  @Override
  public boolean hasDelay() {
    return hasDelay;
  }

  @Override
  public float delay(int net, int fanout, float loadCapacitance, float allPinCapacitance) {
    return treeDelay(
        resistance(net, fanout),
        capacitance(net, fanout),
        fanout,
        loadCapacitance,
        allPinCapacitance);
  }

  /** The delay to one load of a wire with this resistance and capacitance. */
  float treeDelay(float resistance, float capacitance, int fanout, float ownPin, float allPins) {
    if (fanout == 0) {
      return 0;
    }
    return switch (tree) {
      case BEST_CASE -> 0;
      case BALANCED -> resistance / fanout * (capacitance / fanout + ownPin);
      case WORST_CASE -> (isCmos2 ? resistance / fanout : resistance) * (capacitance + allPins);
    };
  }

  /** The factor on a tree's delay. */
  float rcCoefficient(int edge) {
    return rcCoefficients[edge];
  }

  private @Nullable WireTable tableOf(int net) {
    return tables[tables.length == 1 ? 0 : flat.netScope(net)];
  }
}
