package dev.gatesmith.datapath;

import dev.gatesmith.logic.Aig;
import java.util.Arrays;

/** Carry-propagating adders and magnitude comparators. */
final class Adders {
  private Adders() {}

  /** The sum of two words of equal width and a carry, with the carry out as an extra top bit. */
  static int[] add(Aig aig, int[] a, int[] b, int carryIn, Architecture architecture) {
    int width = a.length;
    int[] propagate = Words.bitwise(a, b, aig::xor);
    int[] carry = Words.bitwise(a, b, aig::and);
    if (width == 0) {
      return new int[] {carryIn};
    }
    carry[0] = aig.or(carry[0], aig.and(propagate[0], carryIn));
    switch (architecture) {
      case SMALL -> ripple(aig, carry, propagate.clone());
      case BALANCED -> brentKung(aig, carry, propagate.clone());
      case FAST -> sklansky(aig, carry, Words.bitwise(a, b, aig::or));
    }
    int[] sum = new int[width + 1];
    for (int bit = 0; bit < width; bit++) {
      sum[bit] = aig.xor(propagate[bit], bit == 0 ? carryIn : carry[bit - 1]);
    }
    sum[width] = carry[width - 1];
    return sum;
  }

  static int less(Aig aig, int[] a, int[] b, boolean signed, Architecture architecture) {
    int width = Math.max(Words.signedWidth(a), Words.signedWidth(b));
    int[] notA = Words.not(Arrays.copyOf(a, width));
    int[] right = Arrays.copyOf(b, width);
    if (signed) {
      notA[width - 1] ^= 1;
      right[width - 1] ^= 1;
    }
    int[] generate = Words.bitwise(notA, right, aig::and);
    int[] propagate = Words.bitwise(notA, right, aig::or);
    if (architecture == Architecture.SMALL) {
      ripple(aig, generate, propagate);
    } else {
      sklansky(aig, generate, propagate);
    }
    return generate[width - 1];
  }

  private static void ripple(Aig aig, int[] generate, int[] propagate) {
    for (int bit = 1; bit < generate.length; bit++) {
      generate[bit] = aig.or(generate[bit], aig.and(propagate[bit], generate[bit - 1]));
    }
  }

  private static void brentKung(Aig aig, int[] generate, int[] propagate) {
    int span = 1;
    for (; span < generate.length; span *= 2) {
      for (int bit = 2 * span - 1; bit < generate.length; bit += 2 * span) {
        combine(aig, generate, propagate, bit, bit - span);
      }
    }
    for (; span >= 1; span /= 2) {
      for (int bit = 3 * span - 1; bit < generate.length; bit += 2 * span) {
        combine(aig, generate, propagate, bit, bit - span);
      }
    }
  }

  private static void sklansky(Aig aig, int[] generate, int[] propagate) {
    for (int span = 1; span < generate.length; span *= 2) {
      for (int bit = span; bit < generate.length; bit++) {
        if ((bit & span) != 0) {
          combine(aig, generate, propagate, bit, (bit & -span) - 1);
        }
      }
    }
  }

  private static void combine(Aig aig, int[] generate, int[] propagate, int high, int low) {
    generate[high] = aig.or(generate[high], aig.and(propagate[high], generate[low]));
    propagate[high] = aig.and(propagate[high], propagate[low]);
  }
}
