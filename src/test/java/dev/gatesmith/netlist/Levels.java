package dev.gatesmith.netlist;

import dev.gatesmith.liberty.BoolExpr;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;

/** Three-valued logic for the {@link Simulator}: 0, 1 and x, with z reading as x. */
final class Levels {
  static final int X = 2;
  static final int Z = 3;

  private Levels() {}

  static int of(boolean value) {
    return value ? 1 : 0;
  }

  static int not(int a) {
    return a < X ? 1 - a : X;
  }

  static int and(int a, int b) {
    return a == 0 || b == 0 ? 0 : a == 1 && b == 1 ? 1 : X;
  }

  static int or(int a, int b) {
    return not(and(not(a), not(b)));
  }

  static int xor(int a, int b) {
    return a < X && b < X ? a ^ b : X;
  }

  static int mux(int select, int low, int high) {
    return select == 0 ? low : select == 1 || low == high ? high : X;
  }

  /** A Liberty function is known if it is the same whatever its unknown names are. */
  static int evaluate(BoolExpr function, ToIntFunction<String> levelOf) {
    List<String> unknown =
        function.names().stream().filter(name -> levelOf.applyAsInt(name) >= X).toList();
    int result = -1;
    for (int guess = 0; guess < 1 << unknown.size(); guess++) {
      int bits = guess;
      long value =
          function.evaluate(
              name ->
                  unknown.contains(name)
                      ? bits >> unknown.indexOf(name)
                      : levelOf.applyAsInt(name));
      result = result < 0 || result == (value & 1) ? (int) (value & 1) : X;
    }
    return result;
  }

  /** An operator's result, by its definition in {@link Operator.Kind}. */
  static int[] evaluate(Operator operator, int[][] in) {
    int width = operator.width();
    int[] a = in[0];
    return switch (operator.kind()) {
      case NOT -> each(width, i -> not(a[i]));
      case AND -> each(width, i -> and(a[i], in[1][i]));
      case OR -> each(width, i -> or(a[i], in[1][i]));
      case XOR -> each(width, i -> xor(a[i], in[1][i]));
      case REDUCE_AND -> new int[] {Arrays.stream(a).reduce(1, Levels::and)};
      case REDUCE_OR -> new int[] {Arrays.stream(a).reduce(0, Levels::or)};
      case REDUCE_XOR -> new int[] {Arrays.stream(a).reduce(0, Levels::xor)};
      case MUX -> each(width, i -> mux(a[0], in[1][i], in[2][i]));
      case EQUAL ->
          new int[] {
            not(Arrays.stream(each(a.length, i -> xor(a[i], in[1][i]))).reduce(0, Levels::or))
          };
      case SELECT -> {
        boolean isOneHot = isKnown(a) && value(a, false).bitCount() == 1;
        yield isOneHot ? in[value(a, false).bitLength()] : each(width, i -> X);
      }
      case INDEX -> {
        boolean isInside = isKnown(a) && clamp(a) < in.length - 1;
        yield isInside ? in[clamp(a) + 1] : each(width, i -> X);
      }
      case SHIFT_LEFT, SHIFT_RIGHT -> shift(operator.kind(), a, in[1], in[2][0]);
      default -> arithmetic(operator.kind(), width, a, in[1]);
    };
  }

  private static int[] shift(Operator.Kind kind, int[] value, int[] count, int fill) {
    if (!isKnown(count)) {
      return each(value.length, i -> X);
    }
    int step = kind == Operator.Kind.SHIFT_LEFT ? -clamp(count) : clamp(count);
    return each(
        value.length, i -> i + step >= 0 && i + step < value.length ? value[i + step] : fill);
  }

  private static int[] arithmetic(Operator.Kind kind, int width, int[] left, int[] right) {
    boolean isSigned = kind.name().startsWith("SIGNED");
    BigInteger a = value(left, isSigned);
    BigInteger b = value(right, isSigned);
    int known = 0;
    while (known < left.length && left[known] < X && right[known] < X) {
      known++;
    }
    // The low bits of a sum or a product depend on low bits only.
    boolean ripples =
        kind == Operator.Kind.ADD
            || kind == Operator.Kind.SUBTRACT
            || kind == Operator.Kind.MULTIPLY;
    boolean compares = kind == Operator.Kind.LESS || kind == Operator.Kind.SIGNED_LESS;
    if (!ripples && (known < left.length || (!compares && b.signum() == 0))) {
      return each(width, i -> X);
    }
    BigInteger result =
        switch (kind) {
          case ADD -> a.add(b);
          case SUBTRACT -> a.subtract(b);
          case MULTIPLY -> a.multiply(b);
          case DIVIDE, SIGNED_DIVIDE -> a.divide(b);
          case REMAINDER, SIGNED_REMAINDER -> a.remainder(b);
          default -> BigInteger.valueOf(of(a.compareTo(b) < 0));
        };
    int knownBits = known;
    return each(width, i -> i < knownBits ? of(result.testBit(i)) : X);
  }

  private static int[] each(int width, IntUnaryOperator bit) {
    int[] word = new int[width];
    Arrays.setAll(word, bit);
    return word;
  }

  private static boolean isKnown(int[] word) {
    return Arrays.stream(word).allMatch(level -> level < X);
  }

  private static int clamp(int[] word) {
    return value(word, false).min(BigInteger.valueOf(1 << 30)).intValue();
  }

  private static BigInteger value(int[] word, boolean isSigned) {
    BigInteger value =
        isSigned && word[word.length - 1] == 1 ? BigInteger.ONE.negate() : BigInteger.ZERO;
    for (int i = word.length - 1; i >= 0; i--) {
      value = word[i] == 1 ? value.shiftLeft(1).setBit(0) : value.shiftLeft(1);
    }
    return value;
  }
}
