package dev.gatesmith.report;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Lays out rows in fixed-width columns. A field that is too long for a left-aligned column pushes
 * the rest of its row to the next line, unless splitting is off.
 */
public final class Columns {
  private final boolean split;
  private final int[] widths;

  /** As in {@code printf}, a negative width aligns left. Widths include the gap between columns. */
  public Columns(boolean split, int... widths) {
    this.split = split;
    this.widths = widths.clone();
  }

  /** One row, with its newline and no trailing blanks. Fields may be empty, or left off the end. */
  public String row(String... fields) {
    var text = new StringBuilder();
    int lineStart = 0;
    int start = 0;
    for (int column = 0; column < fields.length; column++) {
      String field = fields[column];
      int width = Math.abs(widths[column]);
      if (!field.isEmpty()) {
        int used = text.length() - lineStart;
        if (split && column > 0 && widths[column - 1] < 0 && used >= start && used > 0) {
          lineStart = text.append('\n').length();
          used = 0;
        }
        int position = widths[column] < 0 ? start : start + width - field.length();
        text.append(" ".repeat(Math.max(position - used, used > 0 ? 1 : 0))).append(field);
      }
      start += width;
    }
    return text.append('\n').toString();
  }

  /** A line of dashes, with its newline. */
  public static String rule(int width) {
    return "-".repeat(width) + "\n";
  }

  /** A number with a fixed count of decimals, whatever the locale, and never as {@code -0.00}. */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return value < 0 ? "-inf" : "inf";
    }
    return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }
}
