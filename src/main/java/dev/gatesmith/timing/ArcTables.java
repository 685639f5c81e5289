package dev.gatesmith.timing;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.Table;
import dev.gatesmith.liberty.TimingArc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The delay and transition tables of all parallel arcs between two pins, on one common grid, so
 * that one search of each axis serves them all. Refining a grid leaves bilinear interpolation
 * exactly as it was. Each patch of the grid holds the four coefficients of each table.
 */
final class ArcTables {
  static final ArcTables NONE =
      new ArcTables(List.of(List.of(), List.of(), List.of(), List.of()), 1);

  private static final int COEFFICIENTS = 4;
  private static final int PER_ARC = 2 * COEFFICIENTS;
  private static final Table ZERO = Table.constant(0);

  private final float[] transitions;
  private final float[] loads;
  private final float[][] patches = new float[4][];
  private final int[] patchSizes = new int[4];

  /**
   * @param arcs for each {@link #turn}, the arcs that make it
   * @param sign scales every value, so that the worst is always the largest
   */
  ArcTables(List<List<TimingArc>> arcs, float sign) {
    float[] rows = {};
    float[] columns = {};
    for (int turn = 0; turn < 4; turn++) {
      for (Table table : tables(arcs.get(turn), turn & 1)) {
        rows = union(rows, table.rows());
        columns = union(columns, table.columns());
      }
    }
    transitions = rows.length == 0 ? new float[] {0, 1} : rows;
    loads = columns.length == 0 ? new float[] {0, 1} : columns;
    for (int turn = 0; turn < 4; turn++) {
      List<Table> tables = tables(arcs.get(turn), turn & 1);
      patchSizes[turn] = tables.size() * COEFFICIENTS;
      patches[turn] = new float[(transitions.length - 1) * (loads.length - 1) * patchSizes[turn]];
      for (int index = 0; index < tables.size(); index++) {
        fit(tables.get(index), sign, turn, index * COEFFICIENTS);
      }
    }
  }

  private ArcTables(ArcTables whole, int drivers) {
    transitions = whole.transitions;
    loads = whole.loads;
    for (int turn = 0; turn < 4; turn++) {
      patchSizes[turn] = whole.patchSizes[turn];
      float[] patch = whole.patches[turn].clone();
      for (int arc = 0; arc < patch.length; arc += PER_ARC) {
        for (int at = arc; at < arc + COEFFICIENTS; at++) {
          float share = patch[at + COEFFICIENTS] / drivers;
          patch[at] -= patch[at + COEFFICIENTS] - share;
          patch[at + COEFFICIENTS] = share;
        }
      }
      patches[turn] = patch;
    }
  }

  /** For the models whose delay includes the output's transition, which drivers divide. */
  ArcTables dividedAmong(int drivers) {
    return drivers == 1 ? this : new ArcTables(this, drivers);
  }

  /** Numbers the four pairs of an input edge and an output edge. */
  static int turn(int inputEdge, int outputEdge) {
    return 2 * inputEdge + outputEdge;
  }

  /**
   * Writes the worst delay of each turn from {@code delays[at]} on, or -infinity where no arc makes
   * it, and merges each output edge's transition into {@code worstTransitions}.
   */
  void evaluate(
      float riseIn,
      float fallIn,
      float riseLoad,
      float fallLoad,
      float[] delays,
      int at,
      float[] worstTransitions) {
    int riseRow = segment(transitions, riseIn);
    int fallRow = segment(transitions, fallIn);
    int riseColumn = segment(loads, riseLoad);
    int fallColumn = segment(loads, fallLoad);
    for (int turn = 0; turn < 4; turn++) {
      int size = patchSizes[turn];
      float delay = Float.NEGATIVE_INFINITY;
      if (size > 0) {
        int row = turn < 2 ? riseRow : fallRow;
        int column = (turn & 1) == Edge.RISE ? riseColumn : fallColumn;
        float down = (turn < 2 ? riseIn : fallIn) - transitions[row];
        float across = ((turn & 1) == Edge.RISE ? riseLoad : fallLoad) - loads[column];
        float[] c = patches[turn];
        float transition = worstTransitions[turn & 1];
        int first = (row * (loads.length - 1) + column) * size;
        for (int i = first; i < first + size; i += PER_ARC) {
          delay = Math.max(delay, c[i] + c[i + 1] * across + (c[i + 2] + c[i + 3] * across) * down);
          transition =
              Math.max(
                  transition, c[i + 4] + c[i + 5] * across + (c[i + 6] + c[i + 7] * across) * down);
        }
        worstTransitions[turn & 1] = transition;
      }
      delays[at + turn] = delay;
    }
  }

  /**
   * Counts the inner breakpoints below a value by sign bits, as a branch here is seldom guessed.
   */
  private static int segment(float[] axis, float value) {
    int index = 0;
    for (int point = 1; point < axis.length - 1; point++) {
      index += Float.floatToRawIntBits(axis[point] - value) >>> 31;
    }
    return index;
  }

  private void fit(Table table, float sign, int turn, int offset) {
    int width = loads.length;
    float[] grid = sample(table);
    float[] out = patches[turn];
    int at = offset;
    for (int row = 0; row + 1 < transitions.length; row++) {
      float height = transitions[row + 1] - transitions[row];
      for (int column = 0; column + 1 < width; column++, at += patchSizes[turn]) {
        float span = loads[column + 1] - loads[column];
        int corner = row * width + column;
        float top = (grid[corner + 1] - grid[corner]) / span;
        float bottom = (grid[corner + width + 1] - grid[corner + width]) / span;
        out[at] = sign * grid[corner];
        out[at + 1] = sign * top;
        out[at + 2] = sign * (grid[corner + width] - grid[corner]) / height;
        out[at + 3] = sign * (bottom - top) / height;
      }
    }
  }

  private float[] sample(Table table) {
    if (Arrays.equals(table.rows(), transitions) && Arrays.equals(table.columns(), loads)) {
      return table.values();
    }
    float[] grid = new float[transitions.length * loads.length];
    for (int at = 0; at < grid.length; at++) {
      grid[at] = table.lookup(transitions[at / loads.length], loads[at % loads.length]);
    }
    return grid;
  }

  /** The delay table and then the transition table of each arc. */
  private static List<Table> tables(List<TimingArc> arcs, int outputEdge) {
    List<Table> tables = new ArrayList<>();
    for (TimingArc arc : arcs) {
      tables.add(Objects.requireNonNull(arc.delay(outputEdge)));
      tables.add(Objects.requireNonNullElse(arc.transition(outputEdge), ZERO));
    }
    return tables;
  }

  private static float[] union(float[] known, float[] axis) {
    if (axis.length == 1 || Arrays.equals(known, axis)) {
      return known;
    }
    float[] all = Arrays.copyOf(known, known.length + axis.length);
    System.arraycopy(axis, 0, all, known.length, axis.length);
    Arrays.sort(all);
    int count = 0;
    for (float point : all) {
      if (count == 0 || point > all[count - 1]) {
        all[count++] = point;
      }
    }
    return Arrays.copyOf(all, count);
  }
}
