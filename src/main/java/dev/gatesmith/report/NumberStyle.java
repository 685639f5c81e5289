package dev.gatesmith.report;

import dev.gatesmith.liberty.Units;

/**
 * How a timing report shows numbers and long names.
 *
 * @param split whether a long name pushes the rest of its row to the next line
 */
public record NumberStyle(Units units, int digits, boolean split) {
  String time(double picoseconds) {
    return plain(picoseconds / units.time());
  }

  String capacitance(double femtofarads) {
    return plain(femtofarads / units.capacitance());
  }

  String resistance(double kiloohms) {
    return plain(kiloohms / units.resistance());
  }

  String plain(double value) {
    return Columns.fixed(value, digits);
  }

  /** The width of a column of numbers, with its gap. */
  int width() {
    return Math.max(11, digits + 8);
  }
}
