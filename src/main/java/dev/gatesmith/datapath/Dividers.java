package dev.gatesmith.datapath;

import dev.gatesmith.logic.Aig;
import java.util.Arrays;

/** Restoring dividers, no wider than their operands need. */
final class Dividers {
  private Dividers() {}

  /** Returns the quotient and the remainder. */
  static int[][] unsigned(Aig aig, int[] dividend, int[] divisor, Architecture architecture) {
    int divisorWidth = Math.max(1, Words.unsignedWidth(divisor));
    int[] quotient = new int[dividend.length];
    int[] remainder = {};
    for (int bit = Words.unsignedWidth(dividend) - 1; bit >= 0; bit--) {
      int width = remainder.length + 1;
      int[] shifted = new int[width];
      shifted[0] = dividend[bit];
      System.arraycopy(remainder, 0, shifted, 1, width - 1);
      int[] subtrahend = Words.not(Arrays.copyOf(divisor, width));
      int[] difference = Adders.add(aig, shifted, subtrahend, Aig.TRUE, architecture);
      int[] above = Arrays.copyOfRange(divisor, Math.min(width, divisorWidth), divisorWidth);
      quotient[bit] = aig.and(difference[width], Words.any(aig, above) ^ 1);
      remainder =
          Arrays.copyOf(
              Words.mux(aig, quotient[bit], shifted, difference), Math.min(width, divisorWidth));
    }
    return new int[][] {quotient, Arrays.copyOf(remainder, dividend.length)};
  }

  /** Returns the quotient, rounded towards zero, and the remainder. */
  static int[][] signed(Aig aig, int[] dividend, int[] divisor, Architecture architecture) {
    int width = dividend.length;
    int[][] result = unsigned(aig, magnitude(aig, dividend), magnitude(aig, divisor), architecture);
    return new int[][] {
      negateIf(aig, result[0], aig.xor(dividend[width - 1], divisor[width - 1])),
      negateIf(aig, result[1], dividend[width - 1])
    };
  }

  private static int[] magnitude(Aig aig, int[] word) {
    int[] narrow = Arrays.copyOf(word, Words.signedWidth(word));
    return Arrays.copyOf(negateIf(aig, narrow, word[word.length - 1]), word.length);
  }

  /** Negation inverts every bit above the lowest one. */
  private static int[] negateIf(Aig aig, int[] word, int condition) {
    int[] result = new int[word.length];
    int seenOne = Aig.FALSE;
    for (int bit = 0; bit < word.length; bit++) {
      result[bit] = aig.xor(word[bit], aig.and(seenOne, condition));
      seenOne = aig.or(seenOne, word[bit]);
    }
    return result;
  }
}
