package dev.gatesmith.hdl.lower;

import static dev.gatesmith.netlist.Nets.ONE;
import static dev.gatesmith.netlist.Nets.UNKNOWN;
import static dev.gatesmith.netlist.Nets.ZERO;

import dev.gatesmith.netlist.Operator.Kind;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Arithmetic, comparisons and shifts. Operands have the result's width unless noted. Constants are
 * folded, and what is mere wiring becomes wiring; all else stays a whole operator.
 */
public final class Arithmetic {
  private final NetlistBuilder builder;
  private final Gates gates;

  Arithmetic(NetlistBuilder builder, Gates gates) {
    this.builder = builder;
    this.gates = gates;
  }

  public int[] add(int[] a, int[] b) {
    if (Bits.isConstant(a) && Bits.isConstant(b)) {
      return fold(Kind.ADD, a, b, false);
    }
    for (int i = 0; i < a.length; i++) {
      if (a[i] != ZERO && b[i] != ZERO) {
        return operate(Kind.ADD, a, b);
      }
    }
    return gates.bitwise(Kind.OR, a, b);
  }

  public int[] subtract(int[] a, int[] b) {
    if (Bits.isConstant(a) && Bits.isConstant(b)) {
      return fold(Kind.SUBTRACT, a, b, false);
    }
    return Bits.isAll(b, ZERO) ? gates.solid(a) : operate(Kind.SUBTRACT, a, b);
  }

  public int[] multiply(int[] a, int[] b) {
    if (Bits.isConstant(a)) {
      return Bits.isConstant(b) ? fold(Kind.MULTIPLY, a, b, false) : multiply(b, a);
    }
    if (Bits.isAll(b, ZERO)) {
      return b;
    }
    int power = log2(b);
    return power >= 0
        ? Bits.slice(gates.solid(a), -power, a.length, ZERO)
        : operate(Kind.MULTIPLY, a, b);
  }

  /** The quotient, rounded towards zero. */
  public int[] divide(int[] a, int[] b, boolean signed) {
    if (Bits.isAll(b, ZERO) || (Bits.isConstant(a) && Bits.isConstant(b))) {
      return fold(Kind.DIVIDE, a, b, signed);
    }
    if (mayBeNegative(a, b, signed)) {
      return operate(Kind.SIGNED_DIVIDE, a, b);
    }
    int power = log2(b);
    return power >= 0
        ? Bits.slice(gates.solid(a), power, a.length, ZERO)
        : operate(Kind.DIVIDE, a, b);
  }

  /** The remainder, with the dividend's sign. */
  public int[] remainder(int[] a, int[] b, boolean signed) {
    if (Bits.isAll(b, ZERO) || (Bits.isConstant(a) && Bits.isConstant(b))) {
      return fold(Kind.REMAINDER, a, b, signed);
    }
    if (mayBeNegative(a, b, signed)) {
      return operate(Kind.SIGNED_REMAINDER, a, b);
    }
    int power = log2(b);
    return power >= 0
        ? Bits.resize(Arrays.copyOf(gates.solid(a), power), a.length, false)
        : operate(Kind.REMAINDER, a, b);
  }

  /** The power, for an unsigned exponent of any width. */
  public int[] power(int[] base, int[] exponent) {
    int[] result = Bits.of(1, base.length);
    if (Bits.hasUndefined(exponent) || (Bits.isConstant(base) && Bits.hasUndefined(base))) {
      return Bits.unknown(base.length);
    }
    if (log2(base) == 1) {
      return shiftLeft(result, exponent);
    }
    int[] square = base;
    int[] bits = withoutLeadingZeros(exponent);
    for (int i = 0; i < bits.length; i++) {
      square = i == 0 ? base : multiply(square, square);
      if (bits[i] != ZERO) {
        result = gates.mux(bits[i], result, multiply(result, square));
      }
    }
    return result;
  }

  /** Whether two words are equal. A signal never equals an x or a z. */
  public int equal(int[] left, int[] right) {
    var as = new IntArrayList();
    var bs = new IntArrayList();
    var pairs = new LongOpenHashSet();
    boolean undefined = false;
    for (int i = 0; i < left.length; i++) {
      int a = gates.solid(Bits.isConstant(left[i]) ? right[i] : left[i]);
      int b = gates.solid(Bits.isConstant(left[i]) ? left[i] : right[i]);
      if (a == UNKNOWN || b == UNKNOWN) {
        undefined = true;
      } else if (a != b) {
        if (Bits.isKnown(a) || (Bits.isKnown(b) && pairs.contains((long) a << 32 | (b ^ 1)))) {
          return ZERO;
        }
        if (pairs.add((long) a << 32 | b)) {
          as.add(a);
          bs.add(b);
        }
      }
    }
    if (undefined) {
      return Bits.isConstant(left) && Bits.isConstant(right) ? UNKNOWN : ZERO;
    }
    if (as.size() <= 1) {
      return as.isEmpty() ? ONE : gates.not(gates.xor(as.getInt(0), bs.getInt(0)));
    }
    return builder.operate(Kind.EQUAL, 1, as.toIntArray(), bs.toIntArray())[0];
  }

  /** Whether two words are the same, where a constant x or z matches only its like. */
  public int identical(int[] left, int[] right) {
    int[] a = left.clone();
    int[] b = right.clone();
    for (int i = 0; i < a.length; i++) {
      if (a[i] == b[i]) {
        a[i] = ZERO;
        b[i] = ZERO;
      } else if (Bits.isUndefined(a[i]) || Bits.isUndefined(b[i])) {
        return ZERO;
      }
    }
    return equal(a, b);
  }

  /** Whether {@code left < right}. It is constant if the operands' ranges decide it. */
  public int less(int[] left, int[] right, boolean signed) {
    if (Bits.hasUndefined(left) || Bits.hasUndefined(right)) {
      return UNKNOWN;
    }
    int[] a = gates.solid(left);
    int[] b = gates.solid(right);
    if (extreme(a, signed, true).compareTo(extreme(b, signed, false)) < 0) {
      return ONE;
    }
    if (Arrays.equals(a, b) || extreme(a, signed, false).compareTo(extreme(b, signed, true)) >= 0) {
      return ZERO;
    }
    return builder.operate(mayBeNegative(a, b, signed) ? Kind.SIGNED_LESS : Kind.LESS, 1, a, b)[0];
  }

  /** Shifts in zeros. The count is unsigned and of any width. */
  public int[] shiftLeft(int[] value, int[] count) {
    return shift(Kind.SHIFT_LEFT, value, count, ZERO);
  }

  /** Shifts in {@code fill}. The count is unsigned and of any width. */
  public int[] shiftRight(int[] value, int[] count, int fill) {
    return shift(Kind.SHIFT_RIGHT, value, count, fill);
  }

  private int[] shift(Kind kind, int[] value, int[] count, int fill) {
    if (Bits.hasUndefined(count)) {
      return Bits.unknown(value.length);
    }
    if (Bits.isKnown(count)) {
      long distance = Bits.clamped(count, false);
      return Bits.slice(value, kind == Kind.SHIFT_LEFT ? -distance : distance, value.length, fill);
    }
    if (Bits.isAll(value, fill)) {
      return value;
    }
    int[] amount = withoutLeadingZeros(gates.solid(count));
    int[] shifted =
        builder.operate(
            kind, value.length, gates.solid(value), amount, new int[] {gates.solid(fill)});
    if (!Gates.floats(value)) {
      return shifted;
    }
    return gates.floating(shifted, shift(kind, gates.enables(value), count, gates.enable(fill)));
  }

  private int[] operate(Kind kind, int[] a, int[] b) {
    return builder.operate(kind, a.length, gates.solid(a), gates.solid(b));
  }

  private static int[] fold(Kind kind, int[] a, int[] b, boolean signed) {
    boolean divides = kind == Kind.DIVIDE || kind == Kind.REMAINDER;
    if (!Bits.isKnown(a) || !Bits.isKnown(b) || (divides && Bits.isAll(b, ZERO))) {
      return Bits.unknown(a.length);
    }
    BigInteger x = Bits.value(a, signed);
    BigInteger y = Bits.value(b, signed);
    BigInteger result =
        switch (kind) {
          case ADD -> x.add(y);
          case SUBTRACT -> x.subtract(y);
          case MULTIPLY -> x.multiply(y);
          case DIVIDE -> x.divide(y);
          default -> x.remainder(y);
        };
    return Bits.of(result, a.length);
  }

  /** The largest or smallest value that a word can have. */
  private static BigInteger extreme(int[] word, boolean signed, boolean largest) {
    int[] bits = word.clone();
    for (int i = 0; i < bits.length; i++) {
      if (!Bits.isKnown(bits[i])) {
        bits[i] = Bits.of(largest != (signed && word[i] == Bits.top(word) && isSignRun(word, i)));
      }
    }
    return Bits.value(bits, signed);
  }

  /** Whether all bits from one upwards are copies of the sign. */
  private static boolean isSignRun(int[] word, int from) {
    for (int i = from; i < word.length; i++) {
      if (word[i] != word[from]) {
        return false;
      }
    }
    return true;
  }

  private static boolean mayBeNegative(int[] a, int[] b, boolean signed) {
    return signed && (Bits.top(a) != ZERO || Bits.top(b) != ZERO);
  }

  /** The exponent of a constant power of two, or -1. */
  private static int log2(int[] word) {
    int power = -1;
    for (int i = 0; i < word.length; i++) {
      if (word[i] != ZERO) {
        if (word[i] != ONE || power >= 0) {
          return -1;
        }
        power = i;
      }
    }
    return power;
  }

  private static int[] withoutLeadingZeros(int[] word) {
    int width = word.length;
    while (width > 0 && word[width - 1] == ZERO) {
      width--;
    }
    return Arrays.copyOf(word, width);
  }
}
