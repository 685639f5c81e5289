package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.TimingDerate;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The derating factors of one analysis. A set of factors is indexed by {@link #slot}. */
final class Derates {
  private static final int SLOTS = 4 * TimingDerate.Kind.values().length;

  /** The factors of the nets, and of the cells that have none of their own. */
  final float[] ofDesign = filled(1);

  /** These hold NaN where nothing is set. */
  private final Map<String, float[]> byCell = new HashMap<>();

  private final Map<String, float[]> byLibCell = new HashMap<>();
  private boolean isEmpty = true;

  Derates(Constraints constraints, Analysis analysis) {
    for (TimingDerate derate : constraints.all(TimingDerate.class)) {
      for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
        if (derate.cases().includes(analysis, edge)) {
          set(derate, edge);
        }
      }
    }
  }

  static int slot(TimingDerate.Kind kind, boolean isClock, int edge) {
    return 4 * kind.ordinal() + (isClock ? 2 : 0) + edge;
  }

  boolean isEmpty() {
    return isEmpty;
  }

  /** A cell's own factor beats its library cell's, then its blocks' from the inside out. */
  float[] of(FlatNetlist flat, int cell) {
    if (byCell.isEmpty() && byLibCell.isEmpty()) {
      return ofDesign;
    }
    String path = PinNames.cellPath(flat, cell);
    float[] factors = ofDesign;
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      factors = overlaid(factors, byCell.get(path.substring(0, slash)));
    }
    factors = overlaid(factors, byLibCell.get(PinMarks.libCellName(flat, cell)));
    return flat.origin(cell) == null ? factors : overlaid(factors, byCell.get(path));
  }

  private void set(TimingDerate derate, int edge) {
    isEmpty = false;
    float[] factors = ofDesign;
    if (derate.cell() instanceof Point.OfCell cell) {
      factors = byCell.computeIfAbsent(cell.path(), path -> filled(Float.NaN));
    } else if (!derate.libCell().isEmpty()) {
      factors = byLibCell.computeIfAbsent(derate.libCell(), name -> filled(Float.NaN));
    }
    if (derate.onClocks()) {
      factors[slot(derate.kind(), true, edge)] = derate.factor();
    }
    if (derate.onData()) {
      factors[slot(derate.kind(), false, edge)] = derate.factor();
    }
  }

  private static float[] overlaid(float[] below, float @Nullable [] above) {
    if (above == null) {
      return below;
    }
    float[] factors = new float[SLOTS];
    for (int slot = 0; slot < SLOTS; slot++) {
      factors[slot] = Float.isNaN(above[slot]) ? below[slot] : above[slot];
    }
    return factors;
  }

  private static float[] filled(float value) {
    float[] factors = new float[SLOTS];
    Arrays.fill(factors, value);
    return factors;
  }
}
