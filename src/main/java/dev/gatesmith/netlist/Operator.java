package dev.gatesmith.netlist;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.liberty.Signature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A word-level operator. Port 0 is the result Y, and the operands follow it. Operands come already
 * extended by the rules of their language; repeated or constant top bits cost nothing later.
 *
 * @param width the width of Y
 */
public record Operator(Kind kind, int width, List<Integer> operandWidths) implements CellType {
  /** Unless noted, there are two operands, each as wide as Y. */
  public enum Kind {
    /** One operand. */
    NOT,
    AND,
    OR,
    XOR,
    /** One operand of any width, and a one-bit Y; so too the next two. */
    REDUCE_AND,
    REDUCE_OR,
    REDUCE_XOR,
    /** Operands: a one-bit select, the value for 0, the value for 1. */
    MUX,
    /**
     * Operands: n select bits, then n values. Exactly one select is high; otherwise Y is a
     * don't-care.
     */
    SELECT,
    /**
     * Operands: an unsigned index, then the values for 0, 1 and so on. Past the last, Y is a
     * don't-care. Memory reads, variable selects and tables of constants are these.
     */
    INDEX,
    ADD,
    SUBTRACT,
    /** The low bits of the product. */
    MULTIPLY,
    /** Division by zero is a don't-care, here and in the next three. */
    DIVIDE,
    REMAINDER,
    /** Rounds towards zero. */
    SIGNED_DIVIDE,
    /** Takes the dividend's sign. */
    SIGNED_REMAINDER,
    /** Two operands of equal width, and a one-bit Y; so too the next two. */
    EQUAL,
    LESS,
    SIGNED_LESS,
    /** Operands: a value as wide as Y, an unsigned count of any width, the bit to shift in. */
    SHIFT_LEFT,
    /** Operands as for {@link #SHIFT_LEFT}. */
    SHIFT_RIGHT
  }

  @Override
  public String referenceName() {
    return "GTECH_" + kind + "_" + width;
  }

  /** Built afresh on each call: hold on to it in a loop. */
  @Override
  public Signature signature() {
    List<PortShape> ports = new ArrayList<>();
    ports.add(PortShape.bus("Y", Direction.OUTPUT, width - 1, 0));
    for (int operandWidth : operandWidths) {
      ports.add(PortShape.bus("A" + (ports.size() - 1), Direction.INPUT, operandWidth - 1, 0));
    }
    return new Signature(ports);
  }

  /** The nets of Y, out of an instance's nets. */
  public int[] result(int[] nets) {
    return Arrays.copyOf(nets, width);
  }

  /** The nets of each operand, out of an instance's nets. */
  public int[][] operands(int[] nets) {
    int[][] operands = new int[operandWidths.size()][];
    int at = width;
    for (int i = 0; i < operands.length; i++) {
      operands[i] = Arrays.copyOfRange(nets, at, at + operandWidths.get(i));
      at += operands[i].length;
    }
    return operands;
  }
}
