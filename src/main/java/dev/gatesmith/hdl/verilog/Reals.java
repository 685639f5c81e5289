package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Place;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Bits;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Real arithmetic, which exists only among constants. */
final class Reals {
  private Reals() {}

  static int[] bits(double value) {
    return Bits.of(Double.doubleToLongBits(value), Type.REAL.width());
  }

  /** A real variable that has not been written is zero. */
  static double value(int[] bits) {
    return Bits.isKnown(bits) ? Double.longBitsToDouble(Bits.value(bits, true).longValue()) : 0;
  }

  static double of(Value value, Place place) {
    if (!Bits.isConstant(value.bits())) {
      throw HdlMessages.UNSUPPORTED
          .at(place, "Real arithmetic on signals is not synthesisable; only constants may be real.")
          .exception();
    }
    return value.type().isReal() || !Bits.isKnown(value.bits())
        ? value(value.bits())
        : Bits.value(value.bits(), value.type().isSigned()).doubleValue();
  }

  /** To the nearest integer, with halves going away from zero. */
  static int[] round(double value, int width) {
    return Double.isFinite(value)
        ? Bits.of(new BigDecimal(value).setScale(0, RoundingMode.HALF_UP).toBigInteger(), width)
        : Bits.unknown(width);
  }

  /** An operand that is not real is worked out by itself and then converted (IEEE 1364, 5.5.2). */
  static double evaluate(Context context, Expr expr) {
    if (!Typing.of(context, expr).isReal()) {
      return of(Expressions.value(context, expr), expr.range());
    }
    if (expr instanceof Expr.Conditional choice) {
      boolean isTrue = Constants.isTrue(context, choice.condition());
      return evaluate(context, isTrue ? choice.whenTrue() : choice.whenFalse());
    }
    if (expr instanceof Expr.Unary unary) {
      return switch (unary.operator()) {
        case PLUS -> evaluate(context, unary.operand());
        case MINUS -> -evaluate(context, unary.operand());
        default -> throw notForReals(expr);
      };
    }
    if (expr instanceof Expr.Binary binary) {
      double a = evaluate(context, binary.left());
      double b = evaluate(context, binary.right());
      return switch (binary.operator()) {
        case ADD -> a + b;
        case SUBTRACT -> a - b;
        case MULTIPLY -> a * b;
        case DIVIDE -> a / b;
        case POWER -> StrictMath.pow(a, b);
        default -> throw notForReals(expr);
      };
    }
    return of(new Value(Type.REAL, Expressions.primary(context, expr)), expr.range());
  }

  static boolean compare(Expr.BinaryOperator operator, double a, double b) {
    return switch (operator) {
      case LESS -> a < b;
      case AT_MOST -> a <= b;
      case GREATER -> a > b;
      case AT_LEAST -> a >= b;
      case EQUAL, IDENTICAL -> a == b;
      default -> a != b;
    };
  }

  private static DiagnosticException notForReals(Expr expr) {
    return HdlMessages.ILLEGAL.at(expr.range(), "This operator does not take a real.").exception();
  }
}
