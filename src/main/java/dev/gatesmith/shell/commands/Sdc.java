package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.Directive;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.ClockObject;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.PortObject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the constraint commands share: options, units, and the way they store a change. */
final class Sdc {
  static final Option<Boolean> MAX = Option.flag("-max", "Only for the longest paths");
  static final Option<Boolean> MIN = Option.flag("-min", "Only for the shortest paths");
  static final Option<Boolean> RISE = Option.flag("-rise", "Only for a rising signal");
  static final Option<Boolean> FALL = Option.flag("-fall", "Only for a falling signal");
  static final Option<ObjectQuery> PORTS = Option.objects("ports", "Ports of the current design");
  static final Option<Boolean> SETUP = Option.flag("-setup", "Only for setup checks");
  static final Option<Boolean> HOLD = Option.flag("-hold", "Only for hold checks");
  static final Option<String> COMMENT = Option.text("-comment", "").ignored();
  static final Option<Double> TIME = Option.number("time", "In the library's unit");
  static final Option<ObjectQuery> CLOCKS =
      Option.objects("clocks", "Clocks of the current design");
  static final String NOT_YET = "Not supported yet";

  private Sdc() {}

  static Cases cases(Args args) {
    return Cases.ofFlags(args.get(MAX), args.get(MIN), args.get(RISE), args.get(FALL));
  }

  /** Changes a copy of the current design's constraints, and stores it. */
  static Value edit(Shell shell, Consumer<Constraints> change) {
    Constraints changed = shell.database().constraints().copy();
    change.accept(changed);
    shell.database().setConstraints(changed);
    return Value.SUCCESS;
  }

  /** As {@link #edit}, for a change that removes directives; warns if it finds none. */
  static Value remove(Shell shell, Consumer<Constraints> change) {
    List<Directive> before = shell.database().constraints().all(Directive.class);
    edit(shell, change);
    if (before.equals(shell.database().constraints().all(Directive.class))) {
      shell.report(
          ExceptionMessages.NOTHING_TO_REMOVE.at(
              shell.place(), "No such constraint is set; nothing is removed."));
    }
    return Value.SUCCESS;
  }

  static void requireCurrent(Shell shell, ShellObject design) {
    if (!design.fullName().equals(shell.database().current().name())) {
      throw notSupported(
          "A constraint on design '" + design.fullName() + "', which is not the current one,");
    }
  }

  static float picoseconds(Shell shell, double time) {
    return (float) (time * shell.database().units().time());
  }

  static double notNegative(Args args, Option<Double> option) {
    if (args.get(option) < 0) {
      throw invalid("'" + option.name() + "' cannot be negative.");
    }
    return args.get(option);
  }

  /** The ports that the command names, without those of one direction, which are warned of. */
  static List<Terminal> ports(Shell shell, Args args, @Nullable Direction skipped) {
    return ports(shell, shell.resolve(args.get(PORTS), PortObject.CLASS), skipped);
  }

  static List<Terminal> ports(Shell shell, List<ShellObject> ports, @Nullable Direction skipped) {
    List<Terminal> terminals = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (ShellObject object : ports) {
      PortObject port = (PortObject) object;
      if (port.direction() == skipped) {
        others.add(port.fullName());
      } else {
        terminals.add(terminal(shell, port));
      }
    }
    if (!others.isEmpty()) {
      shell.report(
          SdcMessages.WRONG_DIRECTION.at(
              shell.place(),
              "Skipped "
                  + (skipped == Direction.INPUT ? "input" : "output")
                  + " port '"
                  + others.get(0)
                  + "'"
                  + (others.size() > 1 ? " and " + (others.size() - 1) + " more." : ".")));
    }
    return terminals;
  }

  /** The name of a port or a pin. */
  static Terminal terminal(Shell shell, ShellObject object) {
    String design =
        object instanceof PortObject port
            ? port.designName()
            : ((PinObject) object).cell().designName();
    if (!design.equals(shell.database().current().name())) {
      throw invalid(
          "'"
              + object.fullName()
              + "' belongs to design '"
              + design
              + "', which is not the current one.");
    }
    return object instanceof PortObject port ? port.terminal() : ((PinObject) object).terminal();
  }

  static List<Clock> clocks(Shell shell, ObjectQuery query) {
    List<Clock> clocks = new ArrayList<>();
    for (ShellObject object : shell.resolve(query, ClockObject.CLASS)) {
      Clock clock = shell.database().constraints().clock(object.fullName());
      if (clock == null) {
        throw invalid("The current design has no clock '" + object.fullName() + "'.");
      }
      clocks.add(clock);
    }
    return clocks;
  }

  /** The name of the one clock that an argument names. */
  static String clock(Shell shell, ObjectQuery query) {
    List<Clock> clocks = clocks(shell, query);
    if (clocks.size() > 1) {
      throw invalid("'" + query.argument() + "' takes one clock, not " + clocks.size() + ".");
    }
    return clocks.get(0).name();
  }

  /** The names of the clocks that start at a port or a pin. */
  static List<String> clocksFrom(Shell shell, Terminal source) {
    return shell.database().constraints().clocks().stream()
        .filter(clock -> clock.sources().contains(source))
        .map(Clock::name)
        .toList();
  }

  static Value changeClocks(Shell shell, ObjectQuery query, UnaryOperator<Clock> change) {
    List<Clock> clocks = clocks(shell, query);
    return edit(
        shell, constraints -> clocks.forEach(clock -> constraints.putClock(change.apply(clock))));
  }

  /** Fails the command if it was given one of these options. */
  static void refuse(Args args, Option<?>... options) {
    for (Option<?> option : options) {
      if (args.has(option)) {
        throw notSupported("Option '" + option.name() + "'");
      }
    }
  }

  static DiagnosticException notSupported(String subject) {
    return SdcMessages.NOT_SUPPORTED
        .of(subject + " is not supported yet; the constraint is not set.")
        .exception();
  }

  static DiagnosticException invalid(String text) {
    return SdcMessages.BAD_CONSTRAINT.of(text).exception();
  }
}
