package dev.gatesmith.hdl.lower;

import dev.gatesmith.netlist.Nets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Words under construction: arrays of nets, least significant first, that are never changed once
 * made. Beside nets, a word may hold {@link #HIGH_Z} and bits that {@link Gates} knows to float.
 */
public final class Bits {
  /** The constant z. */
  public static final int HIGH_Z = -2;

  private Bits() {}

  public static int of(boolean value) {
    return value ? Nets.ONE : Nets.ZERO;
  }

  public static int[] of(long value, int width) {
    int[] word = new int[width];
    for (int i = 0; i < width; i++) {
      word[i] = (int) (value >> Math.min(i, 63)) & 1;
    }
    return word;
  }

  public static int[] of(BigInteger value, int width) {
    int[] word = new int[width];
    for (int i = 0; i < width; i++) {
      word[i] = of(value.testBit(i));
    }
    return word;
  }

  public static int[] filled(int bit, int width) {
    int[] word = new int[width];
    Arrays.fill(word, bit);
    return word;
  }

  public static int[] unknown(int width) {
    return filled(Nets.UNKNOWN, width);
  }

  /** Whether a bit is 0 or 1. */
  public static boolean isKnown(int bit) {
    return bit == Nets.ZERO || bit == Nets.ONE;
  }

  public static boolean isKnown(int[] word) {
    for (int bit : word) {
      if (!isKnown(bit)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a bit is x or z. */
  public static boolean isUndefined(int bit) {
    return bit == Nets.UNKNOWN || bit == HIGH_Z;
  }

  public static boolean hasUndefined(int[] word) {
    for (int bit : word) {
      if (isUndefined(bit)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a bit is 0, 1, x or z. */
  public static boolean isConstant(int bit) {
    return isKnown(bit) || isUndefined(bit);
  }

  public static boolean isConstant(int[] word) {
    for (int bit : word) {
      if (!isConstant(bit)) {
        return false;
      }
    }
    return true;
  }

  public static boolean isAll(int[] word, int value) {
    for (int bit : word) {
      if (bit != value) {
        return false;
      }
    }
    return true;
  }

  /** The value of a word of zeros and ones. */
  public static BigInteger value(int[] word, boolean signed) {
    boolean negative = signed && top(word) == Nets.ONE;
    byte[] bytes = new byte[word.length / 8 + 1];
    for (int i = 0; i < bytes.length * 8; i++) {
      if (i < word.length ? word[i] == Nets.ONE : negative) {
        bytes[bytes.length - 1 - i / 8] |= (byte) (1 << (i % 8));
      }
    }
    return new BigInteger(bytes);
  }

  /** The value of a word of zeros and ones, clamped to what 62 bits hold. */
  public static long clamped(int[] word, boolean signed) {
    int sign = signed ? top(word) : Nets.ZERO;
    long value = -sign;
    for (int i = word.length - 1; i >= 0; i--) {
      if (i >= 61 && word[i] != sign) {
        return sign == Nets.ONE ? -(1L << 61) : 1L << 61;
      }
      value = value << 1 | word[i];
    }
    return value;
  }

  public static int top(int[] word) {
    return word[word.length - 1];
  }

  /** Truncates, or extends with the sign or with zeros. */
  public static int[] resize(int[] word, int width, boolean signed) {
    if (width == word.length) {
      return word;
    }
    int[] resized = Arrays.copyOf(word, width);
    if (signed && width > word.length) {
      Arrays.fill(resized, word.length, width, top(word));
    }
    return resized;
  }

  /** The bits from {@code from} upwards, with {@code outside} for those that the word lacks. */
  public static int[] slice(int[] word, long from, int width, int outside) {
    int[] slice = new int[width];
    for (int i = 0; i < width; i++) {
      slice[i] = from + i >= 0 && from + i < word.length ? word[(int) (from + i)] : outside;
    }
    return slice;
  }

  static int[] reversed(int[] word) {
    return IntArrays.reverse(word.clone());
  }

  /** The nets of a word that are not constant, each once, in order. */
  static int[] variableNets(int[] word) {
    var seen = new IntOpenHashSet();
    var nets = new IntArrayList();
    for (int bit : word) {
      if (!isConstant(bit) && seen.add(bit)) {
        nets.add(bit);
      }
    }
    return nets.toIntArray();
  }

  /** The number of bits that tell {@code count} things apart. */
  static int bitsFor(long count) {
    return 64 - Long.numberOfLeadingZeros(Math.max(count, 1) - 1);
  }
}
