package dev.gatesmith.report;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.GeneratedClock;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.timing.PulseWidths;
import dev.gatesmith.timing.Timer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;

/** The text of {@code report_clock}. */
public final class ClockReport {
  private ClockReport() {}

  /** As if no clock were generated or propagated. */
  public static String clocks(List<Clock> clocks, NumberStyle style) {
    return clocks(clocks, new Constraints(), style);
  }

  public static String clocks(List<Clock> clocks, Constraints constraints, NumberStyle style) {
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
          clock.waveform().stream()
              .map(time -> shortest(time, style))
              .collect(Collectors.joining(" ", "{", "}"));
      String sources =
          clock.sources().stream()
              .map(Terminal::toString)
              .collect(Collectors.joining(" ", "{", "}"));
      String attributes =
          (constraints.isPropagated(clock.name()) ? "p " : "")
              + (constraints.isGenerated(clock.name()) ? "G" : "");
      text.append(
          columns.row(
              clock.name(), style.time(clock.period()), "", waveform, attributes.strip(), sources));
    }
    List<String> names = clocks.stream().map(Clock::name).toList();
    List<GeneratedClock> generated = constraints.all(GeneratedClock.class);
    generated.removeIf(clock -> !names.contains(clock.name()));
    return text + Columns.rule(80) + (generated.isEmpty() ? "" : masters(generated, style));
  }

  private static String masters(List<GeneratedClock> clocks, NumberStyle style) {
    var columns = new Columns(style.split(), -20, -30, -30);
    var text =
        new StringBuilder(
            "\n"
                + columns.row("Generated Clock", "Master Source", "Master Clock")
                + Columns.rule(80));
    clocks.forEach(
        clock -> text.append(columns.row(clock.name(), clock.source().toString(), clock.master())));
    return text + Columns.rule(80);
  }

  /** The text of {@code report_min_pulse_width}. */
  public static String pulseWidths(Timer timer, List<PulseWidths.Check> checks, NumberStyle style) {
    if (checks.isEmpty()) {
      return "No pulse width to report.\n";
    }
    int width = style.width() + 2;
    var columns = new Columns(style.split(), -36, width, width, width, -2, -10);
    var text = new StringBuilder(columns.row("", "Required", "Actual"));
    text.append(columns.row("Pin", "pulse width", "pulse width", "Slack"))
        .append(Columns.rule(48 + 3 * width));
    for (PulseWidths.Check check : checks) {
      text.append(
          columns.row(
              timer.pinName(check.pin())
                  + (check.openingEdge() == Edge.RISE ? " (high)" : " (low)"),
              style.time(check.required()),
              style.time(check.actual()),
              style.time(check.slack()),
              "",
              check.slack() < 0 ? "(VIOLATED)" : "(MET)"));
    }
    return text.toString();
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
