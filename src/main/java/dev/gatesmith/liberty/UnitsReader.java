package dev.gatesmith.liberty;

import java.util.Locale;
import java.util.Map;

/** Reads a library's units. Those that it leaves out are ns, pF and kOhm. */
final class UnitsReader {
  private static final Map<String, Double> TIMES =
      Map.of("fs", 1e-3, "ps", 1.0, "ns", 1e3, "us", 1e6);
  private static final Map<String, Double> CAPACITANCES =
      Map.of("af", 1e-3, "ff", 1.0, "pf", 1e3, "nf", 1e6);
  private static final Map<String, Double> RESISTANCES = Map.of("ohm", 1e-3, "kohm", 1.0);

  private UnitsReader() {}

  static Units read(Group library) {
    return new Units(
        unit(library, "time_unit", TIMES, "ns"),
        unit(library, "capacitive_load_unit", CAPACITANCES, "pf"),
        unit(library, "pulling_resistance_unit", RESISTANCES, "kohm"));
  }

  private static double unit(Group library, String name, Map<String, Double> known, String usual) {
    Group.Attribute attribute = library.find(name);
    if (attribute == null) {
      return known.getOrDefault(usual, 1.0);
    }
    double size = size(String.join("", attribute.values()), known);
    if (size <= 0) {
      throw library.badValue(attribute, "a number and a unit such as " + usual);
    }
    return size;
  }

  /** The size of a unit such as {@code 10ps}; zero where the text is none. */
  static double size(String unit, Map<String, Double> known) {
    String text = unit.trim().toLowerCase(Locale.ROOT);
    int split = text.length();
    while (split > 0 && Character.isLetter(text.charAt(split - 1))) {
      split--;
    }
    return count(text.substring(0, split)) * known.getOrDefault(text.substring(split), 0.0);
  }

  /** Zero where the text is no number. */
  static double count(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return 0;
    }
  }
}
