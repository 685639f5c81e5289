package dev.gatesmith.report;

import dev.gatesmith.liberty.Library;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;

/** The lines that open every report. */
public final class Banner {
  private static final String RULE = "*".repeat(40) + "\n";

  private Banner() {}

  /** Gatesmith's release number. */
  public static String version() {
    String version = Banner.class.getPackage().getImplementationVersion();
    return version == null ? "development" : version;
  }

  /**
   * The banner, ending with an empty line.
   *
   * @param options the active options, such as {@code -max_paths 1}
   */
  public static String render(String kind, List<String> options, String designName) {
    return titled(kind, options, "Design : " + designName);
  }

  /** The banner of a report on a library. */
  public static String render(String kind, List<String> options, Library library) {
    return titled(kind, options, "Library: " + library.name());
  }

  private static String titled(String kind, List<String> options, String subject) {
    var text = new StringBuilder("Report : " + kind + "\n");
    options.forEach(option -> text.append("        ").append(option).append('\n'));
    return framed(text + subject + "\n");
  }

  /** Some lines, then the version and the date, between two rules. */
  static String framed(String heading) {
    return " \n"
        + RULE
        + heading
        + "Version: "
        + version()
        + "\nDate   : "
        + now()
        + "\n"
        + RULE
        + "\n";
  }

  /** The date and time, as reports give them. */
  public static String now() {
    var now = LocalDateTime.now();
    return String.format(
        Locale.ROOT,
        "%s %s %2d %02d:%02d:%02d %d",
        abbreviation(now.getDayOfWeek()),
        abbreviation(now.getMonth()),
        now.getDayOfMonth(),
        now.getHour(),
        now.getMinute(),
        now.getSecond(),
        now.getYear());
  }

  private static String abbreviation(Enum<?> word) {
    return word.name().charAt(0) + word.name().substring(1, 3).toLowerCase(Locale.ROOT);
  }
}
