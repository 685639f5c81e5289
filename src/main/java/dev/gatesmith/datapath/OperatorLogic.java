package dev.gatesmith.datapath;

import dev.gatesmith.logic.Aig;
import dev.gatesmith.netlist.Operator;
import java.util.Arrays;

/** The gates of the operators that are lowered one at a time. */
final class OperatorLogic {
  private OperatorLogic() {}

  /** Whether the choice of {@link Architecture} changes an operator. */
  static boolean hasArchitectures(Operator.Kind kind) {
    return switch (kind) {
      case NOT, AND, OR, XOR, REDUCE_AND, REDUCE_OR, REDUCE_XOR, MUX, SELECT, INDEX, EQUAL -> false;
      default -> true;
    };
  }

  static int[] build(Aig aig, Operator.Kind kind, int[][] operands, Architecture architecture) {
    int[] a = operands[0];
    int[] b = operands.length > 1 ? operands[1] : a;
    return switch (kind) {
      case NOT -> Words.not(a);
      case AND -> Words.bitwise(a, b, aig::and);
      case OR -> Words.bitwise(a, b, aig::or);
      case XOR -> Words.bitwise(a, b, aig::xor);
      case REDUCE_AND -> new int[] {Words.all(aig, a)};
      case REDUCE_OR -> new int[] {Words.any(aig, a)};
      case REDUCE_XOR -> new int[] {Words.reduce(a, Aig.FALSE, aig::xor)};
      case EQUAL -> new int[] {Words.any(aig, Words.bitwise(a, b, aig::xor)) ^ 1};
      case LESS -> new int[] {Adders.less(aig, a, b, false, architecture)};
      case SIGNED_LESS -> new int[] {Adders.less(aig, a, b, true, architecture)};
      case SHIFT_LEFT -> Shifters.left(aig, a, b, operands[2][0], architecture);
      case SHIFT_RIGHT -> Shifters.right(aig, a, b, operands[2][0], architecture);
      case DIVIDE -> Dividers.unsigned(aig, a, b, architecture)[0];
      case REMAINDER -> Dividers.unsigned(aig, a, b, architecture)[1];
      case SIGNED_DIVIDE -> Dividers.signed(aig, a, b, architecture)[0];
      case SIGNED_REMAINDER -> Dividers.signed(aig, a, b, architecture)[1];
      case INDEX -> Lookups.lookup(aig, a, Arrays.copyOfRange(operands, 1, operands.length));
      case MUX, SELECT, ADD, SUBTRACT, MULTIPLY ->
          throw new IllegalArgumentException(kind + " is lowered with its neighbours");
    };
  }
}
