package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.GeneratedClock;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.ClockObject;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.PortObject;
import dev.gatesmith.timing.ClockQueries;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Commands that create and remove clocks. */
final class ClockCommands {
  private static final Option<String> NAME =
      Option.text("-name", "The clock's name; by default its first source's");
  private static final Option<Double> PERIOD = Option.number("-period", "The period").required();
  private static final Option<List<Double>> WAVEFORM =
      Option.numbers(
          "-waveform",
          "The times of the edges, rising and falling in turn; by default 0 and half the period");
  private static final Option<Boolean> ADD =
      Option.flag("-add", "Keep the other clocks on the same sources");
  private static final Option<ObjectQuery> SOURCES =
      Option.objects("sources", "Ports or pins; none for a virtual clock").optional();

  private static final Option<ObjectQuery> MASTER_PIN =
      Option.objects("-source", "A port or pin that the master clock reaches").required();
  private static final Option<ObjectQuery> MASTER =
      Option.objects("-master_clock", "The master, where several clocks reach the source");
  private static final Option<Integer> DIVIDE_BY =
      Option.integer("-divide_by", "Divide the master's frequency");
  private static final Option<Integer> MULTIPLY_BY =
      Option.integer("-multiply_by", "Multiply the master's frequency");
  private static final Option<Double> DUTY_CYCLE =
      Option.number("-duty_cycle", "The percentage of the period that is high");
  private static final Option<List<Double>> EDGES =
      Option.numbers(
          "-edges", "The master's edges, from 1, that make one period and start the next");
  private static final Option<List<Double>> EDGE_SHIFT =
      Option.numbers("-edge_shift", "A time to add to each of those edges");
  private static final Option<Boolean> INVERT = Option.flag("-invert", "Invert the result");
  private static final Option<Boolean> COMBINATIONAL =
      Option.flag("-combinational", "The master passes only gates, and keeps its frequency");
  private static final Option<ObjectQuery> TARGETS =
      Option.objects("targets", "The ports or pins at which the clock starts");

  private static final Option<Boolean> ALL = Option.flag("-all", "All of them");
  private static final Option<ObjectQuery> CLOCKS = Sdc.CLOCKS.optional();

  private ClockCommands() {}

  static Family family() {
    return Family.of(
        "Clocks",
        Command.of(
            "create_clock",
            "Create a clock",
            ClockCommands::createClock,
            NAME,
            PERIOD,
            WAVEFORM,
            ADD,
            Sdc.COMMENT,
            SOURCES),
        Command.of(
            "create_generated_clock",
            "Create a clock whose waveform follows from another's",
            ClockCommands::createGenerated,
            NAME,
            MASTER_PIN,
            MASTER,
            DIVIDE_BY,
            MULTIPLY_BY,
            DUTY_CYCLE,
            EDGES,
            EDGE_SHIFT,
            INVERT,
            COMBINATIONAL,
            ADD,
            Sdc.COMMENT,
            TARGETS),
        removeCommand("remove_clock", "Remove clocks, and what is set on them", ClockObject.CLASS),
        removeCommand("remove_generated_clock", "Remove generated clocks", ClockObject.GENERATED),
        SimpleGetter.command("get_generated_clocks", "generated clocks", ClockObject.GENERATED),
        Command.query(
            "all_clocks",
            "Return the current design's clocks",
            (shell, args) ->
                Value.collection(ClockObject.find(shell.database(), NamePattern.of("*")))));
  }

  private static Command removeCommand(String name, String summary, ObjectClass clocks) {
    return Command.of(name, summary, (shell, args) -> remove(shell, args, clocks), ALL, CLOCKS);
  }

  private static Value createClock(Shell shell, Args args) {
    List<Terminal> sources = args.has(SOURCES) ? sources(shell, args.get(SOURCES)) : List.of();
    String name = name(args, sources);
    double period = args.get(PERIOD);
    if (!(Sdc.picoseconds(shell, period) > 0 && Float.isFinite(Sdc.picoseconds(shell, period)))) {
      throw Sdc.invalid("The period of clock '" + name + "' must be a positive time.");
    }
    List<Double> edges = picoseconds(shell, args.find(WAVEFORM).orElse(List.of(0.0, period / 2)));
    double length = period * shell.database().units().time();
    List<Double> cycle = new ArrayList<>(edges);
    edges.stream().findFirst().ifPresent(first -> cycle.add(first + length));
    if (!Clock.isCycle(cycle)) {
      throw Sdc.invalid(
          "The waveform of clock '"
              + name
              + "' must be pairs of a rise and a later fall, all within one period.");
    }
    return Sdc.edit(
        shell,
        constraints -> {
          define(constraints, new Clock(name, length, sources).withWaveform(length, edges), args);
          regenerate(constraints);
        });
  }

  private static Value createGenerated(Shell shell, Args args) {
    List<Terminal> targets = sources(shell, args.get(TARGETS));
    String name = name(args, targets);
    GeneratedClock.Shape shape = shape(shell, args);
    List<ShellObject> found =
        shell.resolve(args.get(MASTER_PIN), PortObject.CLASS, PinObject.CLASS);
    if (found.size() > 1) {
      throw Sdc.invalid("'-source' takes one port or pin, not " + found.size() + ".");
    }
    Terminal source = Sdc.terminal(shell, found.get(0));
    var generated =
        new GeneratedClock(name, master(shell, args, source, name), source, targets, shape);
    return Sdc.edit(
        shell,
        constraints -> {
          define(constraints, new Clock(name, 1, targets), args);
          if (constraints.clock(generated.master()) == null) {
            throw Sdc.invalid("Clock '" + name + "' would replace its own master; use '-add'.");
          }
          constraints.add(generated);
          regenerate(constraints);
        });
  }

  private static String name(Args args, List<Terminal> sources) {
    if (!args.has(NAME) && (sources.isEmpty() || args.get(ADD))) {
      throw Sdc.invalid("A clock needs -name if it has no source, or if it is added with -add.");
    }
    return args.find(NAME).orElseGet(() -> sources.get(0).toString());
  }

  private static void define(Constraints constraints, Clock clock, Args args) {
    if (constraints.isGenerated(clock.name())) {
      constraints.removeIf(GeneratedClock.class, old -> old.name().equals(clock.name()));
    }
    if (!args.get(ADD)) {
      constraints.releaseClockSources(clock.sources(), clock.name());
    }
    constraints.putClock(clock);
  }

  /** Works out each generated clock's waveform, and lists every master before its clocks. */
  private static void regenerate(Constraints constraints) {
    List<GeneratedClock> waiting = constraints.all(GeneratedClock.class);
    if (!waiting.isEmpty()) {
      constraints.removeIf(GeneratedClock.class, old -> true);
    }
    while (!waiting.isEmpty()) {
      Set<String> unknown = waiting.stream().map(GeneratedClock::name).collect(Collectors.toSet());
      GeneratedClock next =
          waiting.stream()
              .filter(each -> !unknown.contains(each.master()))
              .findFirst()
              .orElseThrow(() -> Sdc.invalid("A clock cannot be generated from itself."));
      List<Double> cycle = next.cycle(Objects.requireNonNull(constraints.clock(next.master())));
      if (!Clock.isCycle(cycle)) {
        throw Sdc.invalid("The edges of generated clock '" + next.name() + "' are not in order.");
      }
      double period = cycle.remove(cycle.size() - 1) - cycle.get(0);
      constraints.putClock(
          Objects.requireNonNull(constraints.clock(next.name())).withWaveform(period, cycle));
      constraints.add(next);
      waiting.remove(next);
    }
  }

  private static GeneratedClock.Shape shape(Shell shell, Args args) {
    if (!args.get(COMBINATIONAL)) {
      args.exactlyOneOf(DIVIDE_BY, MULTIPLY_BY, EDGES);
    }
    args.atMostOneOf(COMBINATIONAL, MULTIPLY_BY, EDGES);
    args.atMostOneOf(DUTY_CYCLE, EDGES);
    int divideBy = args.find(DIVIDE_BY).orElse(1);
    int multiplyBy = args.find(MULTIPLY_BY).orElse(1);
    if (divideBy < 1 || multiplyBy < 1 || (args.get(COMBINATIONAL) && divideBy != 1)) {
      throw Sdc.invalid("A clock's factor must be at least 1, and just 1 with '-combinational'.");
    }
    double dutyCycle = args.find(DUTY_CYCLE).orElse(0.0);
    if (args.has(DUTY_CYCLE) && !(dutyCycle > 0 && dutyCycle < 100)) {
      throw Sdc.invalid("'-duty_cycle' must be between 0 and 100.");
    }
    List<Double> edges = args.find(EDGES).orElse(List.of());
    if (args.has(EDGES)
        && (edges.size() < 3
            || edges.size() % 2 == 0
            || edges.stream().anyMatch(edge -> edge < 1 || edge != edge.intValue()))) {
      throw Sdc.invalid("'-edges' takes an odd count of at least 3 whole numbers, from 1 up.");
    }
    List<Double> shifts = picoseconds(shell, args.find(EDGE_SHIFT).orElse(List.of()));
    if (args.has(EDGE_SHIFT) && shifts.size() != edges.size()) {
      throw Sdc.invalid("'-edge_shift' takes one time for each of '-edges'.");
    }
    return new GeneratedClock.Shape(
        divideBy,
        multiplyBy,
        dutyCycle,
        edges.stream().map(Double::intValue).toList(),
        shifts,
        args.get(INVERT),
        args.get(COMBINATIONAL));
  }

  private static String master(Shell shell, Args args, Terminal source, String name) {
    List<String> candidates = new ArrayList<>(Sdc.clocksFrom(shell, source));
    if (candidates.isEmpty()) {
      candidates.addAll(ClockQueries.clocksAt(shell.database().timer(), source));
    }
    candidates.remove(name);
    if (args.has(MASTER)) {
      String master = Sdc.clock(shell, args.get(MASTER));
      if (!candidates.contains(master)) {
        shell.report(
            SdcMessages.NOT_REACHED.at(
                shell.place(), "Master clock '" + master + "' does not reach '" + source + "'."));
      }
      return master;
    }
    if (candidates.size() != 1) {
      throw Sdc.invalid(
          (candidates.isEmpty() ? "No clock reaches '" : "Several clocks reach '")
              + source
              + (candidates.isEmpty()
                  ? "'; create the master first."
                  : "'; give '-master_clock'."));
    }
    return candidates.get(0);
  }

  private static List<Double> picoseconds(Shell shell, List<Double> times) {
    return times.stream().map(time -> time * shell.database().units().time()).toList();
  }

  private static List<Terminal> sources(Shell shell, ObjectQuery query) {
    return shell.resolve(query, PortObject.CLASS, PinObject.CLASS).stream()
        .map(object -> Sdc.terminal(shell, object))
        .toList();
  }

  private static Value remove(Shell shell, Args args, ObjectClass searched) {
    args.exactlyOneOf(ALL, CLOCKS);
    List<ShellObject> clocks =
        args.get(ALL)
            ? shell.resolveOrNone(new ObjectQuery(CLOCKS.name(), "*"), true, searched)
            : shell.resolve(args.get(CLOCKS), searched);
    return Sdc.edit(
        shell, constraints -> clocks.forEach(clock -> constraints.removeClock(clock.fullName())));
  }
}
