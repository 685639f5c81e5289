package dev.gatesmith.power;

import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.liberty.Storage;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The functions of one library cell. One that is unknown or too wide is null. */
final class CellLogic {
  /** For each pin, the value that it drives. */
  final @Nullable CellFunction[] outputs;

  /** For each three-state pin, whether it is off. */
  final @Nullable CellFunction[] disables;

  /** The clock of a flip-flop, or the enable of a latch. */
  final @Nullable CellFunction clock;

  /** The value to be stored, with clear and preset taken as part of it. */
  final @Nullable CellFunction data;

  private final LibCell cell;
  private final @Nullable Storage storage;
  private final @Nullable BoolExpr[] expressions;

  CellLogic(LibCell cell) {
    this.cell = cell;
    storage = cell.storage();
    int pinCount = cell.pins().size();
    expressions = new BoolExpr[pinCount];
    outputs = new CellFunction[pinCount];
    disables = new CellFunction[pinCount];
    for (int pin = 0; pin < pinCount; pin++) {
      LibPin libPin = cell.pin(pin);
      BoolExpr function = libPin.function();
      boolean isKnown =
          function != null
              && function.names().stream().allMatch(name -> index(name) != Signals.HIDDEN);
      if (isKnown) {
        expressions[pin] = function;
      } else if (libPin.clockGateRole() == LibPin.ClockGateRole.OUT) {
        expressions[pin] = gatedClock();
      }
    }
    for (int pin = 0; pin < pinCount; pin++) {
      outputs[pin] = compile(expressions[pin]);
      disables[pin] = compile(cell.pin(pin).threeState());
    }
    clock =
        storage == null
            ? null
            : compile(storage.clock() == null ? new BoolExpr.Constant(false) : storage.clock());
    data = storage == null ? null : compile(storedValue(storage));
  }

  /** An output that the expression reads is replaced by its function. */
  @Nullable CellFunction compile(@Nullable BoolExpr written) {
    if (written == null) {
      return null;
    }
    BoolExpr function = expand(written);
    List<String> names = List.copyOf(function.names());
    if (names.size() > CellFunction.MAX_INPUTS) {
      return null;
    }
    return new CellFunction(
        names.stream().mapToInt(this::index).toArray(),
        row -> function.evaluate(name -> -(row >> names.indexOf(name) & 1)) != 0);
  }

  /** The probability of a condition. The parts of a very wide one are taken as independent. */
  Chance chance(BoolExpr condition) {
    CellFunction whole = compile(condition);
    if (whole != null) {
      return whole::probability;
    }
    if (condition instanceof BoolExpr.Not not) {
      Chance operand = chance(not.operand());
      return (signals, instance) -> 1 - operand.of(signals, instance);
    }
    if (!(condition instanceof BoolExpr.Binary binary)) {
      return (signals, instance) -> 0.5;
    }
    Chance left = chance(binary.left());
    Chance right = chance(binary.right());
    return (signals, instance) -> {
      double a = left.of(signals, instance);
      double b = right.of(signals, instance);
      return switch (binary.connective()) {
        case AND -> a * b;
        case OR -> a + b - a * b;
        case XOR -> a + b - 2 * a * b;
      };
    };
  }

  /** The probability of a condition at one instance of the cell. */
  interface Chance {
    double of(Signals signals, int instance);
  }

  private int index(String name) {
    if (storage != null && (name.equals(storage.state()) || name.equals(storage.invertedState()))) {
      return Signals.STATE;
    }
    int pin = cell.findPin(name);
    return pin < 0 ? Signals.HIDDEN : pin;
  }

  private BoolExpr expand(BoolExpr function) {
    if (function instanceof BoolExpr.Not not) {
      return new BoolExpr.Not(expand(not.operand()));
    }
    if (function instanceof BoolExpr.Binary binary) {
      return new BoolExpr.Binary(
          binary.connective(), expand(binary.left()), expand(binary.right()));
    }
    if (!(function instanceof BoolExpr.Name name)) {
      return function;
    }
    if (storage != null && name.name().equals(storage.invertedState())) {
      return new BoolExpr.Not(new BoolExpr.Name(storage.state()));
    }
    int pin = cell.findPin(name.name());
    boolean alwaysDrives =
        pin >= 0
            && cell.pin(pin).direction() == Direction.OUTPUT
            && cell.pin(pin).threeState() == null;
    BoolExpr driven = alwaysDrives ? expressions[pin] : null;
    return driven == null ? function : expand(driven);
  }

  /** For a clock gate that describes itself by a state table. */
  private @Nullable BoolExpr gatedClock() {
    BoolExpr clockPin = null;
    BoolExpr enabled = new BoolExpr.Constant(false);
    for (LibPin pin : cell.pins()) {
      var name = new BoolExpr.Name(pin.name());
      switch (pin.clockGateRole()) {
        case CLOCK -> clockPin = name;
        case ENABLE, TEST -> enabled = new BoolExpr.Binary(BoolExpr.Connective.OR, enabled, name);
        default -> {}
      }
    }
    return clockPin == null
        ? null
        : new BoolExpr.Binary(BoolExpr.Connective.AND, clockPin, enabled);
  }

  private static BoolExpr storedValue(Storage storage) {
    BoolExpr value = Objects.requireNonNullElse(storage.data(), new BoolExpr.Name(storage.state()));
    BoolExpr preset = storage.preset();
    BoolExpr clear = storage.clear();
    if (preset != null) {
      value = new BoolExpr.Binary(BoolExpr.Connective.OR, value, preset);
    }
    return clear == null
        ? value
        : new BoolExpr.Binary(BoolExpr.Connective.AND, value, new BoolExpr.Not(clear));
  }
}
