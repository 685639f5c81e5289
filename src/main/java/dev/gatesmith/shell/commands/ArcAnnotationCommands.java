package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.AnnotatedArcs;
import dev.gatesmith.constraints.ArcCases;
import dev.gatesmith.constraints.ArcKind;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.flow.annotation.AnnotationMessages;
import dev.gatesmith.flow.annotation.LoadDelays;
import dev.gatesmith.flow.annotation.NetlistIndex;
import dev.gatesmith.formats.PinPath;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.PortObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Commands that set and remove the delays and checks between pins. */
final class ArcAnnotationCommands {
  /** Which delay holds the part that is due to the load. */
  enum LoadDelay {
    CELL,
    NET
  }

  private enum EdgeName {
    RISE,
    FALL
  }

  static final Option<LoadDelay> LOAD_DELAY =
      Option.choice(
          "-load_delay", LoadDelay.CELL, "Which delays include what a load adds to its driver");
  static final Option<Boolean> WORST =
      Option.flag("-worst", "Keep an earlier annotation that is worse");

  private static final Option<Double> TIME = Option.number("time", "In the library's unit");
  private static final Option<ObjectQuery> FROM =
      Option.objects("-from", "Leaf pins or ports; for a check, clock pins");
  private static final Option<ObjectQuery> TO =
      Option.objects("-to", "Leaf pins or ports; for a check, data pins");
  private static final Option<Boolean> CELL = Option.flag("-cell", "The delay through a cell");
  private static final Option<Boolean> NET = Option.flag("-net", "The delay along a net");
  private static final Option<EdgeName> INPUT_EDGE =
      Option.choice("-input_edge", EdgeName.class, "Only from this edge of a cell's input");
  private static final Option<EdgeName> CLOCK =
      Option.choice("-clock", EdgeName.class, "Only against this edge of the clock pin");
  private static final Option<Boolean> SETUP = Option.flag("-setup", "The setup time");
  private static final Option<Boolean> HOLD = Option.flag("-hold", "The hold time");
  private static final Option<Boolean> RECOVERY = Option.flag("-recovery", "The recovery time");
  private static final Option<Boolean> REMOVAL = Option.flag("-removal", "The removal time");
  private static final Option<Boolean> NO_CHANGE_HIGH =
      Option.flag("-nochange_high", "The no-change times of high data: -rise is setup, -fall hold");
  private static final Option<Boolean> NO_CHANGE_LOW =
      Option.flag("-nochange_low", "The no-change times of low data: -fall is setup, -rise hold");
  private static final Option<Boolean> ALL = Option.flag("-all", "In the whole design");

  /** In the order of {@link ArcKind}. */
  private static final List<Option<Boolean>> KINDS =
      List.of(CELL, NET, SETUP, HOLD, RECOVERY, REMOVAL, NO_CHANGE_HIGH, NO_CHANGE_LOW);

  private record Arc(ArcKind kind, int from, int to) {}

  private final CurrentIndex current;

  ArcAnnotationCommands(CurrentIndex current) {
    this.current = current;
  }

  List<Command> commands() {
    return List.of(
        Command.of(
            "set_annotated_delay",
            "Replace the delay of cell arcs or wires",
            this::setDelay,
            CELL,
            NET,
            LOAD_DELAY,
            Sdc.RISE,
            Sdc.FALL,
            INPUT_EDGE,
            Sdc.MAX,
            Sdc.MIN,
            WORST,
            FROM,
            TO,
            TIME),
        Command.of(
            "set_annotated_check",
            "Replace the library's time for a check",
            this::setCheck,
            SETUP,
            HOLD,
            RECOVERY,
            REMOVAL,
            NO_CHANGE_HIGH,
            NO_CHANGE_LOW,
            Sdc.RISE,
            Sdc.FALL,
            CLOCK,
            Sdc.MAX,
            Sdc.MIN,
            WORST,
            FROM,
            TO,
            TIME),
        Command.of(
            "remove_annotated_delay",
            "Remove delays that were set or read",
            (shell, args) -> remove(shell, args, EnumSet.of(ArcKind.CELL, ArcKind.NET)),
            ALL,
            FROM,
            TO),
        Command.of(
            "remove_annotated_check",
            "Remove checks that were set or read",
            this::removeChecks,
            ALL,
            SETUP,
            HOLD,
            RECOVERY,
            REMOVAL,
            Sdc.RISE,
            Sdc.FALL,
            CLOCK,
            FROM,
            TO));
  }

  private Value setDelay(Shell shell, Args args) {
    args.exactlyOneOf(CELL, NET);
    args.atMostOneOf(NET, INPUT_EDGE);
    if (!args.has(FROM) && !args.has(TO)) {
      throw Sdc.invalid("Give '-from', '-to' or both.");
    }
    return set(shell, args);
  }

  private Value setCheck(Shell shell, Args args) {
    args.exactlyOneOf(SETUP, HOLD, RECOVERY, REMOVAL, NO_CHANGE_HIGH, NO_CHANGE_LOW);
    if (!args.has(FROM) || !args.has(TO)) {
      throw Sdc.invalid("Give both '-from' and '-to'.");
    }
    return set(shell, args);
  }

  private Value set(Shell shell, Args args) {
    Set<ArcKind> kinds = kinds(args);
    NetlistIndex index = current.of(shell);
    float time = Sdc.picoseconds(shell, args.get(TIME));
    var entries = new AnnotatedArcs.Builder();
    for (Arc arc : arcs(shell, args, index, kinds)) {
      var entry =
          new AnnotatedArcs.Entry(
              arc.kind(),
              index.terminal(arc.from()),
              index.terminal(arc.to()),
              cases(args) & index.cases(arc.kind(), arc.from(), arc.to()),
              time,
              args.get(WORST));
      if (arc.kind().isNoChange()) {
        // Each data edge has a clock edge of its own, which one entry cannot express.
        entries.add(entry.in(entry.cases() & ArcCases.to(Edge.RISE)));
        entries.add(entry.in(entry.cases() & ArcCases.to(Edge.FALL)));
      } else {
        entries.add(entry);
      }
    }
    AnnotatedArcs added = entries.build();
    if (added.size() == 0) {
      throw Sdc.invalid("No " + kinds.iterator().next().label() + " arc joins these pins.");
    }
    return annotate(shell, args, added);
  }

  static boolean hasLoadInNets(Args args) {
    return args.has(LOAD_DELAY) && args.get(LOAD_DELAY) == LoadDelay.NET;
  }

  /** Stores times, with the load delay in the cells. */
  static Value annotate(Shell shell, Args args, AnnotatedArcs given) {
    AnnotatedArcs arcs =
        hasLoadInNets(args) ? LoadDelays.movedToCells(given, shell.database().timer()) : given;
    return Sdc.edit(shell, constraints -> constraints.add(arcs));
  }

  private Value removeChecks(Shell shell, Args args) {
    for (Option<?> other : List.of(SETUP, HOLD, RECOVERY, REMOVAL, Sdc.RISE, Sdc.FALL, CLOCK)) {
      args.atMostOneOf(ALL, other);
    }
    Set<ArcKind> kinds = kinds(args);
    return remove(
        shell, args, kinds.isEmpty() ? EnumSet.range(ArcKind.SETUP, ArcKind.NOCHANGE_LOW) : kinds);
  }

  private Value remove(Shell shell, Args args, Set<ArcKind> kinds) {
    args.exactlyOneOf(ALL, args.has(FROM) ? FROM : TO);
    Set<List<Object>> named = new HashSet<>();
    if (!args.get(ALL)) {
      NetlistIndex index = current.of(shell);
      for (Arc arc : arcs(shell, args, index, kinds)) {
        named.add(List.of(arc.kind(), index.terminal(arc.from()), index.terminal(arc.to())));
      }
      if (named.isEmpty()) {
        shell.report(AnnotationMessages.NO_ARC.at(shell.place(), "No such arc joins these pins."));
      }
    }
    Predicate<AnnotatedArcs.Entry> chosen =
        entry ->
            args.get(ALL)
                ? kinds.contains(entry.kind())
                : named.contains(List.of(entry.kind(), entry.from(), entry.to()));
    return Sdc.edit(
        shell,
        constraints ->
            constraints.revise(AnnotatedArcs.class, old -> old.without(chosen, cases(args))));
  }

  private static Set<ArcKind> kinds(Args args) {
    Set<ArcKind> kinds = EnumSet.allOf(ArcKind.class);
    kinds.removeIf(kind -> !args.has(KINDS.get(kind.ordinal())));
    return kinds;
  }

  private static int cases(Args args) {
    return ArcCases.of(Sdc.cases(args))
        & args.find(CLOCK)
            .or(() -> args.find(INPUT_EDGE))
            .map(edge -> ArcCases.from(edge.ordinal()))
            .orElse(ArcCases.ALL);
  }

  /** The arcs from any pin of {@code -from} to any of {@code -to}; one left out means all. */
  private static List<Arc> arcs(Shell shell, Args args, NetlistIndex index, Set<ArcKind> kinds) {
    boolean forwards = !args.has(TO);
    Set<Integer> starts = args.has(FROM) ? pins(shell, args.get(FROM), index) : Set.of();
    List<Arc> arcs = new ArrayList<>();
    for (int pin : forwards ? starts : pins(shell, args.get(TO), index)) {
      for (ArcKind kind : kinds) {
        for (int other : neighbours(index, kind, pin, forwards)) {
          var arc = forwards ? new Arc(kind, pin, other) : new Arc(kind, other, pin);
          boolean exists = (cases(args) & index.cases(kind, arc.from(), arc.to())) != 0;
          if (exists && (starts.isEmpty() || starts.contains(arc.from()))) {
            arcs.add(arc);
          }
        }
      }
    }
    return arcs;
  }

  private static int[] neighbours(NetlistIndex index, ArcKind kind, int pin, boolean forwards) {
    if (kind == ArcKind.NET) {
      int wire = index.wires().ofPin(pin);
      return forwards ? index.wires().loads(wire) : index.wires().drivers(wire);
    }
    FlatNetlist flat = index.netlist();
    int first = flat.firstPin(flat.cell(pin));
    return IntStream.range(first, first + flat.pinCount(flat.cell(pin))).toArray();
  }

  private static Set<Integer> pins(Shell shell, ObjectQuery query, NetlistIndex index) {
    Set<Integer> pins = new LinkedHashSet<>();
    for (ShellObject object : shell.resolve(query, PortObject.CLASS, PinObject.CLASS)) {
      Terminal name = Sdc.terminal(shell, object);
      int[] found = index.pins(new PinPath(name.cell(), name.bit().toString()));
      if (found.length == 0) {
        throw Sdc.invalid("'" + name + "' is a hierarchical pin; annotate the pins of leaf cells.");
      }
      Arrays.stream(found).forEach(pins::add);
    }
    return pins;
  }
}
