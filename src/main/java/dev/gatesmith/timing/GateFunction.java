package dev.gatesmith.timing;

import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.Edge;
import java.util.OptionalInt;

/** Recognises the gates that can switch a clock off. */
final class GateFunction {
  private GateFunction() {}

  /**
   * The edge of one input after which the others matter: rising for an AND, falling for an OR. The
   * input must be an operand of the function's outermost AND or OR, perhaps inverted.
   */
  static OptionalInt openingEdge(BoolExpr function, String input) {
    BoolExpr top = function;
    while (top instanceof BoolExpr.Not not) {
      top = not.operand();
    }
    if (!(top instanceof BoolExpr.Binary gate) || gate.connective() == BoolExpr.Connective.XOR) {
      return OptionalInt.empty();
    }
    int edge = gate.connective() == BoolExpr.Connective.AND ? Edge.RISE : Edge.FALL;
    var name = new BoolExpr.Name(input);
    if (hasOperand(gate, gate.connective(), name)) {
      return OptionalInt.of(edge);
    }
    return hasOperand(gate, gate.connective(), new BoolExpr.Not(name))
        ? OptionalInt.of(edge ^ 1)
        : OptionalInt.empty();
  }

  private static boolean hasOperand(BoolExpr function, BoolExpr.Connective of, BoolExpr operand) {
    return function instanceof BoolExpr.Binary binary && binary.connective() == of
        ? hasOperand(binary.left(), of, operand) || hasOperand(binary.right(), of, operand)
        : function.equals(operand);
  }
}
