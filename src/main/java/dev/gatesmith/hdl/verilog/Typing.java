package dev.gatesmith.hdl.verilog;

import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.verilog.syntax.Expr;

/** The width and sign that an expression has by itself (IEEE 1364, 5.4.1 and 5.5.1). */
final class Typing {
  private Typing() {}

  static Type of(Context context, Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      return new Type(literal.digits().length(), literal.isSigned(), false);
    } else if (expr instanceof Expr.Binary binary) {
      return ofBinary(context, binary);
    } else if (expr instanceof Expr.Unary unary) {
      return switch (unary.operator()) {
        case PLUS, MINUS, INVERT -> of(context, unary.operand());
        default -> Type.BIT;
      };
    } else if (expr instanceof Expr.Conditional choice) {
      return of(context, choice.whenTrue()).with(of(context, choice.whenFalse()));
    } else if (expr instanceof Expr.Concatenation concatenation) {
      long width = 0;
      for (Expr part : concatenation.parts()) {
        width += widthOfPart(context, part);
      }
      return nonEmpty(width, expr);
    } else if (expr instanceof Expr.Replication) {
      return nonEmpty(widthOfPart(context, expr), expr);
    } else if (expr instanceof Expr.StringLiteral string) {
      return Type.unsigned(8 * Math.max(1, string.text().length()));
    } else if (expr instanceof Expr.RealLiteral) {
      return Type.REAL;
    } else if (expr instanceof Expr.Call call) {
      return Calls.resultType(context, call);
    } else if (expr instanceof Expr.SystemCall call) {
      return SystemFunctions.type(context, call);
    }
    return Reference.resolve(context, expr).type();
  }

  private static Type ofBinary(Context context, Expr.Binary binary) {
    return switch (binary.operator()) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, AND, OR, XOR, XNOR ->
          of(context, binary.left()).with(of(context, binary.right()));
      case POWER -> of(context, binary.right()).isReal() ? Type.REAL : of(context, binary.left());
      case SHIFT_LEFT, SHIFT_RIGHT, ARITHMETIC_LEFT, ARITHMETIC_RIGHT -> of(context, binary.left());
      default -> Type.BIT;
    };
  }

  /** Within a concatenation, a replication may be empty. */
  static long widthOfPart(Context context, Expr part) {
    if (part instanceof Expr.Replication replication) {
      int count = Constants.integer(context, replication.count());
      if (count < 0) {
        throw HdlMessages.ILLEGAL
            .at(replication.count().range(), "A replication's count is negative: " + count + ".")
            .exception();
      }
      return count == 0 ? 0 : (long) count * of(context, replication.value()).width();
    }
    Type type = of(context, part);
    if (type.isReal()) {
      throw HdlMessages.ILLEGAL.at(part.range(), "A real cannot be concatenated.").exception();
    }
    return type.width();
  }

  private static Type nonEmpty(long width, Expr expr) {
    if (width == 0) {
      throw HdlMessages.ILLEGAL
          .at(expr.range(), "A replication of zero must stand beside other bits.")
          .exception();
    }
    return Type.unsigned(Type.checkSize(width, expr.range()));
  }
}
