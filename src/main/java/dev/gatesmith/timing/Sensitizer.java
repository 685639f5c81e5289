package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.liberty.Storage;
import dev.gatesmith.logic.Aig;
import dev.gatesmith.logic.Satisfier;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Decides by SAT whether a path is statically sensitisable: whether some values of the inputs and
 * the registers make each gate on it answer the path's pin, with the edges that the path has.
 * Three-state nets, black boxes and the cuts of loops may take any value.
 */
public final class Sensitizer {
  private static final int CONFLICT_LIMIT = 20_000;
  private static final int UNSEEN = -1;
  private static final int OPEN = -2;

  /** The value of an input port or of a cell's output. */
  public record Setting(int pin, boolean value) {}

  /** A path is true if it is satisfied, and the vector then shows how. */
  public record Verdict(Satisfier.Outcome outcome, List<Setting> vector) {}

  private record State(int cell, String name) {}

  private final FlatNetlist flat;
  private final Propagator values;
  private final Aig aig = new Aig();
  private final Satisfier solver = new Satisfier(aig);

  /** By driving pin. */
  private final int[] literals;

  private final Map<State, Integer> states = new HashMap<>();

  /** By input node of the graph: the first pin that shows its value. */
  private final Map<Integer, Integer> shownAt = new HashMap<>();

  public Sensitizer(Timer timer) {
    flat = timer.netlist();
    values = timer.analyzer(Analysis.MAX).forward();
    literals = new int[flat.pinLimit()];
    Arrays.fill(literals, UNSEEN);
  }

  public Verdict justify(TimingPath path) {
    int goal = Aig.TRUE;
    int previous = FlatNetlist.NONE;
    for (TimingPath.Point point : path.points()) {
      int pin = point.pin();
      if (flat.isDriver(pin)) {
        build(pin);
        goal = aig.and(goal, literals[pin] ^ (point.edge() == Edge.RISE ? 0 : 1));
        if (previous != FlatNetlist.NONE && function(pin) != null) {
          goal = aig.and(goal, answers(pin, previous));
        }
      }
      previous = pin;
    }
    var inputs = new IntArrayList();
    Satisfier.Outcome outcome = solver.satisfy(goal, CONFLICT_LIMIT, inputs);
    List<Setting> vector = new ArrayList<>();
    for (int literal : inputs) {
      Integer pin = shownAt.get(literal >> 1);
      if (pin != null) {
        vector.add(new Setting(pin, literal == literals[pin]));
      }
    }
    vector.sort(Comparator.comparingInt(Setting::pin));
    return new Verdict(outcome, vector);
  }

  /** True where a gate's output depends on one of its pins. */
  private int answers(int output, int input) {
    BoolExpr function = Objects.requireNonNull(function(output));
    int cell = flat.cell(output);
    String name = flat.libCell(cell).pin(flat.pinIndex(input)).name();
    if (!function.names().contains(name)) {
      return Aig.TRUE;
    }
    return aig.xor(
        encode(function, other -> other.equals(name) ? Aig.FALSE : operand(cell, other)),
        encode(function, other -> other.equals(name) ? Aig.TRUE : operand(cell, other)));
  }

  /** Gives a literal to a driver, and first to all that it depends on. */
  private void build(int root) {
    IntArrayList stack = IntArrayList.of(root);
    while (!stack.isEmpty()) {
      int pin = stack.topInt();
      if (literals[pin] == UNSEEN) {
        literals[pin] = OPEN;
        for (int operand : operands(pin)) {
          int driver = driver(operand);
          if (driver != FlatNetlist.NONE && literals[driver] == UNSEEN) {
            stack.push(driver);
          }
        }
      } else if (literals[stack.popInt()] == OPEN) {
        literals[pin] = define(pin);
        if (aig.isInput(literals[pin] >> 1)) {
          shownAt.putIfAbsent(literals[pin] >> 1, pin);
        }
      }
    }
  }

  private int[] operands(int driver) {
    int cell = flat.cell(driver);
    Instance origin = flat.origin(cell);
    if (origin != null && origin.type() instanceof Operator) {
      throw TruePathMessages.NOT_MAPPED
          .of(
              "Only mapped logic can be sensitised, and '"
                  + PinNames.cellPath(flat, cell)
                  + "' is not. Compile the design first.")
          .exception();
    }
    if (flat.kind(cell) == FlatNetlist.Kind.BOUNDARY) {
      return new int[] {driver - 1};
    }
    BoolExpr function = function(driver);
    return function == null
        ? new int[0]
        : function.names().stream()
            .mapToInt(flat.libCell(cell)::findPin)
            .filter(index -> index >= 0)
            .map(index -> flat.firstPin(cell) + index)
            .toArray();
  }

  private int define(int driver) {
    int cell = flat.cell(driver);
    int tied = values.delays.valueAt(driver);
    if (tied != Logic.VARIES) {
      return tied == Logic.HIGH ? Aig.TRUE : Aig.FALSE;
    }
    if (flat.kind(cell) == FlatNetlist.Kind.BOUNDARY) {
      return valueAt(driver - 1);
    }
    BoolExpr function = function(driver);
    return function == null ? aig.addInput() : encode(function, name -> operand(cell, name));
  }

  private @Nullable BoolExpr function(int driver) {
    if (flat.kind(flat.cell(driver)) != FlatNetlist.Kind.GATE) {
      return null;
    }
    LibPin pin = flat.libCell(flat.cell(driver)).pin(flat.pinIndex(driver));
    return pin.threeState() == null ? pin.function() : null;
  }

  private int operand(int cell, String name) {
    LibCell gate = flat.libCell(cell);
    int index = gate.findPin(name);
    if (index >= 0) {
      return valueAt(flat.firstPin(cell) + index);
    }
    Storage storage = gate.storage();
    return storage != null && name.equals(storage.invertedState())
        ? free(cell, storage.state()) ^ 1
        : free(cell, name);
  }

  private int valueAt(int pin) {
    int tied = values.delays.valueAt(pin);
    if (tied != Logic.VARIES) {
      return tied == Logic.HIGH ? Aig.TRUE : Aig.FALSE;
    }
    int driver = driver(pin);
    return driver != FlatNetlist.NONE && literals[driver] >= 0
        ? literals[driver]
        : free(flat.cell(pin), Integer.toString(flat.pinIndex(pin)));
  }

  private int free(int cell, String name) {
    return states.computeIfAbsent(new State(cell, name), unused -> aig.addInput());
  }

  /** The only pin that gives a pin its value, if there is one. */
  private int driver(int pin) {
    if (flat.isDriver(pin)) {
      return pin;
    }
    int first = flat.net(pin) == Nets.OPEN ? FlatNetlist.NONE : flat.firstDriver(flat.net(pin));
    return first == FlatNetlist.NONE || flat.nextPin(first) != FlatNetlist.NONE
        ? FlatNetlist.NONE
        : first;
  }

  private int encode(BoolExpr function, ToIntFunction<String> literalOf) {
    if (function instanceof BoolExpr.Name name) {
      return literalOf.applyAsInt(name.name());
    }
    if (function instanceof BoolExpr.Not not) {
      return encode(not.operand(), literalOf) ^ 1;
    }
    if (function instanceof BoolExpr.Binary binary) {
      int left = encode(binary.left(), literalOf);
      int right = encode(binary.right(), literalOf);
      return switch (binary.connective()) {
        case AND -> aig.and(left, right);
        case OR -> aig.or(left, right);
        case XOR -> aig.xor(left, right);
      };
    }
    return ((BoolExpr.Constant) function).value() ? Aig.TRUE : Aig.FALSE;
  }
}
