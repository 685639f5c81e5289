package dev.gatesmith.power;

import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.LibertyMessages;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.OperatingConditions;
import java.util.HashMap;
import java.util.Map;

/** What a library's k-factors make of a cell's power under some operating conditions. */
record PowerScaling(double internal, double leakage) {
  static final PowerScaling NONE = new PowerScaling(1, 1);

  static PowerScaling of(LibCell cell, Library library, OperatingConditions conditions) {
    Map<String, String> factors = new HashMap<>(library.attributes());
    factors.putAll(cell.scalingFactors());
    return new PowerScaling(
        factor(factors, "internal_power", conditions),
        factor(factors, "cell_leakage_power", conditions));
  }

  private static double factor(
      Map<String, String> factors, String quantity, OperatingConditions at) {
    return term(factors, "k_process_" + quantity, "nom_process", at.process())
        * term(factors, "k_volt_" + quantity, "nom_voltage", at.voltage())
        * term(factors, "k_temp_" + quantity, "nom_temperature", at.temperature());
  }

  private static double term(
      Map<String, String> factors, String factor, String nominal, double actual) {
    return 1 + number(factors, factor, 0) * (actual - number(factors, nominal, actual));
  }

  private static double number(Map<String, String> factors, String name, double fallback) {
    String text = factors.get(name);
    try {
      return text == null ? fallback : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw LibertyMessages.BAD_VALUE
          .of("'" + name + "' needs a number, not '" + text + "'.")
          .exception();
    }
  }
}
