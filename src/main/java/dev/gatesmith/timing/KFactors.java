package dev.gatesmith.timing;

import dev.gatesmith.liberty.LibertyMessages;
import dev.gatesmith.liberty.OperatingConditions;
import dev.gatesmith.liberty.Table;
import dev.gatesmith.liberty.TimingArc;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How far one library's figures move from its nominal conditions to the chosen ones. */
final class KFactors {
  static final KFactors NONE = new KFactors(Map.of(), null);

  private final Map<String, String> attributes;
  private final @Nullable OperatingConditions conditions;

  KFactors(Map<String, String> attributes, @Nullable OperatingConditions conditions) {
    this.attributes = attributes;
    this.conditions = conditions;
  }

  /** The factor on a parameter such as {@code cell_rise} or {@code wire_cap}. */
  float of(String parameter) {
    if (conditions == null) {
      return 1;
    }
    return term(conditions.process(), "nom_process", "k_process_" + parameter)
        * term(conditions.voltage(), "nom_voltage", "k_volt_" + parameter)
        * term(conditions.temperature(), "nom_temperature", "k_temp_" + parameter);
  }

  TimingArc scale(TimingArc arc) {
    if (conditions == null) {
      return arc;
    }
    return new TimingArc(
        arc.from(),
        arc.to(),
        arc.kind(),
        arc.sense(),
        arc.when(),
        delay(arc.rise(), arc.kind(), "rise"),
        delay(arc.fall(), arc.kind(), "fall"),
        transition(arc.riseTransition(), "rise"),
        transition(arc.fallTransition(), "fall"));
  }

  private @Nullable Table delay(@Nullable Table table, TimingArc.Kind kind, String edge) {
    return switch (kind) {
      case COMBINATIONAL,
          THREE_STATE_ENABLE,
          THREE_STATE_DISABLE,
          RISING_EDGE,
          FALLING_EDGE,
          PRESET,
          CLEAR ->
          hasTables()
              ? times(table, of("cell_" + edge))
              : byTerm(table, of("intrinsic_" + edge), of("slope_" + edge), drive(edge));
      case SETUP_RISING, SETUP_FALLING, NON_SEQ_SETUP_RISING, NON_SEQ_SETUP_FALLING ->
          times(table, of("setup_" + edge));
      case HOLD_RISING, HOLD_FALLING, NON_SEQ_HOLD_RISING, NON_SEQ_HOLD_FALLING ->
          times(table, of("hold_" + edge));
      case RECOVERY_RISING, RECOVERY_FALLING -> times(table, of("recovery_" + edge));
      case REMOVAL_RISING, REMOVAL_FALLING -> times(table, of("removal_" + edge));
      default -> table;
    };
  }

  private @Nullable Table transition(@Nullable Table table, String edge) {
    return times(table, hasTables() ? of(edge + "_transition") : drive(edge));
  }

  boolean isCmos2() {
    return "cmos2".equals(attributes.get("delay_model"));
  }

  /** What CMOS2 multiplies a wire's delay by; 1 under the other models. */
  float rcCoefficient(String edge) {
    return isCmos2() ? number("default_rc_" + edge + "_coefficient", 1) : 1;
  }

  private boolean hasTables() {
    return attributes.getOrDefault("delay_model", "table_lookup").equals("table_lookup");
  }

  private float drive(String edge) {
    return "piecewise_cmos".equals(attributes.get("delay_model"))
        ? of(edge + "_pin_resistance")
        : of("drive_" + edge);
  }

  private static @Nullable Table times(@Nullable Table table, float factor) {
    if (table == null || factor == 1) {
      return table;
    }
    float[] values = table.values().clone();
    for (int at = 0; at < values.length; at++) {
      values[at] *= factor;
    }
    return new Table(table.rows(), table.columns(), values);
  }

  /** The older delay models are a sum of three terms, and each has its own factor. */
  private static @Nullable Table byTerm(
      @Nullable Table table, float onIntrinsic, float onSlope, float onDrive) {
    if (table == null) {
      return null;
    }
    float intrinsic = table.lookup(0, 0);
    float[] values = table.values().clone();
    for (int at = 0; at < values.length; at++) {
      float unloaded = table.lookup(table.rows()[at / table.columns().length], 0);
      values[at] =
          onIntrinsic * intrinsic
              + onSlope * (unloaded - intrinsic)
              + onDrive * (values[at] - unloaded);
    }
    return new Table(table.rows(), table.columns(), values);
  }

  private float term(float actual, String nominal, String factor) {
    return 1 + (actual - number(nominal, actual)) * number(factor, 0);
  }

  private float number(String attribute, float fallback) {
    String text = attributes.get(attribute);
    try {
      return text == null ? fallback : Float.parseFloat(text);
    } catch (NumberFormatException e) {
      throw LibertyMessages.UNSUPPORTED
          .of("The library attribute '" + attribute + "' is '" + text + "', which is no number.")
          .exception();
    }
  }
}
