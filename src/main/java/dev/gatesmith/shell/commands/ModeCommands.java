package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.ArcChoice;
import dev.gatesmith.constraints.CaseAnalysis;
import dev.gatesmith.constraints.Directive;
import dev.gatesmith.constraints.DisabledLibraryTiming;
import dev.gatesmith.constraints.DisabledTiming;
import dev.gatesmith.constraints.IdealNetwork;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.Subdesign;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.CellObject;
import dev.gatesmith.shell.objects.LibCellObject;
import dev.gatesmith.shell.objects.LibPinObject;
import dev.gatesmith.shell.objects.NetObject;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.PortObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Commands that set the mode in which a design is timed: constants, dead arcs and ideal nets. */
final class ModeCommands {
  private static final Option<String> LEVEL = Option.text("value", "0, 1, rising or falling");
  private static final Option<ObjectQuery> PINS = Option.objects("objects", "Ports or pins");
  private static final Option<ObjectQuery> SOME_PINS = PINS.optional();
  private static final Option<Boolean> ALL = Option.flag("-all", "Remove every one");

  private static final Option<String> FROM =
      Option.text("-from", "Only a cell's arcs and checks from the pin of this name");
  private static final Option<String> TO =
      Option.text("-to", "Only a cell's arcs and checks to the pin of this name");
  private static final Option<ObjectQuery> DISABLED =
      Option.objects("objects", "Leaf cells, pins, ports, library cells or library pins");

  private static final Option<Boolean> NO_PROPAGATE =
      Option.flag("-no_propagate", "Stop at the first gates");
  private static final Option<ObjectQuery> SOURCES =
      Option.objects("objects", "Input ports, output pins, hierarchical pins or nets");
  private static final Option<ObjectQuery> SOME_SOURCES = SOURCES.optional();

  private ModeCommands() {}

  static Family family() {
    return Family.of(
        "Timing modes",
        Command.of(
            "set_case_analysis",
            "Time the design with some pins held still",
            ModeCommands::setCase,
            LEVEL,
            PINS),
        Command.of(
            "remove_case_analysis",
            "Undo set_case_analysis",
            ModeCommands::removeCase,
            ALL,
            SOME_PINS),
        Command.of(
            "set_disable_timing",
            "Turn timing arcs off",
            ModeCommands::setDisabled,
            FROM,
            TO,
            DISABLED),
        Command.of(
            "remove_disable_timing",
            "Undo set_disable_timing",
            ModeCommands::removeDisabled,
            FROM,
            TO,
            DISABLED),
        Command.of(
            "set_ideal_network",
            "Free nets of delay, transition time and design rules",
            ModeCommands::setIdeal,
            NO_PROPAGATE,
            SOURCES),
        Command.of(
            "remove_ideal_network",
            "Undo set_ideal_network",
            ModeCommands::removeIdeal,
            ALL,
            SOME_SOURCES));
  }

  private static Value setCase(Shell shell, Args args) {
    CaseAnalysis.Level level =
        switch (args.get(LEVEL)) {
          case "0", "zero", "1'b0" -> CaseAnalysis.Level.ZERO;
          case "1", "one", "1'b1" -> CaseAnalysis.Level.ONE;
          case "rise", "rising" -> CaseAnalysis.Level.RISING;
          case "fall", "falling" -> CaseAnalysis.Level.FALLING;
          default ->
              throw Sdc.invalid(
                  "The value '" + args.get(LEVEL) + "' is not 0, 1, rising or falling.");
        };
    List<Point> pins = Points.of(shell, args.get(PINS), PortObject.CLASS, PinObject.CLASS);
    return Sdc.edit(
        shell,
        constraints ->
            pins.forEach(pin -> constraints.add(new CaseAnalysis((Terminal) pin, level))));
  }

  private static Value removeCase(Shell shell, Args args) {
    Predicate<Point> isRemoved = removed(shell, args, SOME_PINS, PortObject.CLASS, PinObject.CLASS);
    return Sdc.remove(
        shell,
        constraints ->
            constraints.revise(CaseAnalysis.class, old -> isRemoved.test(old.pin()) ? null : old));
  }

  private static Value setDisabled(Shell shell, Args args) {
    List<Directive> disabled = disabled(shell, args);
    return Sdc.edit(shell, constraints -> disabled.forEach(constraints::add));
  }

  /** Without a choice of arcs, every choice on the objects goes. */
  private static Value removeDisabled(Shell shell, Args args) {
    Set<Directive> named = new HashSet<>(disabled(shell, args));
    return Sdc.remove(
        shell,
        constraints ->
            constraints.revise(
                Directive.class,
                old -> {
                  Directive whole = widened(old);
                  return whole != null && (named.contains(old) || named.contains(whole))
                      ? null
                      : old;
                }));
  }

  private static @Nullable Directive widened(Directive directive) {
    if (directive instanceof DisabledLibraryTiming old) {
      return new DisabledLibraryTiming(old.cell(), old.pin(), ArcChoice.ALL);
    }
    return directive instanceof DisabledTiming old
        ? new DisabledTiming(old.object(), ArcChoice.ALL)
        : null;
  }

  private static List<Directive> disabled(Shell shell, Args args) {
    var arcs = new ArcChoice(args.find(FROM).orElse(""), args.find(TO).orElse(""));
    List<Directive> disabled = new ArrayList<>();
    List<ShellObject> skipped = new ArrayList<>();
    for (ShellObject object :
        shell.resolve(
            args.get(DISABLED),
            CellObject.CLASS,
            PortObject.CLASS,
            PinObject.CLASS,
            LibCellObject.CLASS,
            LibPinObject.CLASS)) {
      boolean isCell = object instanceof CellObject || object instanceof LibCellObject;
      if (!isCell && !arcs.equals(ArcChoice.ALL)) {
        throw Sdc.invalid(
            "'-from' and '-to' are only for cells, and '" + object.fullName() + "' is none.");
      }
      if (isCell && !hasArcs(shell, object, arcs)) {
        skipped.add(object);
      } else if (object instanceof LibCellObject) {
        disabled.add(new DisabledLibraryTiming(object.fullName(), "", arcs));
      } else if (object instanceof LibPinObject pin) {
        disabled.add(
            new DisabledLibraryTiming(
                new LibCellObject(pin.cell()).fullName(), pin.cell().pin(pin.pin()).name(), arcs));
      } else {
        disabled.add(new DisabledTiming(Points.of(shell, object), arcs));
      }
    }
    warnOfSkipped(shell, skipped, "not a leaf cell with such arcs");
    return disabled;
  }

  private static boolean hasArcs(Shell shell, ShellObject object, ArcChoice arcs) {
    CellType type =
        object instanceof CellObject cell
            ? cell.require(shell.database()).instance().type()
            : new LibraryCell(((LibCellObject) object).cell());
    if (type instanceof Subdesign) {
      return false;
    }
    Signature pins = type.signature();
    IntPredicate isFrom = pin -> arcs.from().isEmpty() || pins.pinName(pin).equals(arcs.from());
    IntPredicate isTo = pin -> arcs.to().isEmpty() || pins.pinName(pin).equals(arcs.to());
    if (type instanceof LibraryCell gate && !arcs.equals(ArcChoice.ALL)) {
      return gate.cell().arcs().stream()
          .anyMatch(arc -> isFrom.test(arc.from()) && isTo.test(arc.to()));
    }
    return IntStream.range(0, pins.pinCount()).anyMatch(isFrom)
        && IntStream.range(0, pins.pinCount()).anyMatch(isTo);
  }

  private static Value setIdeal(Shell shell, Args args) {
    List<Point> sources = new ArrayList<>();
    List<ShellObject> skipped = new ArrayList<>();
    for (ShellObject object :
        shell.resolve(args.get(SOURCES), PortObject.CLASS, PinObject.CLASS, NetObject.CLASS)) {
      if (isLoad(shell, object)) {
        skipped.add(object);
      } else {
        sources.add(Points.of(shell, object));
      }
    }
    warnOfSkipped(shell, skipped, "an ideal network starts at a driver or a net");
    var network = new IdealNetwork(List.copyOf(sources), !args.get(NO_PROPAGATE));
    return sources.isEmpty()
        ? Value.SUCCESS
        : Sdc.edit(shell, constraints -> constraints.add(network));
  }

  private static boolean isLoad(Shell shell, ShellObject object) {
    if (object instanceof PinObject pin) {
      return pin.direction() == Direction.INPUT
          && !(pin.cell().require(shell.database()).instance().type() instanceof Subdesign);
    }
    return object instanceof PortObject port && port.direction() == Direction.OUTPUT;
  }

  private static Value removeIdeal(Shell shell, Args args) {
    Predicate<Point> isRemoved =
        removed(shell, args, SOME_SOURCES, PortObject.CLASS, PinObject.CLASS, NetObject.CLASS);
    return Sdc.remove(
        shell,
        constraints ->
            constraints.revise(
                IdealNetwork.class,
                old -> {
                  List<Point> left = old.sources().stream().filter(isRemoved.negate()).toList();
                  return left.isEmpty() ? null : new IdealNetwork(left, old.propagates());
                }));
  }

  private static Predicate<Point> removed(
      Shell shell, Args args, Option<ObjectQuery> objects, ObjectClass... classes) {
    args.exactlyOneOf(ALL, objects);
    return args.get(ALL)
        ? point -> true
        : new HashSet<>(Points.of(shell, args.get(objects), classes))::contains;
  }

  private static void warnOfSkipped(Shell shell, List<ShellObject> skipped, String reason) {
    if (!skipped.isEmpty()) {
      String others = skipped.size() > 1 ? " and " + (skipped.size() - 1) + " more" : "";
      shell.report(
          CornerMessages.UNFIT_OBJECT.at(
              shell.place(),
              "Skipped '" + skipped.get(0).fullName() + "'" + others + ": " + reason + "."));
    }
  }
}
