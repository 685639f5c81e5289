package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.Directive;
import dev.gatesmith.constraints.GatingMargin;
import dev.gatesmith.constraints.GatingMode;
import dev.gatesmith.constraints.MinPulseWidth;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.report.ClockReport;
import dev.gatesmith.report.NumberStyle;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.UsageException;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.CellObject;
import dev.gatesmith.shell.objects.ClockObject;
import dev.gatesmith.shell.objects.DesignObject;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.timing.PulseWidths;
import dev.gatesmith.timing.Timer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Commands for the checks that a library's registers do not bring with them. */
final class CheckCommands {
  private static final Option<Double> SETUP =
      Option.number("-setup", "How long before a pulse the enable must be steady");
  private static final Option<Double> HOLD =
      Option.number("-hold", "How long after a pulse it must stay so");
  private static final Option<Boolean> HIGH =
      Option.flag("-high", "Check the clock's high pulse, whatever the gate's function");
  private static final Option<Boolean> LOW =
      Option.flag("-low", "Check the clock's low pulse, whatever the gate's function");
  private static final Option<ObjectQuery> SUBJECTS =
      Option.objects("objects", "Clocks, cells or pins; by default the whole design").optional();
  private static final Option<ObjectQuery> GATES = Option.objects("objects", "Cells or pins");

  private static final Option<Boolean> HIGH_PULSE = Option.flag("-high", "Only the high pulse");
  private static final Option<Boolean> LOW_PULSE = Option.flag("-low", "Only the low pulse");
  private static final Option<Boolean> ALL_VIOLATORS =
      Option.flag("-all_violators", "Only the pulses that are too short");

  private CheckCommands() {}

  static Family family() {
    return Family.of(
        "Gating and pulse-width checks",
        Command.of(
            "set_clock_gating_check",
            "Set the margins of clock-gating checks",
            CheckCommands::setGating,
            SETUP,
            HOLD,
            Sdc.RISE,
            Sdc.FALL,
            HIGH,
            LOW,
            SUBJECTS),
        Command.of(
            "remove_clock_gating_check",
            "Undo set_clock_gating_check",
            CheckCommands::removeGating,
            SUBJECTS),
        Command.of(
            "set_disable_clock_gating_check",
            "Make no clock-gating checks at some gates",
            CheckCommands::disableGating,
            GATES),
        Command.of(
            "remove_disable_clock_gating_check",
            "Undo set_disable_clock_gating_check",
            CheckCommands::enableGating,
            GATES),
        Command.of(
            "set_min_pulse_width",
            "Set the shortest pulse that may reach a register",
            CheckCommands::setPulseWidth,
            HIGH_PULSE,
            LOW_PULSE,
            Sdc.TIME,
            SUBJECTS),
        Command.of(
            "remove_min_pulse_width",
            "Undo set_min_pulse_width",
            CheckCommands::removePulseWidth,
            HIGH_PULSE,
            LOW_PULSE,
            SUBJECTS),
        Command.of(
            "report_min_pulse_width",
            "Report the widths of clock pulses against their limits",
            CheckCommands::reportPulseWidths,
            ALL_VIOLATORS,
            TimingCommands.DIGITS,
            TimingCommands.NO_SPLIT));
  }

  private static Value setGating(Shell shell, Args args) {
    args.atMostOneOf(HIGH, LOW);
    boolean setsLevel = args.get(HIGH) || args.get(LOW);
    if (!setsLevel && !args.has(SETUP) && !args.has(HOLD)) {
      throw new UsageException(
          ShellMessages.MISSING_ARGUMENT, "One of '-setup', '-hold', '-high', '-low' is required.");
    }
    List<Directive> added = new ArrayList<>();
    for (Point subject : subjects(shell, args)) {
      if (setsLevel) {
        if (subject == null || subject instanceof Point.OfClock) {
          throw Sdc.invalid("'-high' and '-low' are for cells and pins.");
        }
        added.add(
            new GatingMode(subject, args.get(HIGH) ? GatingMode.Mode.HIGH : GatingMode.Mode.LOW));
      }
      for (Option<Double> check : List.of(SETUP, HOLD)) {
        Cases cases =
            Cases.ofFlags(check == SETUP, check == HOLD, args.get(Sdc.RISE), args.get(Sdc.FALL));
        args.find(check)
            .ifPresent(
                time -> added.add(new GatingMargin(subject, cases, Sdc.picoseconds(shell, time))));
      }
    }
    return Sdc.edit(shell, constraints -> added.forEach(constraints::add));
  }

  private static Value removeGating(Shell shell, Args args) {
    List<@Nullable Point> subjects = subjects(shell, args);
    return Sdc.remove(
        shell,
        constraints -> {
          constraints.removeIf(GatingMargin.class, old -> subjects.contains(old.subject()));
          constraints.removeIf(
              GatingMode.class,
              old -> old.mode() != GatingMode.Mode.DISABLED && subjects.contains(old.subject()));
        });
  }

  private static Value disableGating(Shell shell, Args args) {
    List<GatingMode> modes = disabled(shell, args);
    return Sdc.edit(shell, constraints -> modes.forEach(constraints::add));
  }

  private static Value enableGating(Shell shell, Args args) {
    List<GatingMode> modes = disabled(shell, args);
    return Sdc.remove(
        shell, constraints -> constraints.removeIf(GatingMode.class, modes::contains));
  }

  private static List<GatingMode> disabled(Shell shell, Args args) {
    return Points.of(shell, args.get(GATES), CellObject.CLASS, PinObject.CLASS).stream()
        .map(point -> new GatingMode(point, GatingMode.Mode.DISABLED))
        .toList();
  }

  private static Value setPulseWidth(Shell shell, Args args) {
    float width = Sdc.picoseconds(shell, Sdc.notNegative(args, Sdc.TIME));
    List<@Nullable Point> subjects = subjects(shell, args);
    return Sdc.edit(
        shell,
        constraints -> {
          for (Point subject : subjects) {
            pulses(args).forEach(edge -> constraints.add(new MinPulseWidth(subject, edge, width)));
          }
        });
  }

  private static Value removePulseWidth(Shell shell, Args args) {
    List<@Nullable Point> subjects = subjects(shell, args);
    return Sdc.remove(
        shell,
        constraints ->
            constraints.removeIf(
                MinPulseWidth.class,
                old ->
                    subjects.contains(old.subject()) && pulses(args).contains(old.openingEdge())));
  }

  private static Value reportPulseWidths(Shell shell, Args args) {
    NumberStyle style = TimingCommands.style(shell, args);
    Timer timer = shell.database().timer();
    boolean onlyViolators = args.get(ALL_VIOLATORS);
    List<PulseWidths.Check> checks =
        PulseWidths.of(timer).stream()
            .filter(check -> !onlyViolators || check.slack() < 0)
            .toList();
    return TimingCommands.print(
        shell,
        "min pulse width",
        onlyViolators ? List.of(ALL_VIOLATORS.name()) : List.of(),
        ClockReport.pulseWidths(timer, checks, style));
  }

  /** The edges that start the pulses meant. */
  private static List<Integer> pulses(Args args) {
    if (args.get(HIGH_PULSE).equals(args.get(LOW_PULSE))) {
      return List.of(Edge.RISE, Edge.FALL);
    }
    return List.of(args.get(HIGH_PULSE) ? Edge.RISE : Edge.FALL);
  }

  /** Null stands for the design. */
  private static List<@Nullable Point> subjects(Shell shell, Args args) {
    List<@Nullable Point> subjects = new ArrayList<>();
    if (!args.has(SUBJECTS)) {
      subjects.add(null);
      return subjects;
    }
    for (ShellObject object :
        shell.resolve(
            args.get(SUBJECTS),
            ClockObject.CLASS,
            CellObject.CLASS,
            PinObject.CLASS,
            DesignObject.CLASS)) {
      if (object instanceof DesignObject) {
        Sdc.requireCurrent(shell, object);
        subjects.add(null);
      } else {
        subjects.add(Points.of(shell, object));
      }
    }
    return subjects;
  }
}
