package dev.gatesmith.timing;

import dev.gatesmith.liberty.Table;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Primitive;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** The arcs of cells that are not mapped yet. They all take no time. */
final class IdealCells {
  private static final Table ZERO = Table.constant(0);

  private IdealCells() {}

  static List<TimingArc> arcs(Primitive primitive) {
    return switch (primitive) {
      case FLIP_FLOP -> register(TimingArc.Kind.SETUP_RISING, TimingArc.Kind.HOLD_RISING);
      case LATCH -> register(TimingArc.Kind.SETUP_FALLING, TimingArc.Kind.HOLD_FALLING);
      case THREE_STATE ->
          List.of(
              arc(Primitive.DATA, Primitive.OUTPUT, TimingArc.Kind.COMBINATIONAL),
              arc(Primitive.ENABLE, Primitive.OUTPUT, TimingArc.Kind.COMBINATIONAL));
    };
  }

  /** Precise for the operators that clocks pass through. */
  static TimingArc.Sense sense(Operator operator, int pin) {
    return switch (operator.kind()) {
      case NOT -> TimingArc.Sense.NEGATIVE_UNATE;
      case AND, OR, REDUCE_AND, REDUCE_OR -> TimingArc.Sense.POSITIVE_UNATE;
      case MUX ->
          pin == operator.width() ? TimingArc.Sense.NON_UNATE : TimingArc.Sense.POSITIVE_UNATE;
      default -> TimingArc.Sense.NON_UNATE;
    };
  }

  /** The pins that a bit of the result depends on. Naming more would invent loops. */
  static int[] inputs(Operator operator, int bit) {
    var pins = new IntArrayList();
    int first = operator.width();
    for (int operand = 0; operand < operator.operandWidths().size(); operand++) {
      int width = operator.operandWidths().get(operand);
      int low = 0;
      int high = width - 1;
      switch (operator.kind()) {
        case NOT, AND, OR, XOR -> low = high = bit;
        case MUX, SELECT, INDEX -> {
          low = operand == 0 ? low : bit;
          high = operand == 0 ? high : bit;
        }
        case ADD, SUBTRACT, MULTIPLY -> high = bit;
        case SHIFT_LEFT -> high = operand == 0 ? bit : high;
        case SHIFT_RIGHT -> low = operand == 0 ? bit : low;
        default -> {}
      }
      for (int index = low; index <= high; index++) {
        pins.add(first + index);
      }
      first += width;
    }
    return pins.toIntArray();
  }

  private static List<TimingArc> register(TimingArc.Kind setup, TimingArc.Kind hold) {
    return List.of(
        arc(Primitive.CLOCK, Primitive.OUTPUT, TimingArc.Kind.RISING_EDGE),
        arc(Primitive.CLOCK, Primitive.DATA, setup),
        arc(Primitive.CLOCK, Primitive.DATA, hold));
  }

  private static TimingArc arc(int from, int to, TimingArc.Kind kind) {
    return new TimingArc(from, to, kind, TimingArc.Sense.NON_UNATE, null, ZERO, ZERO, null, null);
  }
}
