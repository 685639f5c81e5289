package dev.gatesmith.report;

import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.OperatingConditions;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.liberty.Units;
import dev.gatesmith.liberty.WireLoad;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The text of {@code report_lib} and {@code report_units}. */
public final class LibraryReport {
  private static final int DIGITS = 4;

  private LibraryReport() {}

  /** A library's units, each in its SI unit. */
  public static String units(Library library) {
    Units units = library.units();
    return "Units\n"
        + Columns.rule(45)
        + line("Time_unit", scaled(units.time() * 1e-12, "s"))
        + line("Capacitive_load_unit", scaled(units.capacitance() * 1e-15, "F"))
        + line("Resistance_unit", scaled(units.resistance() * 1e3, "Ohm"))
        + line("Voltage_unit", attribute(library, "voltage_unit"))
        + line("Current_unit", attribute(library, "current_unit"))
        + line("Leakage_power_unit", attribute(library, "leakage_power_unit"))
        + "\n";
  }

  /** A library's units, conditions and wire models. */
  public static String heading(Library library) {
    var text = new StringBuilder(line("Library", library.name()));
    text.append(line("File", library.fileName()))
        .append(line("Delay Model", attribute(library, "delay_model")))
        .append(line("Default Conditions", attribute(library, "default_operating_conditions")))
        .append(line("Default Wire Load", attribute(library, "default_wire_load")))
        .append('\n')
        .append(units(library));
    var columns = new Columns(false, -24, 13, 13, 13, 13);
    text.append("Operating Conditions:\n")
        .append(columns.row("Name", "Process", "Temperature", "Voltage", "Tree"))
        .append(Columns.rule(76));
    for (OperatingConditions set : new TreeMap<>(library.operatingConditions()).values()) {
      text.append(
          columns.row(
              set.name(),
              fixed(set.process()),
              fixed(set.temperature()),
              fixed(set.voltage()),
              set.treeType().name().toLowerCase(Locale.ROOT)));
    }
    text.append("\nWire Loading Models:\n")
        .append(columns.row("Name", "Resistance", "Capacitance", "Area", "Slope"))
        .append(Columns.rule(76));
    for (WireLoad model : new TreeMap<>(library.wireLoads()).values()) {
      text.append(
          columns.row(
              model.name(),
              fixed(model.resistance() / library.units().resistance()),
              fixed(model.capacitance() / library.units().capacitance()),
              fixed(model.area()),
              fixed(model.slope())));
    }
    return text.append('\n').toString();
  }

  /** A row for each cell. */
  public static String cells(
      List<LibCell> cells,
      Predicate<LibCell> dontTouch,
      Predicate<LibCell> dontUse,
      boolean split) {
    var columns = new Columns(split, -36, 13, -3, -10);
    var text =
        new StringBuilder(
            "Attributes:\n    d - dont_touch\n    n - noncombinational\n    u - dont_use\n\n");
    text.append(columns.row("Cell", "Area", "", "Attributes")).append(Columns.rule(62));
    for (LibCell cell : cells) {
      String marks =
          (dontTouch.test(cell) ? "d" : "")
              + (cell.isSequential() ? "n" : "")
              + (dontUse.test(cell) ? "u" : "");
      text.append(
          columns.row(cell.name(), fixed(cell.area()), "", String.join(", ", marks.split(""))));
    }
    return text + Columns.rule(62) + "Total " + cells.size() + " cells\n\n";
  }

  /** A row for each timing arc and check. */
  public static String arcs(List<LibCell> cells, boolean split) {
    var columns = new Columns(split, -26, -8, -8, -22, -14);
    var text = new StringBuilder(columns.row("Cell", "From", "To", "Type", "Sense"));
    text.append(Columns.rule(78));
    for (LibCell cell : cells) {
      for (TimingArc arc : cell.arcs()) {
        text.append(
            columns.row(
                cell.name(),
                cell.pin(arc.from()).name(),
                cell.pin(arc.to()).name(),
                arc.kind().name().toLowerCase(Locale.ROOT),
                arc.kind() == TimingArc.Kind.COMBINATIONAL
                    ? arc.sense().name().toLowerCase(Locale.ROOT)
                    : ""));
      }
    }
    return text.append('\n').toString();
  }

  /** Such as {@code 10ps}. */
  private static String scaled(double size, String unit) {
    List<String> prefixes = List.of("f", "p", "n", "u", "m", "", "k", "M");
    int step = (int) Math.floor(Math.log10(size) / 3 + 1e-6) + prefixes.indexOf("");
    step = Math.max(0, Math.min(prefixes.size() - 1, step));
    double count = size / Math.pow(1000, step - prefixes.indexOf(""));
    return new BigDecimal(count, MathContext.DECIMAL32).stripTrailingZeros().toPlainString()
        + prefixes.get(step)
        + unit;
  }

  private static String attribute(Library library, String name) {
    return library.attributes().getOrDefault(name, "N/A");
  }

  private static String line(String label, String value) {
    return String.format(Locale.ROOT, "%-22s: %s\n", label, value);
  }

  private static String fixed(double value) {
    return Columns.fixed(value, DIGITS);
  }
}
