package dev.gatesmith.datapath;

import static dev.gatesmith.datapath.OneHotChoice.DONT_CARE;

import dev.gatesmith.logic.Aig;
import java.util.Arrays;

/** Selection by a binary index: memory reads, variable selects and tables of constants. */
final class Lookups {
  /** From this width a full decoder costs less than the multiplexers that it saves. */
  private static final int WIDE_WORD = 6;

  private static final int MOST_TREE_BITS_TRIED = 4;

  private Lookups() {}

  /** Bits of the words may be {@link OneHotChoice#DONT_CARE}, as are all words past the last. */
  static int[] lookup(Aig aig, int[] index, int[][] words) {
    int bits = Math.min(index.length, 32 - Integer.numberOfLeadingZeros(words.length - 1));
    int[] used = Arrays.copyOf(index, bits);
    int[][] reachable = Arrays.copyOf(words, Math.min(words.length, 1 << bits));
    if (Arrays.stream(reachable).allMatch(Words::isConstant)) {
      return build(aig, used, reachable, bestTreeBits(bits, reachable));
    }
    return words[0].length >= WIDE_WORD
        ? build(aig, used, reachable, 0)
        : inStages(aig, used, reachable);
  }

  /** Structured tables suit a decision tree, and random ones a decoder, so each split is tried. */
  private static int bestTreeBits(int bits, int[][] table) {
    int best = bits;
    int fewest = trialSize(bits, table, bits);
    for (int treeBits = 0; treeBits <= Math.min(bits - 1, MOST_TREE_BITS_TRIED); treeBits++) {
      int size = trialSize(bits, table, treeBits);
      if (size < fewest) {
        fewest = size;
        best = treeBits;
      }
    }
    return best;
  }

  private static int trialSize(int bits, int[][] table, int treeBits) {
    var trial = new Aig();
    int[] index = new int[bits];
    Arrays.setAll(index, bit -> trial.addInput());
    build(trial, index, table, treeBits);
    return trial.andCount();
  }

  /** Narrow words share small decoders, in stages of four. */
  private static int[] inStages(Aig aig, int[] index, int[][] words) {
    if (index.length <= 2) {
      return build(aig, index, words, words[0].length == 1 ? index.length : 0);
    }
    int[][] groups = new int[(words.length + 3) / 4][];
    for (int group = 0; group < groups.length; group++) {
      int[][] four = Arrays.copyOfRange(words, 4 * group, Math.min(words.length, 4 * group + 4));
      groups[group] = build(aig, Arrays.copyOf(index, 2), four, 0);
    }
    return inStages(aig, Arrays.copyOfRange(index, 2, index.length), groups);
  }

  /** The low {@code treeBits} of the index steer multiplexer trees, and the rest are decoded. */
  private static int[] build(Aig aig, int[] index, int[][] words, int treeBits) {
    int[] lines = Words.decode(aig, Arrays.copyOfRange(index, treeBits, index.length));
    int[] result = new int[words[0].length];
    for (int bit = 0; bit < result.length; bit++) {
      var choice = new OneHotChoice(aig);
      for (int line = 0; line < lines.length; line++) {
        choice.add(lines[line], tree(aig, index, words, bit, line << treeBits, treeBits));
      }
      result[bit] = choice.result();
    }
    return result;
  }

  private static int tree(Aig aig, int[] index, int[][] words, int bit, int first, int depth) {
    if (first >= words.length) {
      return DONT_CARE;
    }
    if (depth == 0) {
      return words[first][bit];
    }
    int low = tree(aig, index, words, bit, first, depth - 1);
    int high = tree(aig, index, words, bit, first + (1 << (depth - 1)), depth - 1);
    if (low == DONT_CARE || high == DONT_CARE) {
      return Math.max(low, high);
    }
    // A function and its complement share one multiplexer.
    int phase = low & 1;
    return aig.mux(index[depth - 1], low ^ phase, high ^ phase) ^ phase;
  }
}
