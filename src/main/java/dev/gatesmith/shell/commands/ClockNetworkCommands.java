package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.ClockSense;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.PinLatency;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.PropagatedClock;
import dev.gatesmith.constraints.SourceLatency;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.ClockObject;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.PortObject;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Commands that say how long clocks take to reach their registers, and in what shape. */
final class ClockNetworkCommands {
  private static final Option<Boolean> SOURCE =
      Option.flag("-source", "The delay before the clock's source, not after it");
  private static final Option<Boolean> EARLY =
      Option.flag("-early", "Only the least source latency");
  private static final Option<Boolean> LATE = Option.flag("-late", "Only the most source latency");
  private static final Option<ObjectQuery> OF_CLOCKS =
      Option.objects("-clock", "At ports and pins, only for these clocks");
  private static final Option<ObjectQuery> OBJECTS =
      Option.objects("objects", "Clocks, ports or pins");
  private static final Option<ObjectQuery> STARTS =
      Option.objects("objects", "Clocks, or the ports and pins that they start at");

  private static final Option<Boolean> POSITIVE =
      Option.flag("-positive", "Pass only the clock that is not inverted");
  private static final Option<Boolean> NEGATIVE =
      Option.flag("-negative", "Pass only the inverted clock");
  private static final Option<Boolean> STOP = Option.flag("-stop_propagation", "Pass no clock");
  private static final Option<String> PULSE = Option.text("-pulse", Sdc.NOT_YET);
  private static final Option<SenseType> TYPE =
      Option.choice("-type", SenseType.CLOCK, "What the sense is of");
  private static final Option<ObjectQuery> SENSE_CLOCKS =
      Option.objects("-clocks", "Only for these clocks");
  private static final Option<ObjectQuery> PINS = Option.objects("pins", "Pins of clock networks");

  private enum SenseType {
    CLOCK
  }

  private ClockNetworkCommands() {}

  static Family family() {
    return Family.of(
        "Clock networks",
        Command.of(
            "set_clock_latency",
            "Set the delay of a clock",
            ClockNetworkCommands::setLatency,
            SOURCE,
            Sdc.MAX,
            Sdc.MIN,
            Sdc.RISE,
            Sdc.FALL,
            EARLY,
            LATE,
            OF_CLOCKS,
            Sdc.TIME,
            OBJECTS),
        Command.of(
            "remove_clock_latency",
            "Undo set_clock_latency",
            ClockNetworkCommands::removeLatency,
            SOURCE,
            OF_CLOCKS,
            OBJECTS),
        Command.of(
            "set_clock_transition",
            "Set an ideal clock's transition time at its registers",
            ClockNetworkCommands::setTransition,
            Sdc.MAX,
            Sdc.MIN,
            Sdc.RISE,
            Sdc.FALL,
            Sdc.TIME,
            Sdc.CLOCKS),
        Command.of(
            "remove_clock_transition",
            "Undo set_clock_transition",
            (shell, args) ->
                Sdc.changeClocks(shell, args.get(Sdc.CLOCKS), Clock::withoutTransition),
            Sdc.CLOCKS),
        Command.of(
            "set_propagated_clock",
            "Time clocks through their networks",
            (shell, args) -> propagate(shell, args, true),
            STARTS),
        Command.of(
            "remove_propagated_clock",
            "Make clocks ideal again",
            (shell, args) -> propagate(shell, args, false),
            STARTS),
        Command.of(
                "set_clock_sense",
                "Stop a clock, or one of its senses, at pins",
                ClockNetworkCommands::setSense,
                TYPE,
                POSITIVE,
                NEGATIVE,
                STOP,
                PULSE,
                SENSE_CLOCKS,
                PINS)
            .alias("set_sense"),
        Command.of(
                "remove_clock_sense",
                "Undo set_clock_sense",
                ClockNetworkCommands::removeSense,
                TYPE,
                SENSE_CLOCKS,
                PINS)
            .alias("remove_sense"));
  }

  private static Value setLatency(Shell shell, Args args) {
    if (!args.get(SOURCE) && (args.get(EARLY) || args.get(LATE))) {
      throw Sdc.invalid("'-early' and '-late' need '-source'.");
    }
    float time = Sdc.picoseconds(shell, args.get(Sdc.TIME));
    Cases cases = Sdc.cases(args);
    List<Point> points = latencyPoints(shell, args);
    return Sdc.edit(
        shell,
        constraints -> {
          for (Point point : points) {
            if (point instanceof Terminal pin) {
              clocksOrAny(shell, args, OF_CLOCKS)
                  .forEach(clock -> constraints.add(new PinLatency(pin, clock, cases, time)));
            } else if (args.get(SOURCE)) {
              boolean early = args.get(EARLY) || !args.get(LATE);
              boolean late = args.get(LATE) || !args.get(EARLY);
              setSourceLatency(
                  constraints, new SourceLatency((Point.OfClock) point, cases, early, late, time));
            } else {
              constraints.putClock(clock(constraints, point).withNetworkLatency(cases, time));
              constraints.removeIf(PropagatedClock.class, old -> old.clock().equals(point));
            }
          }
        });
  }

  /** The clock holds a latency that has no range; a directive overrides it. */
  private static void setSourceLatency(Constraints constraints, SourceLatency latency) {
    boolean isRange = latency.early() != latency.late();
    if (!isRange) {
      constraints.putClock(
          clock(constraints, latency.clock()).withSourceLatency(latency.cases(), latency.value()));
    }
    if (isRange
        || constraints.all(SourceLatency.class).stream()
            .anyMatch(old -> old.clock().equals(latency.clock()))) {
      constraints.add(latency);
    }
  }

  private static Value removeLatency(Shell shell, Args args) {
    List<Point> points = latencyPoints(shell, args);
    List<Point.@Nullable OfClock> clocks = clocksOrAny(shell, args, OF_CLOCKS);
    return Sdc.edit(
        shell,
        constraints -> {
          for (Point point : points) {
            if (point instanceof Point.OfClock) {
              constraints.putClock(clock(constraints, point).withoutLatency(args.get(SOURCE)));
            }
          }
          constraints.removeIf(
              SourceLatency.class, old -> args.get(SOURCE) && points.contains(old.clock()));
          constraints.removeIf(
              PinLatency.class,
              old ->
                  points.contains(old.pin())
                      && (!args.has(OF_CLOCKS) || clocks.contains(old.clock())));
        });
  }

  /** A source latency is always a clock's. */
  private static List<Point> latencyPoints(Shell shell, Args args) {
    if (!args.get(SOURCE)) {
      return Points.of(
          shell, args.get(OBJECTS), ClockObject.CLASS, PortObject.CLASS, PinObject.CLASS);
    }
    List<Point> clocks = new ArrayList<>(clocksStartingAt(shell, args.get(OBJECTS)));
    if (args.has(OF_CLOCKS)) {
      clocks.retainAll(clocksOrAny(shell, args, OF_CLOCKS));
    }
    if (clocks.isEmpty()) {
      throw Sdc.invalid("None of the clocks of '-clock' starts there.");
    }
    return clocks;
  }

  private static Value setTransition(Shell shell, Args args) {
    float time = Sdc.picoseconds(shell, Sdc.notNegative(args, Sdc.TIME));
    return Sdc.changeClocks(
        shell, args.get(Sdc.CLOCKS), clock -> clock.withTransition(Sdc.cases(args), time));
  }

  private static Value propagate(Shell shell, Args args, boolean isPropagated) {
    List<Point.OfClock> clocks = clocksStartingAt(shell, args.get(STARTS));
    return Sdc.edit(
        shell,
        constraints -> {
          constraints.removeIf(PropagatedClock.class, old -> clocks.contains(old.clock()));
          for (Point.OfClock name : isPropagated ? clocks : List.<Point.OfClock>of()) {
            Clock clock = clock(constraints, name);
            if (clock.sources().isEmpty()) {
              shell.report(
                  SdcMessages.APPROXIMATED.at(
                      shell.place(), "Virtual clock '" + clock.name() + "' stays ideal."));
            } else {
              constraints.putClock(clock.withoutLatency(false));
              constraints.add(new PropagatedClock(name));
            }
          }
        });
  }

  private static Value setSense(Shell shell, Args args) {
    Sdc.refuse(args, PULSE);
    args.exactlyOneOf(POSITIVE, NEGATIVE, STOP);
    List<Point> pins = Points.of(shell, args.get(PINS), PinObject.CLASS, PortObject.CLASS);
    return Sdc.edit(
        shell,
        constraints -> {
          for (Point.@Nullable OfClock clock : clocksOrAny(shell, args, SENSE_CLOCKS)) {
            pins.forEach(
                pin ->
                    constraints.add(
                        new ClockSense(
                            (Terminal) pin, clock, args.get(POSITIVE), args.get(NEGATIVE))));
          }
        });
  }

  private static Value removeSense(Shell shell, Args args) {
    List<Point> pins = Points.of(shell, args.get(PINS), PinObject.CLASS, PortObject.CLASS);
    List<Point.@Nullable OfClock> clocks = clocksOrAny(shell, args, SENSE_CLOCKS);
    return Sdc.remove(
        shell,
        constraints ->
            constraints.removeIf(
                ClockSense.class,
                old ->
                    pins.contains(old.pin())
                        && (!args.has(SENSE_CLOCKS) || clocks.contains(old.clock()))));
  }

  /** The clocks of an option; if it is left out, one null. */
  private static List<Point.@Nullable OfClock> clocksOrAny(
      Shell shell, Args args, Option<ObjectQuery> option) {
    List<Point.@Nullable OfClock> clocks = new ArrayList<>();
    if (args.has(option)) {
      Sdc.clocks(shell, args.get(option))
          .forEach(clock -> clocks.add(new Point.OfClock(clock.name())));
    } else {
      clocks.add(null);
    }
    return clocks;
  }

  private static List<Point.OfClock> clocksStartingAt(Shell shell, ObjectQuery query) {
    Set<Point.OfClock> clocks = new LinkedHashSet<>();
    for (Point point :
        Points.of(shell, query, ClockObject.CLASS, PortObject.CLASS, PinObject.CLASS)) {
      if (point instanceof Terminal pin) {
        List<String> names = Sdc.clocksFrom(shell, pin);
        if (names.isEmpty()) {
          throw Sdc.notSupported("This constraint on '" + pin + "', where no clock starts,");
        }
        names.forEach(name -> clocks.add(new Point.OfClock(name)));
      } else {
        clocks.add((Point.OfClock) point);
      }
    }
    return List.copyOf(clocks);
  }

  private static Clock clock(Constraints constraints, Point name) {
    return Objects.requireNonNull(constraints.clock(((Point.OfClock) name).name()));
  }
}
