package dev.gatesmith.liberty;

/**
 * A lookup table in ps, with its axes in one fixed order whatever the library's template said:
 * (input transition, load) for delays and transitions; (related pin's transition, constrained pin's
 * transition) for checks. It interpolates inside and extrapolates outside, both linearly.
 */
public final class Table {
  private final float[] rows;
  private final float[] columns;
  private final float[] values;

  /** Takes rising breakpoints and row-major values. An unused axis has one breakpoint. */
  public Table(float[] rows, float[] columns, float[] values) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  public static Table constant(float value) {
    return new Table(new float[1], new float[1], new float[] {value});
  }

  public float lookup(float row, float column) {
    int r = segment(rows, row);
    int c = segment(columns, column);
    int at = r * columns.length + c;
    float across = columns.length > 1 ? (column - columns[c]) / (columns[c + 1] - columns[c]) : 0;
    int right = columns.length > 1 ? 1 : 0;
    float low = values[at] + across * (values[at + right] - values[at]);
    if (rows.length == 1) {
      return low;
    }
    at += columns.length;
    float high = values[at] + across * (values[at + right] - values[at]);
    return low + (row - rows[r]) / (rows[r + 1] - rows[r]) * (high - low);
  }

  /** The breakpoints of the first axis. The caller must not change them. */
  public float[] rows() {
    return rows;
  }

  /** The breakpoints of the second axis. The caller must not change them. */
  public float[] columns() {
    return columns;
  }

  /** The values, row by row. The caller must not change them. */
  public float[] values() {
    return values;
  }

  private static int segment(float[] axis, float value) {
    int index = 0;
    while (index < axis.length - 2 && value > axis[index + 1]) {
      index++;
    }
    return index;
  }
}
