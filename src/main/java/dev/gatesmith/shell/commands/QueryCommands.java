package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.ExternalDelay;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ObjectClass;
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
import dev.gatesmith.shell.objects.Filter;
import dev.gatesmith.shell.objects.LibCellObject;
import dev.gatesmith.shell.objects.LibObject;
import dev.gatesmith.shell.objects.LibPinObject;
import dev.gatesmith.shell.objects.NetObject;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.PortObject;
import dev.gatesmith.shell.objects.Relations;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Commands that find objects. */
final class QueryCommands {
  /** Finds the objects related to one that {@code -of_objects} names. */
  private interface Relation {
    List<? extends ShellObject> of(Relations relations, ShellObject object);
  }

  private enum FindClass {
    PORT(PortObject.CLASS, PortObject.CLASS),
    CELL(CellObject.CLASS, CellObject.HIERARCHICAL),
    PIN(PinObject.CLASS, PinObject.HIERARCHICAL),
    NET(NetObject.CLASS, NetObject.HIERARCHICAL),
    DESIGN(DesignObject.CLASS, DesignObject.HIERARCHICAL),
    CLOCK(ClockObject.CLASS, ClockObject.CLASS),
    LIBRARY(LibObject.CLASS, LibObject.CLASS),
    LIB_CELL(LibCellObject.CLASS, LibCellObject.CLASS),
    LIB_PIN(LibPinObject.CLASS, LibPinObject.CLASS);

    private final ObjectClass local;
    private final ObjectClass everywhere;

    FindClass(ObjectClass local, ObjectClass everywhere) {
      this.local = local;
      this.everywhere = everywhere;
    }

    ObjectClass searched(Args args) {
      return args.get(HIERARCHICAL) ? everywhere : local;
    }
  }

  private static final Option<Boolean> HIERARCHICAL =
      Option.flag("-hierarchical", "Match at every level under the current design")
          .alias("-hierarchy");
  private static final Option<Boolean> QUIET = Option.flag("-quiet", "Do not warn of no match");
  private static final Option<String> FILTER =
      Option.text("-filter", "Keep the objects for which this expression holds");
  private static final Option<ObjectQuery> OF_OBJECTS =
      Option.objects("-of_objects", "Find those that belong to, or connect to, these objects");
  private static final Option<Boolean> LEAF =
      Option.flag("-leaf", "Follow nets through the hierarchy to leaf pins");
  private static final Option<ObjectQuery> PATTERNS =
      Option.objects("patterns", "Names, patterns or collections; all if left out")
          .orElse(new ObjectQuery("patterns", "*"));
  private static final Option<FindClass> CLASS =
      Option.choice("class", FindClass.class, "The class of the objects");
  private static final Option<Boolean> NO_CLOCKS =
      Option.flag("-no_clocks", "Leave out the sources of clocks");
  private static final Option<ObjectQuery> CLOCK =
      Option.objects("-clock", "Only those with a delay against one of these clocks");
  private static final Option<ObjectQuery> CONNECTED =
      Option.objects("objects", "Nets, ports or pins");
  private static final Option<ObjectQuery> PIN = Option.objects("lib_pin", "library/cell/pin");

  private QueryCommands() {}

  static Family family() {
    return Family.of(
        "Finding objects",
        getter("get_ports", "ports", FindClass.PORT, Relations::portsOf, NetObject.CLASS),
        getter(
            "get_cells",
            "cells",
            FindClass.CELL,
            Relations::cellsOf,
            PinObject.CLASS,
            NetObject.CLASS),
        Command.query(
            "get_pins",
            "Return a collection of pins",
            QueryCommands::getPins,
            HIERARCHICAL,
            QUIET,
            LooseSearch.REGEXP,
            LooseSearch.NO_CASE,
            FILTER,
            OF_OBJECTS,
            LEAF,
            PATTERNS),
        getter(
            "get_nets",
            "nets",
            FindClass.NET,
            Relations::netsOf,
            PortObject.CLASS,
            PinObject.CLASS,
            CellObject.CLASS),
        getter("get_designs", "designs", FindClass.DESIGN, Relations::designsOf, CellObject.CLASS),
        Command.query(
            "get_clocks",
            "Return a collection of clocks",
            QueryCommands::getClocks,
            QUIET,
            LooseSearch.REGEXP,
            LooseSearch.NO_CASE,
            FILTER,
            PATTERNS),
        getter("get_libs", "libraries", FindClass.LIBRARY, Relations::libsOf, LibCellObject.CLASS),
        getter(
            "get_lib_cells",
            "library cells",
            FindClass.LIB_CELL,
            Relations::libCellsOf,
            LibObject.CLASS,
            LibPinObject.CLASS,
            CellObject.CLASS),
        getter(
            "get_lib_pins",
            "library pins",
            FindClass.LIB_PIN,
            Relations::libPinsOf,
            LibCellObject.CLASS,
            PinObject.CLASS),
        Command.query(
            "find",
            "The old spelling of the get_* commands",
            QueryCommands::find,
            HIERARCHICAL,
            CLASS,
            PATTERNS),
        Command.query(
            "all_inputs",
            "Return the input and inout ports",
            QueryCommands::allInputs,
            NO_CLOCKS,
            CLOCK),
        Command.query(
            "all_outputs", "Return the output and inout ports", QueryCommands::allOutputs, CLOCK),
        AllRegisters.command(),
        Command.query(
            "all_connected",
            "Return the ports and pins on a net, or the net on a port or a pin",
            QueryCommands::allConnected,
            LEAF,
            CONNECTED),
        Command.query(
            "all_designs",
            "Return the current design and those under it",
            QueryCommands::allDesigns),
        Command.query("load_of", "Return a library pin's capacitance", QueryCommands::loadOf, PIN));
  }

  private static Command getter(
      String name, String plural, FindClass kind, Relation relation, ObjectClass... related) {
    List<Option<?>> options =
        new ArrayList<>(
            List.of(QUIET, LooseSearch.REGEXP, LooseSearch.NO_CASE, FILTER, OF_OBJECTS, PATTERNS));
    if (kind.everywhere != kind.local) {
      options.add(0, HIERARCHICAL);
    }
    return Command.query(
        name,
        "Return a collection of " + plural,
        (shell, args) -> get(shell, args, kind, relation, related),
        options.toArray(new Option<?>[0]));
  }

  private static Value getClocks(Shell shell, Args args) {
    return get(shell, args, FindClass.CLOCK, (relations, object) -> List.of());
  }

  private static Value getPins(Shell shell, Args args) {
    if (args.get(LEAF) && !args.has(OF_OBJECTS)) {
      throw new UsageException(ShellMessages.MISSING_ARGUMENT, "'-leaf' needs '-of_objects'.");
    }
    Relation relation = args.get(LEAF) ? Relations::leafPinsOf : Relations::pinsOf;
    return get(shell, args, FindClass.PIN, relation, CellObject.CLASS, NetObject.CLASS);
  }

  private static Value get(
      Shell shell, Args args, FindClass kind, Relation relation, ObjectClass... related) {
    args.atMostOneOf(OF_OBJECTS, PATTERNS);
    args.atMostOneOf(OF_OBJECTS, HIERARCHICAL);
    if (LooseSearch.isWanted(args) && args.has(FILTER) && args.get(FILTER).contains("~")) {
      throw new UsageException(
          ShellMessages.CONFLICTING_OPTIONS,
          "'-regexp' and '-nocase' are not supported for the patterns of '-filter'.");
    }
    Set<ShellObject> objects = new LinkedHashSet<>();
    if (args.has(OF_OBJECTS)) {
      var relations = new Relations(shell.database());
      for (ShellObject object :
          shell.resolveOrNone(args.get(OF_OBJECTS), args.get(QUIET), related)) {
        objects.addAll(relation.of(relations, object));
      }
    } else if (LooseSearch.isWanted(args) && args.has(PATTERNS)) {
      LooseSearch.patterns(args.get(PATTERNS), args)
          .forEach(word -> objects.addAll(search(shell, args, kind, word)));
    } else {
      boolean quiet = args.get(QUIET) || !args.has(PATTERNS);
      objects.addAll(shell.resolveOrNone(args.get(PATTERNS), quiet, kind.searched(args)));
    }
    return Value.collection(
        args.has(FILTER) ? Filter.apply(args.get(FILTER), objects, shell.database()) : objects);
  }

  private static List<ShellObject> search(Shell shell, Args args, FindClass kind, String word) {
    ObjectClass searched = kind.searched(args);
    if (shell.collections().members(word) != null) {
      return shell.resolveOrNone(new ObjectQuery("patterns", word), args.get(QUIET), searched);
    }
    List<ShellObject> found = LooseSearch.find(shell, args, word, searched, args.get(HIERARCHICAL));
    if (found.isEmpty() && !args.get(QUIET)) {
      String text = "Can't find " + searched.name() + " '" + word + "'.";
      shell.report(ShellMessages.NO_MATCH.at(shell.place(), text));
    }
    return found;
  }

  private static Value allConnected(Shell shell, Args args) {
    var relations = new Relations(shell.database());
    Set<ShellObject> found = new LinkedHashSet<>();
    for (ShellObject object :
        shell.resolve(args.get(CONNECTED), NetObject.CLASS, PortObject.CLASS, PinObject.CLASS)) {
      if (object instanceof NetObject) {
        found.addAll(relations.portsOf(object));
        found.addAll(args.get(LEAF) ? relations.leafPinsOf(object) : relations.pinsOf(object));
      } else {
        found.addAll(relations.netsOf(object));
      }
    }
    return Value.collection(found);
  }

  private static Value find(Shell shell, Args args) {
    ObjectClass searched = args.get(CLASS).searched(args);
    return Value.collection(shell.resolveOrNone(args.get(PATTERNS), false, searched));
  }

  private static Value allInputs(Shell shell, Args args) {
    Set<Terminal> left = new HashSet<>();
    if (args.get(NO_CLOCKS)) {
      shell.database().constraints().clocks().forEach(clock -> left.addAll(clock.sources()));
    }
    return ports(
        shell,
        delayed(shell, args, shell.database().constraints()::inputDelays)
            .and(port -> port.direction() != Direction.OUTPUT && !left.contains(port.terminal())));
  }

  private static Value allOutputs(Shell shell, Args args) {
    return ports(
        shell,
        delayed(shell, args, shell.database().constraints()::outputDelays)
            .and(port -> port.direction() != Direction.INPUT));
  }

  private static Predicate<PortObject> delayed(
      Shell shell, Args args, Function<Terminal, List<ExternalDelay>> delays) {
    if (!args.has(CLOCK)) {
      return port -> true;
    }
    List<String> clocks = Sdc.clocks(shell, args.get(CLOCK)).stream().map(Clock::name).toList();
    return port ->
        delays.apply(port.terminal()).stream()
            .anyMatch(delay -> delay.clock() != null && clocks.contains(delay.clock()));
  }

  private static Value ports(Shell shell, Predicate<PortObject> wanted) {
    return Value.collection(
        PortObject.find(shell.database(), NamePattern.of("*")).stream().filter(wanted).toList());
  }

  private static Value allDesigns(Shell shell, Args args) {
    return Value.collection(
        shell.database().linked().bottomUp().stream()
            .map(design -> new DesignObject(design.name()))
            .toList());
  }

  private static Value loadOf(Shell shell, Args args) {
    List<ShellObject> pins = shell.resolve(args.get(PIN), LibPinObject.CLASS);
    if (pins.size() > 1) {
      throw new UsageException(
          ShellMessages.BAD_VALUE, "'load_of' takes one pin, but " + pins.size() + " match.");
    }
    return Value.of(((LibPinObject) pins.get(0)).load(shell.database()));
  }
}
