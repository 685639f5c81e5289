package dev.gatesmith.hdl.verilog;

import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Bits;
import dev.gatesmith.hdl.lower.Bounds;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.Range;
import dev.gatesmith.netlist.Nets;

/** Evaluates the expressions that must be constant. */
final class Constants {
  private static final int MAX_MAGNITUDE = 1 << 30;

  private Constants() {}

  static Value value(Context context, Expr expr) {
    Value value = Expressions.value(context, expr);
    require(expr, value.bits());
    return value;
  }

  static int[] require(Expr expr, int[] bits) {
    if (!Bits.isConstant(bits)) {
      throw HdlMessages.NOT_CONSTANT.at(expr.range(), "This must be constant.").exception();
    }
    return bits;
  }

  /** A bound, a width or a count. */
  static int integer(Context context, Expr expr) {
    Value value = Expressions.integral(context, expr);
    if (!Bits.isKnown(require(expr, value.bits()))) {
      throw HdlMessages.NOT_CONSTANT.at(expr.range(), "This must not hold x or z.").exception();
    }
    // An unsigned parameter less one wraps at 32 bits, where -1 is meant.
    boolean isSigned = value.type().isSigned() || value.type().width() == Type.INTEGER.width();
    long number = Bits.clamped(value.bits(), isSigned);
    if (Math.abs(number) >= MAX_MAGNITUDE) {
      throw HdlMessages.LIMIT.at(expr.range(), "This number is too large here.").exception();
    }
    return (int) number;
  }

  static boolean isTrue(Context context, Expr expr) {
    return require(expr, new int[] {Expressions.condition(context, expr)})[0] == Nets.ONE;
  }

  static Bounds bounds(Context context, Range range) {
    return new Bounds(integer(context, range.left()), integer(context, range.right()));
  }

  /** The characters that a constant holds, without its zero bytes. */
  static String text(int[] bits) {
    var text = new StringBuilder();
    for (int at = (bits.length - 1) / 8 * 8; at >= 0; at -= 8) {
      int[] character = Bits.slice(bits, at, 8, Nets.ZERO);
      if (Bits.isKnown(character) && !Bits.isAll(character, Nets.ZERO)) {
        text.append((char) Bits.clamped(character, false));
      }
    }
    return text.toString();
  }
}
