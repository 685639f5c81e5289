package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Clock;
import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.liberty.Storage;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.Primitive;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.Level;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.timing.PinNames;
import dev.gatesmith.timing.RegisterClocks;
import dev.gatesmith.timing.Timer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The command {@code all_registers}. */
final class AllRegisters {
  private static final Option<Boolean> CELLS =
      Option.flag("-cells", "Return the cells, as is the default");
  private static final Option<Boolean> DATA_PINS = Option.flag("-data_pins", "Return data pins");
  private static final Option<Boolean> CLOCK_PINS = Option.flag("-clock_pins", "Return clock pins");
  private static final Option<Boolean> OUTPUT_PINS =
      Option.flag("-output_pins", "Return output pins");
  private static final Option<Boolean> ASYNC_PINS =
      Option.flag("-async_pins", "Return asynchronous reset and set pins");
  private static final Option<ObjectQuery> CLOCK =
      Option.objects("-clock", "Only those that one of these clocks reaches");
  private static final Option<ObjectQuery> RISE_CLOCK =
      Option.objects("-rise_clock", "Only those that the clock's rising edge triggers or opens");
  private static final Option<ObjectQuery> FALL_CLOCK =
      Option.objects("-fall_clock", "Only those that the clock's falling edge triggers or opens");
  private static final Option<Boolean> EDGE = Option.flag("-edge_triggered", "Only flip-flops");
  private static final Option<Boolean> LEVEL = Option.flag("-level_sensitive", "Only latches");
  private static final Option<Boolean> NO_HIERARCHY =
      Option.flag("-no_hierarchy", "Only those of the current design's own level");

  private AllRegisters() {}

  static Command command() {
    return Command.query(
        "all_registers",
        "Return the flip-flops and latches, or their pins",
        AllRegisters::run,
        CELLS,
        DATA_PINS,
        CLOCK_PINS,
        OUTPUT_PINS,
        ASYNC_PINS,
        CLOCK,
        RISE_CLOCK,
        FALL_CLOCK,
        EDGE,
        LEVEL,
        NO_HIERARCHY);
  }

  private static Value run(Shell shell, Args args) {
    Level top = Level.top(shell.database().linked());
    boolean wantsPins =
        args.get(DATA_PINS)
            || args.get(CLOCK_PINS)
            || args.get(OUTPUT_PINS)
            || args.get(ASYNC_PINS);
    Predicate<String> isClocked = clocked(shell, args);
    List<ShellObject> found = new ArrayList<>();
    for (Level level : args.get(NO_HIERARCHY) ? List.of(top) : top.andBelow()) {
      for (Instance instance : level.design().instances()) {
        if (!isWanted(instance.type(), args) || !isClocked.test(level.cell(instance).fullName())) {
          continue;
        }
        if (args.get(CELLS) || !wantsPins) {
          found.add(level.cell(instance));
        }
        Signature signature = instance.type().signature();
        for (int pin = 0; pin < signature.pinCount(); pin++) {
          if (isWanted(instance.type(), pin, args)) {
            found.add(PinObject.of(level.cell(instance), signature, pin));
          }
        }
      }
    }
    return Value.collection(found);
  }

  /** Tests the path of a register against the options that name clocks. */
  private static Predicate<String> clocked(Shell shell, Args args) {
    Set<RegisterClocks.Trigger> wanted = new HashSet<>();
    for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
      for (Option<ObjectQuery> option :
          List.of(CLOCK, edge == Edge.RISE ? RISE_CLOCK : FALL_CLOCK)) {
        for (Clock clock :
            args.has(option) ? Sdc.clocks(shell, args.get(option)) : List.<Clock>of()) {
          wanted.add(new RegisterClocks.Trigger(clock.name(), edge));
        }
      }
    }
    if (wanted.isEmpty()) {
      return path -> true;
    }
    Timer timer = shell.database().timer();
    Set<String> paths = new HashSet<>();
    new RegisterClocks(timer)
        .byClockPin()
        .forEach(
            (pin, triggers) -> {
              if (!Collections.disjoint(triggers, wanted)) {
                paths.add(PinNames.cellPath(timer.netlist(), timer.netlist().cell(pin)));
              }
            });
    return paths::contains;
  }

  private static boolean isWanted(CellType type, Args args) {
    Storage storage = storage(type);
    if (storage == null && type != Primitive.FLIP_FLOP && type != Primitive.LATCH) {
      return false;
    }
    boolean isLatch = storage == null ? type == Primitive.LATCH : storage.isLatch();
    return args.get(EDGE).equals(args.get(LEVEL)) || isLatch == args.get(LEVEL);
  }

  private static boolean isWanted(CellType type, int pin, Args args) {
    if (type.signature().direction(pin) == Direction.OUTPUT) {
      return args.get(OUTPUT_PINS);
    }
    Storage storage = storage(type);
    String name = type.signature().pinName(pin);
    boolean isData = storage == null ? pin == Primitive.DATA : reads(storage.data(), name);
    boolean isClock = storage == null ? pin == Primitive.CLOCK : reads(storage.clock(), name);
    boolean isAsync =
        storage == null
            ? pin == Primitive.CLEAR || pin == Primitive.PRESET
            : reads(storage.clear(), name) || reads(storage.preset(), name);
    return isData && args.get(DATA_PINS)
        || isClock && args.get(CLOCK_PINS)
        || isAsync && args.get(ASYNC_PINS);
  }

  private static boolean reads(@Nullable BoolExpr function, String pinName) {
    return function != null && function.names().contains(pinName);
  }

  private static @Nullable Storage storage(CellType type) {
    return type instanceof LibraryCell gate ? gate.cell().storage() : null;
  }
}
