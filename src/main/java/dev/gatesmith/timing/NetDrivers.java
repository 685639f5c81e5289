package dev.gatesmith.timing;

import dev.gatesmith.constraints.Drive;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Table;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.FlatNetlist;
import org.jspecify.annotations.Nullable;

/** What the delay models without tables need to know of the cells that drive a physical net. */
final class NetDrivers {
  private final TimingGraph graph;
  private final FlatNetlist flat;
  private final ScaledCells cells;

  /** For each segment, the cell outputs on the whole net that are never off. */
  private final int[] counts;

  private final float[] edgeRateGains;

  NetDrivers(TimingGraph graph) {
    this.graph = graph;
    flat = graph.flat;
    cells = graph.types.corner.cells();
    counts = new int[graph.netCapacity];
    edgeRateGains = new float[2 * graph.netCapacity];
  }

  /** The number of drivers among which this one's R C is divided. */
  int sharers(int driver) {
    int net = flat.net(driver);
    if (net < 0 || counts[net] < 2) {
      return 1;
    }
    LibCell cell = graph.models[flat.cell(driver)].libCell;
    return cell != null && cells.dividesDrive(cell) ? counts[net] : 1;
  }

  /** What each unit of wire delay adds to the edge rate at a load. Zero but under CMOS2. */
  float edgeRateGain(int net, int edge) {
    return net < 0 ? 0 : edgeRateGains[2 * net + edge];
  }

  /** Adds the segments whose drivers act differently now to {@code changed}. */
  void refresh(IdSet segments, @Nullable IdSet changed) {
    int count = 0;
    float rise = 0;
    float fall = 0;
    for (int index = 0; index < segments.size(); index++) {
      int first = flat.firstDriver(segments.get(index));
      for (int pin = first; pin != FlatNetlist.NONE; pin = flat.nextPin(pin)) {
        LibCell cell = graph.models[flat.cell(pin)].libCell;
        count += cell != null && cell.pin(flat.pinIndex(pin)).threeState() == null ? 1 : 0;
        rise = Math.max(rise, gainOf(pin, Edge.RISE));
        fall = Math.max(fall, gainOf(pin, Edge.FALL));
      }
    }
    for (int index = 0; index < segments.size(); index++) {
      int segment = segments.get(index);
      if (changed != null && counts[segment] != count) {
        changed.add(segment);
      }
      counts[segment] = count;
      edgeRateGains[2 * segment + Edge.RISE] = rise;
      edgeRateGains[2 * segment + Edge.FALL] = fall;
    }
  }

  /** That of a cell's output, or of the cell that drives a port from outside. */
  private float gainOf(int driver, int edge) {
    int cell = flat.cell(driver);
    if (cell < graph.environment.portCount()) {
      return graph.environment.port(cell).drives[edge] instanceof Drive.Cell outside
          ? gain(outside.cell(), outside.pin(), edge)
          : 0;
    }
    LibCell inside = graph.models[cell].libCell;
    return inside == null ? 0 : gain(inside, flat.pinIndex(driver), edge);
  }

  /** An output's {@code edge_rate_load} over the largest resistance of its arcs. */
  private float gain(LibCell cell, int output, int edge) {
    if (!cells.isCmos2(cell)) {
      return 0;
    }
    float resistance = 0;
    float ratePerLoad = 0;
    for (TimingArc arc : cells.of(cell).arcs()) {
      Table delay = arc.delay(edge);
      Table rate = arc.transition(edge);
      if (arc.to() == output && delay != null && rate != null) {
        resistance = Math.max(resistance, slopeOverLoad(delay));
        ratePerLoad = slopeOverLoad(rate);
      }
    }
    return resistance > 0 ? ratePerLoad / resistance : 0;
  }

  private static float slopeOverLoad(Table table) {
    float last = table.columns()[table.columns().length - 1];
    return last == 0 ? 0 : (table.lookup(0, last) - table.lookup(0, 0)) / last;
  }
}
