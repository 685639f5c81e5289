package dev.gatesmith.report;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.MessageId;
import dev.gatesmith.timing.Coverage;
import dev.gatesmith.timing.RegisterClocks;
import dev.gatesmith.timing.Timer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;

/** The checks of {@code check_timing}, in their order. */
public enum TimingCheck {
  LOOPS(CheckTimingMessages.LOOPS, "These combinational loops are each cut at their first pin"),
  NO_CLOCK(CheckTimingMessages.NO_CLOCK, "No clock reaches these register clock pins"),
  MULTIPLE_CLOCK(
      CheckTimingMessages.MULTIPLE_CLOCKS, "Several clocks reach these register clock pins"),
  NO_INPUT_DELAY(
      CheckTimingMessages.NO_INPUT_DELAY, "These input ports have no delay against a clock"),
  UNCONSTRAINED_ENDPOINTS(
      CheckTimingMessages.UNCONSTRAINED_ENDPOINTS,
      "These endpoints are not constrained for maximum delay"),
  IGNORED_EXCEPTIONS(CheckTimingMessages.IGNORED_EXCEPTIONS, "These exceptions have no effect");

  private final MessageId id;
  private final String finding;

  TimingCheck(MessageId id, String finding) {
    this.id = id;
    this.finding = finding;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A warning that names each object on a line of its own, or nothing if the check passes. */
  public Optional<Diagnostic> run(Timer timer) {
    List<String> names = find(timer);
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(id.of(finding + ".\n" + String.join("\n", names)));
  }

  private List<String> find(Timer timer) {
    var coverage = new Coverage(timer);
    return switch (this) {
      case LOOPS ->
          coverage.loops().stream().map(loop -> String.join(" ", names(timer, loop))).toList();
      case NO_CLOCK -> names(timer, clockPins(timer, clocks -> clocks == 0));
      case MULTIPLE_CLOCK -> names(timer, clockPins(timer, clocks -> clocks > 1));
      case NO_INPUT_DELAY -> names(timer, coverage.inputsWithoutDelay());
      case UNCONSTRAINED_ENDPOINTS -> names(timer, coverage.unconstrainedEndpoints());
      case IGNORED_EXCEPTIONS ->
          timer.ignoredExceptions().stream().map(ExceptionReport::describe).toList();
    };
  }

  private static List<Integer> clockPins(Timer timer, LongPredicate clockCount) {
    return new RegisterClocks(timer)
        .byClockPin().entrySet().stream()
            .filter(
                pin ->
                    clockCount.test(
                        pin.getValue().stream()
                            .map(RegisterClocks.Trigger::clock)
                            .distinct()
                            .count()))
            .map(Map.Entry::getKey)
            .toList();
  }

  private static List<String> names(Timer timer, List<Integer> pins) {
    return pins.stream().map(timer::pinName).toList();
  }
}
