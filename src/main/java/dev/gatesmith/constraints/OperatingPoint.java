package dev.gatesmith.constraints;

import dev.gatesmith.liberty.OperatingConditions;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The operating conditions of the longest and of the shortest paths; null for the library's. */
public record OperatingPoint(@Nullable Choice max, @Nullable Choice min, AnalysisType type)
    implements Directive {
  /** What holds until the user chooses. */
  public static final OperatingPoint DEFAULT =
      new OperatingPoint(null, null, AnalysisType.ON_CHIP_VARIATION);

  /** Conditions, and the name of the library that defines them. */
  public record Choice(String library, OperatingConditions conditions) {}

  /** How the slow and the fast corner are combined. */
  public enum AnalysisType {
    /** Everything is timed at the slow corner. */
    SINGLE,
    /** Setup is timed wholly at the slow corner, and hold at the fast one. */
    BC_WC,
    /** The capturing clock is timed at the other corner than the data. */
    ON_CHIP_VARIATION
  }

  /** The one that is in force. */
  public static OperatingPoint of(Constraints constraints) {
    List<OperatingPoint> all = constraints.all(OperatingPoint.class);
    return all.isEmpty() ? DEFAULT : all.get(all.size() - 1);
  }

  public @Nullable Choice choice(Analysis analysis) {
    return analysis == Analysis.MIN && min != null ? min : max;
  }

  @Override
  public OperatingPoint mapPoints(UnaryOperator<Point> change) {
    return this;
  }

  @Override
  public void write(SdcText out) {
    out.command(
        "set_operating_conditions",
        "-analysis_type " + type.name().toLowerCase(Locale.ROOT),
        min == null ? words(out, "-library ", "", max) : words(out, "-max_library ", "-max ", max),
        words(out, "-min_library ", "-min ", min));
  }

  private static String words(
      SdcText out, String libraryOption, String option, @Nullable Choice choice) {
    return choice == null
        ? ""
        : libraryOption
            + out.word(choice.library())
            + " "
            + option
            + out.word(choice.conditions().name());
  }
}
