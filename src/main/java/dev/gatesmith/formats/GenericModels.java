package dev.gatesmith.formats;

import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Verilog modules that behave as the operators and primitives of a design not yet mapped. */
final class GenericModels {
  private GenericModels() {}

  /** A name that tells apart operators which differ only in the shape of their operands. */
  static String moduleName(CellType type) {
    if (!(type instanceof Operator operator)) {
      return type.referenceName();
    }
    List<Integer> widths = operator.operandWidths();
    String shape =
        switch (operator.kind()) {
          case REDUCE_AND, REDUCE_OR, REDUCE_XOR, EQUAL, LESS, SIGNED_LESS -> "_" + widths.get(0);
          case SHIFT_LEFT, SHIFT_RIGHT -> "_" + widths.get(1);
          case SELECT, INDEX -> "_" + widths.get(0) + "_" + widths.size();
          default -> "";
        };
    return type.referenceName() + shape;
  }

  /** The statements of the module, after its port declarations. */
  static String body(CellType type) {
    if (type instanceof Operator operator) {
      String table = operator.kind() == Operator.Kind.INDEX ? table(operator) : "";
      return table + "  assign Y = " + expression(operator) + ";\n";
    }
    return switch ((Primitive) type) {
      case FLIP_FLOP -> storage("posedge CLOCK or posedge CLEAR or posedge set", "else");
      case LATCH -> storage("CLOCK or D or CLEAR or set", "else if (CLOCK)");
      case THREE_STATE -> "  assign Q = ENABLE ? D : 1'bz;\n";
    };
  }

  /** The net {@code set} also rises when a clear ends while the preset lasts. */
  private static String storage(String events, String lastBranch) {
    return """
          reg Q;
          wire set = PRESET & ~CLEAR;
          always @(%s)
            if (CLEAR) Q <= 1'b0;
            else if (set) Q <= 1'b1;
            %s Q <= D;
        """
        .formatted(events, lastBranch);
  }

  private static String expression(Operator operator) {
    int width = operator.width();
    return switch (operator.kind()) {
      case NOT -> "~A0";
      case AND -> "A0 & A1";
      case OR -> "A0 | A1";
      case XOR -> "A0 ^ A1";
      case REDUCE_AND -> "&A0";
      case REDUCE_OR -> "|A0";
      case REDUCE_XOR -> "^A0";
      case MUX -> "A0 ? A2 : A1";
      case SELECT -> selection(operator);
      case INDEX -> "values[A0 * " + width + " +: " + width + "]";
      case ADD -> "A0 + A1";
      case SUBTRACT -> "A0 - A1";
      case MULTIPLY -> "A0 * A1";
      case DIVIDE -> "A0 / A1";
      case REMAINDER -> "A0 % A1";
      case SIGNED_DIVIDE -> "$signed(A0) / $signed(A1)";
      case SIGNED_REMAINDER -> "$signed(A0) % $signed(A1)";
      case EQUAL -> "A0 == A1";
      case LESS -> "A0 < A1";
      case SIGNED_LESS -> "$signed(A0) < $signed(A1)";
      case SHIFT_LEFT -> "A2 ? ~(~A0 << A1) : A0 << A1";
      case SHIFT_RIGHT -> "A2 ? ~(~A0 >> A1) : A0 >> A1";
    };
  }

  private static String table(Operator index) {
    int count = index.operandWidths().size() - 1;
    var values = new StringJoiner(",\n    ", "{", "}");
    for (int operand = count; operand > 0; operand--) {
      values.add("A" + operand);
    }
    return "  wire [" + (count * index.width() - 1) + ":0] values = " + values + ";\n";
  }

  private static String selection(Operator select) {
    List<Integer> widths = select.operandWidths();
    List<String> selects = new ArrayList<>();
    int operand = 0;
    for (; selects.size() < widths.size() - operand; operand++) {
      for (int bit = 0; bit < widths.get(operand); bit++) {
        selects.add("A" + operand + "[" + bit + "]");
      }
    }
    var terms = new StringJoiner("\n    | ");
    for (String bit : selects) {
      terms.add("({" + select.width() + "{" + bit + "}} & A" + operand++ + ")");
    }
    return terms.toString();
  }
}
