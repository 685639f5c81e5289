package dev.gatesmith.datapath;

import dev.gatesmith.logic.Aig;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** Small operations on words of AIG literals, least significant bit first. */
final class Words {
  private Words() {}

  static int[] not(int[] word) {
    int[] inverted = new int[word.length];
    Arrays.setAll(inverted, bit -> word[bit] ^ 1);
    return inverted;
  }

  static int[] bitwise(int[] a, int[] b, IntBinaryOperator operation) {
    int[] result = new int[a.length];
    for (int bit = 0; bit < a.length; bit++) {
      result[bit] = operation.applyAsInt(a[bit], b[bit]);
    }
    return result;
  }

  static int[] mux(Aig aig, int select, int[] ifFalse, int[] ifTrue) {
    return bitwise(ifFalse, ifTrue, (a, b) -> aig.mux(select, a, b));
  }

  /** Combines the bits in a balanced tree. */
  static int reduce(int[] word, int identity, IntBinaryOperator operation) {
    int[] level = word.clone();
    for (int count = level.length; count > 1; count = (count + 1) / 2) {
      for (int i = 0; i < count; i += 2) {
        level[i / 2] = i + 1 < count ? operation.applyAsInt(level[i], level[i + 1]) : level[i];
      }
    }
    return level.length == 0 ? identity : level[0];
  }

  static int any(Aig aig, int[] word) {
    return reduce(word, Aig.FALSE, aig::or);
  }

  static int all(Aig aig, int[] word) {
    return reduce(word, Aig.TRUE, aig::and);
  }

  /** The width without leading zeros. */
  static int unsignedWidth(int[] word) {
    int width = word.length;
    while (width > 0 && word[width - 1] == Aig.FALSE) {
      width--;
    }
    return width;
  }

  /** The width without repeats of the sign bit. */
  static int signedWidth(int[] word) {
    int width = word.length;
    while (width > 1 && word[width - 1] == word[width - 2]) {
      width--;
    }
    return width;
  }

  static boolean isConstant(int[] word) {
    for (int literal : word) {
      if (literal > Aig.TRUE) {
        return false;
      }
    }
    return true;
  }

  /** One literal for each value of the word, true for that value alone. */
  static int[] decode(Aig aig, int[] word) {
    if (word.length <= 1) {
      return word.length == 0 ? new int[] {Aig.TRUE} : new int[] {word[0] ^ 1, word[0]};
    }
    int[] low = decode(aig, Arrays.copyOf(word, word.length / 2));
    int[] high = decode(aig, Arrays.copyOfRange(word, word.length / 2, word.length));
    int[] lines = new int[low.length * high.length];
    for (int value = 0; value < lines.length; value++) {
      lines[value] = aig.and(low[value % low.length], high[value / low.length]);
    }
    return lines;
  }
}
