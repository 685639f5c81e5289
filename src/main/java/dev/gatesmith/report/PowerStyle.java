package dev.gatesmith.report;

import dev.gatesmith.liberty.PowerUnits;
import dev.gatesmith.liberty.Units;
import java.util.List;
import java.util.Locale;

/** How a power report shows its numbers: in the units of the main library. */
record PowerStyle(Units units, PowerUnits powerUnits) {
  private static final List<String> PREFIXES = List.of("f", "p", "n", "u", "m", "");
  private static final int MILLI = 4;

  /** The unit of dynamic power in mW: that of voltage squared, by capacitance, over time. */
  double dynamicUnit() {
    return powerUnits.voltage() * powerUnits.voltage() * units.capacitance() / units.time();
  }

  String dynamic(double milliwatts) {
    return number(milliwatts / dynamicUnit());
  }

  String leakage(double milliwatts) {
    return number(milliwatts / powerUnits.leakage());
  }

  String dynamicUnitName() {
    return unitName(dynamicUnit(), "W");
  }

  String leakageUnitName() {
    return unitName(powerUnits.leakage(), "W");
  }

  String unitLines() {
    return "Power-specific unit information :\n"
        + ("    Voltage Units = " + unitName(powerUnits.voltage() * 1e3, "V") + "\n")
        + ("    Capacitance Units = " + unitName(units.capacitance() * 1e-12, "f") + "\n")
        + ("    Time Units = " + unitName(units.time() * 1e-9, "s") + "\n")
        + ("    Dynamic Power Units = " + dynamicUnitName() + "    (derived from V,C,T units)\n")
        + ("    Leakage Power Units = " + leakageUnitName() + "\n\n");
  }

  /** A power under the prefix that suits it, such as {@code 30.0000 uW}. */
  static String withOwnPrefix(double milliwatts) {
    int prefix = prefixOf(milliwatts);
    return String.format(
        Locale.ROOT,
        "%8s %2s",
        Columns.fixed(scaled(milliwatts, prefix), 4),
        PREFIXES.get(prefix) + "W");
  }

  /** Keeps at least four digits, however small the number. */
  static String number(double value) {
    double size = Math.abs(value);
    return size == 0 || (size >= 0.1 && size < 1e5)
        ? Columns.fixed(value, 4)
        : String.format(Locale.ROOT, "%.4e", value);
  }

  static String percent(double part, double whole, int decimals) {
    return Columns.fixed(whole == 0 ? 0 : 100 * part / whole, decimals);
  }

  private static String unitName(double thousandths, String unit) {
    int prefix = prefixOf(thousandths);
    return Columns.fixed(scaled(thousandths, prefix), 3).replaceFirst("\\.?0+$", "")
        + PREFIXES.get(prefix)
        + unit;
  }

  private static int prefixOf(double thousandths) {
    int prefix = thousandths == 0 ? MILLI : PREFIXES.size() - 1;
    while (thousandths != 0 && prefix > 0 && Math.abs(scaled(thousandths, prefix)) < 1 - 1e-8) {
      prefix--;
    }
    return prefix;
  }

  private static double scaled(double thousandths, int prefix) {
    return thousandths * Math.pow(1000, MILLI - prefix);
  }
}
