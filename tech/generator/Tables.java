package generator;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** Writes Liberty tables, and the templates that hold their indices, from values in ps and fF. */
final class Tables {
  private static final double[] TRANSITIONS = {5, 20, 60, 180, 540};
  private static final double[] LOADS_PER_STRENGTH = {0.5, 2, 6, 18, 54};
  private static final double[] CHECK_TRANSITIONS = {5, 100, 540};

  private static final double[] ENERGY_TRANSITIONS = {0, 500};

  private Tables() {}

  static String templates(List<Integer> strengths) {
    var text = new StringBuilder();
    for (int strength : strengths) {
      text.append(
          template(
              "delay_x" + strength,
              "input_net_transition",
              TRANSITIONS,
              "total_output_net_capacitance",
              loads(strength)));
    }
    text.append("  power_lut_template (energy) {\n    variable_1 : input_transition_time;\n");
    text.append("    index_1 (%s);\n  }\n".formatted(row(ENERGY_TRANSITIONS, at -> at)));
    return text
        + template(
            "check",
            "related_pin_transition",
            CHECK_TRANSITIONS,
            "constrained_pin_transition",
            CHECK_TRANSITIONS);
  }

  /** A table over input transition and load. */
  static String delay(String kind, int strength, DoubleBinaryOperator value) {
    return table(kind, "delay_x" + strength, TRANSITIONS, loads(strength), value);
  }

  /** A table over the clock's transition and the data's. */
  static String check(String kind, DoubleBinaryOperator value) {
    return table(kind, "check", CHECK_TRANSITIONS, CHECK_TRANSITIONS, value);
  }

  /** The tables of both edges, from an energy in fJ that is linear in the input's transition. */
  static String energy(DoubleUnaryOperator value) {
    String values =
        Arrays.stream(ENERGY_TRANSITIONS)
            .mapToObj(at -> scaled(value.applyAsDouble(at), 5))
            .collect(Collectors.joining(","));
    return " rise_power (energy) { values (\"%1$s\"); } fall_power (energy) { values (\"%1$s\"); }"
        .formatted(values);
  }

  /** A time in ps as ns, or a capacitance in fF as pF. */
  static String scaled(double value, int decimals) {
    return decimal(value / 1000, decimals);
  }

  static String decimal(double value, int decimals) {
    return BigDecimal.valueOf(value)
        .setScale(decimals, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  private static String template(
      String name, String rowVariable, double[] rows, String columnVariable, double[] columns) {
    return """
          lu_table_template (%s) {
            variable_1 : %s;
            variable_2 : %s;
            index_1 (%s);
            index_2 (%s);
          }
        """
        .formatted(name, rowVariable, columnVariable, row(rows, at -> at), row(columns, at -> at));
  }

  private static String table(
      String kind, String template, double[] rows, double[] columns, DoubleBinaryOperator value) {
    String values =
        Arrays.stream(rows)
            .mapToObj(row -> row(columns, column -> value.applyAsDouble(row, column)))
            .collect(Collectors.joining(", "));
    return "        " + kind + " (" + template + ") { values (" + values + "); }\n";
  }

  private static String row(double[] points, DoubleUnaryOperator value) {
    return Arrays.stream(points)
        .mapToObj(point -> scaled(value.applyAsDouble(point), 4))
        .collect(Collectors.joining(",", "\"", "\""));
  }

  private static double[] loads(int strength) {
    return Arrays.stream(LOADS_PER_STRENGTH).map(load -> load * strength).toArray();
  }
}
