package dev.gatesmith.report;

import dev.gatesmith.liberty.WireLoad;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** The text of {@code report_wire_load}. */
public final class WireLoadReport {
  private WireLoadReport() {}

  /** A model, and where it was found, such as {@code top (design)}. */
  public record Entry(WireLoad model, String location) {}

  public static String render(List<Entry> entries, NumberStyle style) {
    if (entries.isEmpty()) {
      return "No wire load specified.\n\n";
    }
    var text = new StringBuilder();
    var columns = new Columns(false, 10, style.width());
    for (Entry entry : entries) {
      WireLoad model = entry.model();
      text.append("Wire load model:   " + model.name() + "\n")
          .append("Location       :   " + entry.location() + "\n")
          .append(
              "Resistance     :   "
                  + shortest(model.resistance() / style.units().resistance())
                  + "\n")
          .append(
              "Capacitance    :   "
                  + shortest(model.capacitance() / style.units().capacitance())
                  + "\n")
          .append("Area           :   " + shortest(model.area()) + "\n")
          .append("Slope          :   " + shortest(model.slope()) + "\n")
          .append(columns.row("Fanout", "Length"))
          .append(Columns.rule(10 + style.width()));
      for (WireLoad.Length length : model.lengths()) {
        text.append(columns.row(shortest(length.fanout()), style.plain(length.length())));
      }
      text.append('\n');
    }
    return text.toString();
  }

  /** Figures for a unit of length are often too small for a fixed count of decimals. */
  private static String shortest(double value) {
    return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
