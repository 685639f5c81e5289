package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.Place;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Arithmetic;
import dev.gatesmith.hdl.lower.Bits;
import dev.gatesmith.hdl.lower.Gates;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator.Kind;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;

/**
 * Builds the logic of expressions. The type of a whole expression is settled first, and then its
 * leaves are extended to that type (IEEE 1364, 5.5.2).
 */
final class Expressions {
  private Expressions() {}

  /** An expression that determines its own type. */
  static Value value(Context context, Expr expr) {
    Type type = Typing.of(context, expr);
    return new Value(type, evaluate(context, expr, type));
  }

  /** As {@link #value}, with a real rounded to an integer. */
  static Value integral(Context context, Expr expr) {
    Value value = value(context, expr);
    return value.type().isReal()
        ? new Value(Type.INTEGER, convert(value, Type.INTEGER, expr.range()))
        : value;
  }

  /** The net that is high if an expression is not zero. */
  static int condition(Context context, Expr expr) {
    Value value = value(context, expr);
    return value.type().isReal()
        ? Bits.of(Reals.value(value.bits()) != 0)
        : context.gates().any(value.bits());
  }

  /** An expression as an assignment to something of a type gives it. */
  static int[] assigned(Context context, Expr expr, Type target) {
    Type type = Typing.of(context, expr);
    if (!type.isReal() && !target.isReal()) {
      type = new Type(Math.max(type.width(), target.width()), type.isSigned(), false);
    }
    return convert(new Value(type, evaluate(context, expr, type)), target, expr.range());
  }

  /** Truncates, extends by the value's own sign, or converts to or from a real. */
  static int[] convert(Value value, Type target, Place place) {
    if (target.isReal()) {
      return Reals.bits(Reals.of(value, place));
    }
    return value.type().isReal()
        ? Reals.round(Reals.value(value.bits()), target.width())
        : Bits.resize(value.bits(), target.width(), value.type().isSigned());
  }

  /** An expression within a larger one of this type. */
  static int[] evaluate(Context context, Expr expr, Type type) {
    if (type.isReal()) {
      return Reals.bits(Reals.evaluate(context, expr));
    }
    int[] bits;
    if (expr instanceof Expr.Binary binary) {
      bits = binary(context, binary, type);
    } else if (expr instanceof Expr.Unary unary) {
      bits = unary(context, unary, type);
    } else if (expr instanceof Expr.Conditional choice) {
      bits = conditional(context, choice, type);
    } else {
      bits = primary(context, expr);
    }
    boolean fillsUndefined =
        expr instanceof Expr.Literal literal
            && !literal.isSized()
            && Bits.isUndefined(Bits.top(bits));
    return Bits.resize(bits, type.width(), type.isSigned() || fillsUndefined);
  }

  /** An operand that no context reaches into, at its own width. */
  static int[] primary(Context context, Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      return digits(literal.digits());
    } else if (expr instanceof Expr.Concatenation concatenation) {
      var bits = new IntArrayList();
      for (Expr part : concatenation.parts()) {
        bits.addElements(
            0,
            part instanceof Expr.Replication
                ? primary(context, part)
                : value(context, part).bits());
      }
      return bits.toIntArray();
    } else if (expr instanceof Expr.Replication replication) {
      int count = Constants.integer(context, replication.count());
      int[] once = count == 0 ? new int[0] : primary(context, replication.value());
      int[] bits = new int[count * once.length];
      for (int i = 0; i < count; i++) {
        System.arraycopy(once, 0, bits, i * once.length, once.length);
      }
      return bits;
    } else if (expr instanceof Expr.StringLiteral string) {
      byte[] bytes = string.text().getBytes(StandardCharsets.ISO_8859_1);
      return Bits.of(new BigInteger(1, bytes), 8 * Math.max(1, bytes.length));
    } else if (expr instanceof Expr.RealLiteral real) {
      return Reals.bits(real.value());
    } else if (expr instanceof Expr.Call call) {
      return Calls.callFunction(context, call);
    } else if (expr instanceof Expr.SystemCall call) {
      return SystemFunctions.evaluate(context, call);
    }
    return Reference.resolve(context, expr).read();
  }

  /** The bits of a text of {@code 01xz}. */
  static int[] digits(String digits) {
    int[] bits = new int[digits.length()];
    for (int i = 0; i < bits.length; i++) {
      char digit = digits.charAt(bits.length - 1 - i);
      bits[i] = digit == 'z' ? Bits.HIGH_Z : digit == 'x' ? Nets.UNKNOWN : digit - '0';
    }
    return bits;
  }

  private static int[] unary(Context context, Expr.Unary unary, Type type) {
    Gates gates = context.gates();
    Expr operand = unary.operand();
    return switch (unary.operator()) {
      case PLUS -> evaluate(context, operand, type);
      case MINUS ->
          context.arithmetic().subtract(new int[type.width()], evaluate(context, operand, type));
      case INVERT -> gates.not(evaluate(context, operand, type));
      case NOT -> new int[] {gates.not(condition(context, operand))};
      case AND -> reduce(context, Kind.AND, operand);
      case OR -> reduce(context, Kind.OR, operand);
      case XOR -> reduce(context, Kind.XOR, operand);
      case NAND -> gates.not(reduce(context, Kind.AND, operand));
      case NOR -> gates.not(reduce(context, Kind.OR, operand));
      case XNOR -> gates.not(reduce(context, Kind.XOR, operand));
    };
  }

  private static int[] reduce(Context context, Kind kind, Expr operand) {
    return new int[] {context.gates().reduce(kind, integral(context, operand).bits())};
  }

  private static int[] conditional(Context context, Expr.Conditional choice, Type type) {
    int condition = condition(context, choice.condition());
    if (Bits.isKnown(condition)) {
      return evaluate(
          context, condition == Nets.ONE ? choice.whenTrue() : choice.whenFalse(), type);
    }
    int[][] arms = new int[2][];
    Runnable whenTrue = () -> arms[1] = evaluate(context, choice.whenTrue(), type);
    Runnable whenFalse = () -> arms[0] = evaluate(context, choice.whenFalse(), type);
    if (Bits.isUndefined(condition)) {
      whenTrue.run();
      whenFalse.run();
    } else {
      // As branches, since a function in an arm may write variables.
      context.run().branch(condition, whenTrue, whenFalse);
    }
    return context.gates().mux(condition, arms[0], arms[1]);
  }

  private static int[] binary(Context context, Expr.Binary binary, Type type) {
    Gates gates = context.gates();
    Expr left = binary.left();
    Expr right = binary.right();
    return switch (binary.operator()) {
      case LOGICAL_AND ->
          new int[] {gates.and(condition(context, left), condition(context, right))};
      case LOGICAL_OR -> new int[] {gates.or(condition(context, left), condition(context, right))};
      case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL, IDENTICAL, NOT_IDENTICAL ->
          new int[] {compare(context, binary)};
      case SHIFT_LEFT, ARITHMETIC_LEFT, SHIFT_RIGHT, ARITHMETIC_RIGHT, POWER ->
          shiftOrPower(context, binary, evaluate(context, left, type), type.isSigned());
      default ->
          combine(
              context,
              binary.operator(),
              evaluate(context, left, type),
              evaluate(context, right, type),
              type.isSigned());
    };
  }

  private static int[] combine(
      Context context, Expr.BinaryOperator operator, int[] a, int[] b, boolean isSigned) {
    Arithmetic arithmetic = context.arithmetic();
    Gates gates = context.gates();
    return switch (operator) {
      case ADD -> arithmetic.add(a, b);
      case SUBTRACT -> arithmetic.subtract(a, b);
      case MULTIPLY -> arithmetic.multiply(a, b);
      case DIVIDE -> arithmetic.divide(a, b, isSigned);
      case REMAINDER -> arithmetic.remainder(a, b, isSigned);
      case AND -> gates.bitwise(Kind.AND, a, b);
      case OR -> gates.bitwise(Kind.OR, a, b);
      case XOR -> gates.bitwise(Kind.XOR, a, b);
      default -> gates.not(gates.bitwise(Kind.XOR, a, b));
    };
  }

  /** The right operand of these determines its own type. */
  private static int[] shiftOrPower(
      Context context, Expr.Binary binary, int[] value, boolean isSigned) {
    Arithmetic arithmetic = context.arithmetic();
    Value right = integral(context, binary.right());
    return switch (binary.operator()) {
      case POWER -> power(context, value, isSigned, right);
      case SHIFT_RIGHT -> arithmetic.shiftRight(value, right.bits(), Nets.ZERO);
      case ARITHMETIC_RIGHT ->
          arithmetic.shiftRight(value, right.bits(), isSigned ? Bits.top(value) : Nets.ZERO);
      default -> arithmetic.shiftLeft(value, right.bits());
    };
  }

  /** A negative power is 0, but for the bases 1 and -1 (IEEE 1364, table 5-6). */
  private static int[] power(Context context, int[] base, boolean isSigned, Value exponent) {
    Arithmetic arithmetic = context.arithmetic();
    Gates gates = context.gates();
    int[] bits = exponent.bits();
    if (!exponent.type().isSigned() || Bits.top(bits) == Nets.ZERO) {
      return arithmetic.power(base, bits);
    }
    int[] one = Bits.of(1, base.length);
    int[] minusOne = Bits.of(-1, base.length);
    int[] inverse = gates.mux(arithmetic.equal(base, one), new int[base.length], one);
    if (isSigned) {
      inverse =
          gates.mux(arithmetic.equal(base, minusOne), inverse, gates.mux(bits[0], one, minusOne));
    }
    int[] magnitude = bits.clone();
    for (int i = bits.length - 1; i >= 0 && bits[i] == Bits.top(bits); i--) {
      magnitude[i] = Nets.ZERO;
    }
    return gates.mux(Bits.top(bits), arithmetic.power(base, magnitude), inverse);
  }

  private static int compare(Context context, Expr.Binary binary) {
    Type type = Typing.of(context, binary.left()).with(Typing.of(context, binary.right()));
    int[] a = evaluate(context, binary.left(), type);
    int[] b = evaluate(context, binary.right(), type);
    if (type.isReal()) {
      return Bits.of(Reals.compare(binary.operator(), Reals.value(a), Reals.value(b)));
    }
    if (binary.right() instanceof Expr.Literal && Bits.hasUndefined(b) && !Bits.isConstant(a)) {
      context
          .session()
          .warn(
              HdlMessages.UNKNOWN_COMPARED.at(
                  binary.range(), "In hardware, a signal never equals x or z."));
    }
    Arithmetic arithmetic = context.arithmetic();
    Gates gates = context.gates();
    return switch (binary.operator()) {
      case LESS -> arithmetic.less(a, b, type.isSigned());
      case GREATER -> arithmetic.less(b, a, type.isSigned());
      case AT_MOST -> gates.not(arithmetic.less(b, a, type.isSigned()));
      case AT_LEAST -> gates.not(arithmetic.less(a, b, type.isSigned()));
      case EQUAL -> arithmetic.equal(a, b);
      case UNEQUAL -> gates.not(arithmetic.equal(a, b));
      case IDENTICAL -> arithmetic.identical(a, b);
      default -> gates.not(arithmetic.identical(a, b));
    };
  }
}
