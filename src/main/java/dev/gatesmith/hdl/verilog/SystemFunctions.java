package dev.gatesmith.hdl.verilog;

import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Bits;
import dev.gatesmith.hdl.lower.Gates;
import dev.gatesmith.hdl.verilog.syntax.Expr;

/** The system functions that have a meaning in synthesis (IEEE 1364, 17.8 and 17.11). */
final class SystemFunctions {
  private SystemFunctions() {}

  static Type type(Context context, Expr.SystemCall call) {
    return switch (call.name()) {
      case "$signed", "$unsigned" ->
          new Type(
              Typing.of(context, argument(call, 0, 1)).width(),
              call.name().equals("$signed"),
              false);
      case "$clog2", "$rtoi" -> Type.INTEGER;
      case "$realtobits" -> Type.unsigned(Type.REAL.width());
      case "$itor", "$bitstoreal", "$ln", "$log10", "$exp", "$sqrt", "$pow", "$floor", "$ceil" ->
          Type.REAL;
      case "$sin", "$cos", "$tan", "$asin", "$acos", "$atan", "$atan2", "$hypot" -> Type.REAL;
      case "$sinh", "$cosh", "$tanh", "$asinh", "$acosh", "$atanh" -> Type.REAL;
      default ->
          throw HdlMessages.UNSUPPORTED
              .at(call.range(), "The system function " + call.name() + " is not supported.")
              .exception();
    };
  }

  static int[] evaluate(Context context, Expr.SystemCall call) {
    return switch (call.name()) {
      case "$signed", "$unsigned" -> Expressions.value(context, argument(call, 0, 1)).bits();
      case "$clog2" -> ceilingLog2(context, Expressions.integral(context, argument(call, 0, 1)));
      case "$rtoi" -> Value.integer((long) Reals.evaluate(context, argument(call, 0, 1))).bits();
      case "$bitstoreal" ->
          Expressions.assigned(context, argument(call, 0, 1), Type.unsigned(Type.REAL.width()));
      case "$pow", "$atan2", "$hypot" -> {
        double a = Reals.evaluate(context, argument(call, 0, 2));
        yield Reals.bits(apply(call.name(), a, Reals.evaluate(context, argument(call, 1, 2))));
      }
      default -> Reals.bits(apply(call.name(), Reals.evaluate(context, argument(call, 0, 1))));
    };
  }

  /** One more than the position of the highest 1 in the value less one. */
  private static int[] ceilingLog2(Context context, Value value) {
    int width = value.type().width();
    Gates gates = context.gates();
    int[] below = context.arithmetic().subtract(value.bits(), Bits.of(1, width));
    int[] zero = Value.integer(0).bits();
    int[] result = zero;
    for (int bit = 0; bit < width; bit++) {
      result = gates.mux(below[bit], result, Value.integer(bit + 1L).bits());
    }
    return gates.mux(gates.any(value.bits()), zero, result);
  }

  private static double apply(String name, double a, double b) {
    return switch (name) {
      case "$pow" -> StrictMath.pow(a, b);
      case "$atan2" -> StrictMath.atan2(a, b);
      default -> StrictMath.hypot(a, b);
    };
  }

  private static double apply(String name, double x) {
    return switch (name) {
      case "$ln" -> StrictMath.log(x);
      case "$log10" -> StrictMath.log10(x);
      case "$exp" -> StrictMath.exp(x);
      case "$sqrt" -> StrictMath.sqrt(x);
      case "$floor" -> StrictMath.floor(x);
      case "$ceil" -> StrictMath.ceil(x);
      case "$sin" -> StrictMath.sin(x);
      case "$cos" -> StrictMath.cos(x);
      case "$tan" -> StrictMath.tan(x);
      case "$asin" -> StrictMath.asin(x);
      case "$acos" -> StrictMath.acos(x);
      case "$atan" -> StrictMath.atan(x);
      case "$sinh" -> StrictMath.sinh(x);
      case "$cosh" -> StrictMath.cosh(x);
      case "$tanh" -> StrictMath.tanh(x);
      case "$asinh" -> StrictMath.log(x + StrictMath.sqrt(x * x + 1));
      case "$acosh" -> StrictMath.log(x + StrictMath.sqrt(x * x - 1));
      case "$atanh" -> StrictMath.log((1 + x) / (1 - x)) / 2;
      default -> x; // $itor and $realtobits only change the type.
    };
  }

  private static Expr argument(Expr.SystemCall call, int position, int count) {
    if (call.arguments().size() != count) {
      throw HdlMessages.ILLEGAL
          .at(call.range(), call.name() + " takes " + count + " argument(s).")
          .exception();
    }
    return call.arguments().get(position);
  }
}
