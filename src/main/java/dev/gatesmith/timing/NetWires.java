package dev.gatesmith.timing;

import dev.gatesmith.constraints.WireLoadMode;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;

/**
 * The wire of each physical net, kept where it takes more than a fanout to know it: with
 * annotation, or when scopes have wire-load models of their own.
 */
final class NetWires {
  private static final int FIELDS = 4;
  private static final int RESISTANCE = 2;
  private static final int AREA = 3;

  private final FlatNetlist flat;
  private final WireLoadModel models;
  private final Annotations annotations;

  /** For each segment: the whole net's rise and fall capacitance, resistance and area. */
  private final float[] fields;

  /** For each segment, the one whose scope gives the model for further loads. */
  private final int[] homes;

  NetWires(TimingGraph graph, WireLoadModel models) {
    this.models = models;
    flat = graph.flat;
    annotations = graph.environment.annotations;
    fields = new float[FIELDS * graph.netCapacity];
    homes = new int[graph.netCapacity];
  }

  float capacitance(int net, int edge) {
    return fields[FIELDS * net + edge];
  }

  float resistance(int net) {
    return fields[FIELDS * net + RESISTANCE];
  }

  float area(int net) {
    return fields[FIELDS * net + AREA];
  }

  int home(int net) {
    return homes[net];
  }

  /**
   * Works out the wire of the physical net with these segments.
   *
   * @param isEstimated false if a port's load stands for the wire
   * @return whether the capacitance is still an estimate
   */
  boolean refresh(IdSet segments, int fanout, boolean isEstimated, float risePins, float fallPins) {
    int root = segments.get(0);
    for (int index = 1; index < segments.size(); index++) {
      // The segments hang together, so the first of their scopes encloses the others.
      root = flat.netScope(segments.get(index)) < flat.netScope(root) ? segments.get(index) : root;
    }
    boolean isSegmented = models.mode() == WireLoadMode.Mode.SEGMENTED;
    // Doubles hold these sums exactly, so the order of the segments leaves no trace.
    double capacitance = 0;
    double resistance = 0;
    double area = 0;
    for (int index = 0; index < (isSegmented ? segments.size() : 1); index++) {
      int piece = isSegmented ? segments.get(index) : root;
      int loads = isSegmented ? flat.loadCount(piece) : fanout;
      capacitance += isEstimated ? models.capacitance(piece, loads) : 0;
      resistance += isEstimated ? models.resistance(piece, loads) : 0;
      area += models.area(piece, loads);
    }
    float rise = annotations.wireCapacitance(segments, risePins);
    float fall = annotations.wireCapacitance(segments, fallPins);
    float setResistance = annotations.resistance(segments);
    for (int index = 0; index < segments.size(); index++) {
      int at = FIELDS * segments.get(index);
      fields[at + Edge.RISE] = Float.isNaN(rise) ? (float) capacitance : rise;
      fields[at + Edge.FALL] = Float.isNaN(fall) ? (float) capacitance : fall;
      fields[at + RESISTANCE] = Float.isNaN(setResistance) ? (float) resistance : setResistance;
      fields[at + AREA] = (float) area;
      homes[segments.get(index)] = isSegmented ? segments.get(index) : root;
    }
    return isEstimated && Float.isNaN(rise);
  }
}
