package dev.gatesmith.flow.annotation;

import dev.gatesmith.liberty.Units;
import java.util.List;

/** What every SDF file that is written has: a header, and times in the unit that it names. */
final class SdfText {
  private static final List<String> UNITS = List.of("ps", "ns", "us");

  private final int exponent;
  private final double picoseconds;
  private final int digits;

  /** The unit is the library's, rounded to a power of ten. */
  SdfText(Units units, int digits) {
    exponent = (int) Math.max(0, Math.min(8, Math.round(Math.log10(units.time()))));
    picoseconds = Math.pow(10, exponent);
    this.digits = digits;
  }

  String header(String version, String design) {
    return """
        (DELAYFILE
          (SDFVERSION "%s")
          (DESIGN "%s")
          (PROGRAM "Gatesmith")
          (DIVIDER /)
          (TIMESCALE 1%s%s)
        """
        .formatted(version, quoted(design), "0".repeat(exponent % 3), UNITS.get(exponent / 3));
  }

  static String cell(String type, String instance) {
    String path = instance.isEmpty() ? "" : " " + instance;
    return "  (CELL\n    (CELLTYPE \"" + quoted(type) + "\")\n    (INSTANCE" + path + ")\n";
  }

  /** The typical value is the maximum. Where only one of the two is NaN, the other stands in. */
  String triple(float min, float max) {
    if (Float.isNaN(min) && Float.isNaN(max)) {
      return "()";
    }
    String high = Decimals.fixed((Float.isNaN(max) ? min : max) / picoseconds, digits);
    String low = Float.isNaN(min) ? high : Decimals.fixed(min / picoseconds, digits);
    return "(" + low + ":" + high + ":" + high + ")";
  }

  static String quoted(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"");
  }
}
