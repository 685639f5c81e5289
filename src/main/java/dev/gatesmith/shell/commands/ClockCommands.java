package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.netlist.Subdesign;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.CellObject;
import dev.gatesmith.shell.objects.ClockObject;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.PortObject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Commands that create clocks and describe their networks. */
final class ClockCommands {
  private static final Option<String> NAME =
      Option.text("-name", "The clock's name; by default its first source's");
  private static final Option<Double> PERIOD = Option.number("-period", "The period").required();
  private static final Option<List<Double>> WAVEFORM =
      Option.numbers(
          "-waveform",
          "The times of the rising and the falling edge; by default 0 and half the period");
  private static final Option<Boolean> ADD =
      Option.flag("-add", "Keep the other clocks on the same sources");
  private static final Option<String> COMMENT = Option.text("-comment", "").ignored();
  private static final Option<ObjectQuery> SOURCES =
      Option.objects("sources", "Input ports or cell outputs; none for a virtual clock").optional();

  private static final Option<Double> TIME = Option.number("time", "In the library's unit");
  private static final Option<ObjectQuery> CLOCKS =
      Option.objects("clocks", "Clocks of the current design");
  private static final Option<Boolean> SETUP = Option.flag("-setup", "Only for setup checks");
  private static final Option<Boolean> HOLD = Option.flag("-hold", "Only for hold checks");
  private static final Option<ObjectQuery> FROM = Option.objects("-from", Sdc.NOT_YET);
  private static final Option<ObjectQuery> TO = Option.objects("-to", Sdc.NOT_YET);
  private static final Option<ObjectQuery> CAPTURING =
      Option.objects("clocks", "The capturing clocks").optional();
  private static final Option<Boolean> SOURCE =
      Option.flag("-source", "The delay before the clock's source, not after it");
  private static final Option<Boolean> EARLY = Option.flag("-early", Sdc.NOT_YET);
  private static final Option<Boolean> LATE = Option.flag("-late", Sdc.NOT_YET);
  private static final Option<ObjectQuery> OF_CLOCK = Option.objects("-clock", Sdc.NOT_YET);

  private ClockCommands() {}

  static Family family() {
    return Family.of(
        "Clocks",
        Command.of(
            "create_clock",
            "Create an ideal clock",
            ClockCommands::createClock,
            NAME,
            PERIOD,
            WAVEFORM,
            ADD,
            COMMENT,
            SOURCES),
        Command.of(
            "set_clock_uncertainty",
            "Tighten the checks that a clock makes",
            ClockCommands::setUncertainty,
            SETUP,
            HOLD,
            FROM,
            TO,
            TIME,
            CAPTURING),
        Command.of(
            "set_clock_latency",
            "Set the delay of an ideal clock",
            ClockCommands::setLatency,
            SOURCE,
            Sdc.MAX,
            Sdc.MIN,
            Sdc.RISE,
            Sdc.FALL,
            EARLY,
            LATE,
            OF_CLOCK,
            TIME,
            CLOCKS),
        Command.of(
            "set_clock_transition",
            "Set an ideal clock's transition time at its registers",
            ClockCommands::setTransition,
            Sdc.MAX,
            Sdc.MIN,
            Sdc.RISE,
            Sdc.FALL,
            TIME,
            CLOCKS),
        Command.query(
            "all_clocks",
            "Return the current design's clocks",
            (shell, args) ->
                Value.collection(ClockObject.find(shell.database(), NamePattern.of("*")))));
  }

  private static Value createClock(Shell shell, Args args) {
    List<Terminal> sources = args.has(SOURCES) ? sources(shell, args.get(SOURCES)) : List.of();
    if (!args.has(NAME) && (sources.isEmpty() || args.get(ADD))) {
      throw Sdc.invalid("A clock needs -name if it has no source, or if it is added with -add.");
    }
    String name = args.find(NAME).orElseGet(() -> sources.get(0).toString());
    double period = args.get(PERIOD);
    if (!(Sdc.picoseconds(shell, period) > 0 && Float.isFinite(Sdc.picoseconds(shell, period)))) {
      throw Sdc.invalid("The period of clock '" + name + "' must be a positive time.");
    }
    List<Double> edges = args.find(WAVEFORM).orElse(List.of(0.0, period / 2));
    if (edges.size() > 2 && edges.size() % 2 == 0) {
      throw Sdc.notSupported("A waveform with several pulses");
    }
    if (edges.size() != 2
        || edges.get(1) <= edges.get(0)
        || edges.get(1) - edges.get(0) >= period) {
      throw Sdc.invalid(
          "The waveform of clock '"
              + name
              + "' must be a rise and a later fall, less than a period apart.");
    }
    double unit = shell.database().units().time();
    return Sdc.edit(
        shell,
        constraints -> {
          if (!args.get(ADD)) {
            constraints.releaseClockSources(sources, name);
          }
          constraints.putClock(
              new Clock(name, period * unit, edges.get(0) * unit, edges.get(1) * unit, sources));
        });
  }

  private static List<Terminal> sources(Shell shell, ObjectQuery query) {
    List<Terminal> sources = new ArrayList<>();
    for (ShellObject object : shell.resolve(query, PortObject.CLASS, PinObject.CLASS)) {
      if (object instanceof PortObject port && port.direction() == Direction.OUTPUT) {
        throw Sdc.notSupported("A clock on output port '" + port.fullName() + "'");
      }
      if (object instanceof PinObject pin && !drives(shell, pin)) {
        throw Sdc.notSupported("A clock on '" + pin.fullName() + "', which drives no net,");
      }
      sources.add(Sdc.terminal(shell, object));
    }
    return sources;
  }

  /** A hierarchical input drives the net inside. */
  private static boolean drives(Shell shell, PinObject pin) {
    CellObject.Location location = pin.cell().locate(shell.database());
    boolean isHierarchical = location != null && location.instance().type() instanceof Subdesign;
    return pin.direction() == Direction.OUTPUT
        || (isHierarchical && pin.direction() == Direction.INPUT);
  }

  private static Value setUncertainty(Shell shell, Args args) {
    Sdc.refuse(args, FROM, TO);
    args.exactlyOneOf(CAPTURING);
    Cases cases = Cases.ofFlags(args.get(SETUP), args.get(HOLD), false, false);
    float time = Sdc.picoseconds(shell, args.get(TIME));
    return change(shell, args.get(CAPTURING), clock -> clock.withUncertainty(cases, time));
  }

  private static Value setLatency(Shell shell, Args args) {
    Sdc.refuse(args, EARLY, LATE, OF_CLOCK);
    float time = Sdc.picoseconds(shell, args.get(TIME));
    return change(
        shell,
        args.get(CLOCKS),
        clock ->
            args.get(SOURCE)
                ? clock.withSourceLatency(Sdc.cases(args), time)
                : clock.withNetworkLatency(Sdc.cases(args), time));
  }

  private static Value setTransition(Shell shell, Args args) {
    float time = Sdc.picoseconds(shell, Sdc.notNegative(args, TIME));
    return change(shell, args.get(CLOCKS), clock -> clock.withTransition(Sdc.cases(args), time));
  }

  private static Value change(Shell shell, ObjectQuery query, UnaryOperator<Clock> change) {
    List<Clock> clocks = Sdc.clocks(shell, query);
    return Sdc.edit(
        shell, constraints -> clocks.forEach(clock -> constraints.putClock(change.apply(clock))));
  }
}
