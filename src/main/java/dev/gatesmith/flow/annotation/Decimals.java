package dev.gatesmith.flow.annotation;

import java.util.Locale;

/** Writes numbers quickly, whatever the locale. */
final class Decimals {
  private Decimals() {}

  static String fixed(double value, int digits) {
    double scaled = Math.abs(value) * Math.pow(10, digits);
    if (scaled > 1e18) {
      return String.format(Locale.ROOT, "%." + digits + "f", value);
    }
    long units = Math.round(scaled);
    var text = new StringBuilder(Long.toString(units));
    while (text.length() <= digits) {
      text.insert(0, '0');
    }
    if (digits > 0) {
      text.insert(text.length() - digits, '.');
    }
    return (value < 0 && units > 0 ? "-" : "") + text;
  }
}
