package dev.gatesmith.liberty;

import java.util.Map;

/** A library's units of voltage and leakage, as multiples of those used inside: V and mW. */
public record PowerUnits(double voltage, double leakage) {
  private static final Map<String, Double> VOLTAGES = Map.of("mv", 1e-3, "v", 1.0);
  private static final Map<String, Double> POWERS =
      Map.of("fw", 1e-12, "pw", 1e-9, "nw", 1e-6, "uw", 1e-3, "mw", 1.0, "w", 1e3);

  /** Those that the library leaves out are V and nW. */
  public static PowerUnits of(Library library) {
    return of(library.fileName(), library.attributes());
  }

  static PowerUnits of(String fileName, Map<String, String> attributes) {
    return new PowerUnits(
        size(fileName, attributes.getOrDefault("voltage_unit", "1V"), VOLTAGES),
        size(fileName, attributes.getOrDefault("leakage_power_unit", "1nW"), POWERS));
  }

  private static double size(String fileName, String unit, Map<String, Double> known) {
    double size = UnitsReader.size(unit, known);
    if (size <= 0) {
      throw LibertyMessages.BAD_VALUE
          .of("'" + fileName + "' has the unknown unit '" + unit + "'.")
          .exception();
    }
    return size;
  }
}
