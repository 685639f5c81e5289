package dev.gatesmith.datapath;

import dev.gatesmith.logic.Aig;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Logarithmic shifters. */
final class Shifters {
  private Shifters() {}

  static int[] left(Aig aig, int[] word, int[] count, int fill, Architecture architecture) {
    return IntArrays.reverse(
        right(aig, IntArrays.reverse(word.clone()), count, fill, architecture));
  }

  static int[] right(Aig aig, int[] word, int[] count, int fill, Architecture architecture) {
    int stages = Math.min(count.length, 32 - Integer.numberOfLeadingZeros(word.length - 1));
    int overlong = Words.any(aig, Arrays.copyOfRange(count, stages, count.length));
    int step = architecture == Architecture.SMALL ? 1 : 2;
    int[] result = word;
    // Long shifts go first: when only the low bits are used, later stages are then narrow.
    for (int end = stages; end > 0; end -= step) {
      int start = Math.max(0, end - step);
      result = stage(aig, result, Arrays.copyOfRange(count, start, end), 1 << start, fill);
    }
    int[] filled = new int[word.length];
    Arrays.fill(filled, fill);
    return Words.mux(aig, overlong, result, filled);
  }

  private static int[] stage(Aig aig, int[] word, int[] count, int distance, int fill) {
    int[] lines = Words.decode(aig, count);
    int[] result = new int[word.length];
    for (int bit = 0; bit < word.length; bit++) {
      var choice = new OneHotChoice(aig);
      for (int value = 0; value < lines.length; value++) {
        int from = bit + value * distance;
        choice.add(lines[value], from < word.length ? word[from] : fill);
      }
      result[bit] = choice.result();
    }
    return result;
  }
}
