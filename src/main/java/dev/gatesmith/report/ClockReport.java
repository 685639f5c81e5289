package dev.gatesmith.report;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.Edge;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;

/** The text of {@code report_clock}. */
public final class ClockReport {
  private ClockReport() {}

  public static String clocks(List<Clock> clocks, NumberStyle style) {
    var columns = new Columns(style.split(), -11, style.width() - 1, -3, -20, -10, -20);
    var text =
        new StringBuilder(
            """
        Attributes:
            d - dont_touch_network
            f - fix_hold
            p - propagated_clock
            G - generated_clock

        """);
    text.append(columns.row("Clock", "Period", "", "Waveform", "Attrs", "Sources"))
        .append(Columns.rule(80));
    for (Clock clock : clocks) {
      String waveform =
          "{" + shortest(clock.rise(), style) + " " + shortest(clock.fall(), style) + "}";
      String sources =
          clock.sources().stream()
              .map(Terminal::toString)
              .collect(Collectors.joining(" ", "{", "}"));
      text.append(columns.row(clock.name(), style.time(clock.period()), "", waveform, "", sources));
    }
    return text.append(Columns.rule(80)).toString();
  }

  /** The latency, uncertainty and transition time of each clock. */
  public static String skew(List<Clock> clocks, NumberStyle style) {
    int width = style.width() + 2;
    var columns = new Columns(style.split(), -15, width, width, width, width, width);
    var text = new StringBuilder("\n");
    text.append(columns.row("", "Rise", "Fall", "Hold", "Setup", "Max"));
    text.append(columns.row("Object", "Delay", "Delay", "Uncertainty", "Uncertainty", "Transition"))
        .append(Columns.rule(15 + 5 * width));
    for (Clock clock : clocks) {
      float transition =
          Math.max(
              clock.transition().getOr(Analysis.MAX, Edge.RISE, 0f),
              clock.transition().getOr(Analysis.MAX, Edge.FALL, 0f));
      text.append(
          columns.row(
              clock.name(),
              style.time(clock.latency(Analysis.MAX, Edge.RISE)),
              style.time(clock.latency(Analysis.MAX, Edge.FALL)),
              style.time(clock.uncertainty().getOr(Analysis.MIN, Edge.RISE, 0f)),
              style.time(clock.uncertainty().getOr(Analysis.MAX, Edge.RISE, 0f)),
              style.time(transition)));
    }
    return text.toString();
  }

  private static String shortest(double picoseconds, NumberStyle style) {
    return new BigDecimal(picoseconds / style.units().time(), MathContext.DECIMAL32)
        .stripTrailingZeros()
        .toPlainString();
  }
}
