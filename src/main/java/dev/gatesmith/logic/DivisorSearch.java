package dev.gatesmith.logic;

/**
 * Looks for a small circuit over given divisors that computes a target. A divisor, or an AND of
 * two, that lies wholly in the target's on-set or off-set is peeled off with one OR, which leaves a
 * smaller problem with more don't-cares.
 *
 * <p>Here a term is {@code 2 * divisor + inverted}, and side 1 is the on-set, side 0 the off-set.
 */
final class DivisorSearch {
  private static final int NONE = -1;
  private static final int MAX_BINATE = 32;
  private static final int MAX_PIECES = 24;
  private static final int MAX_PEELS = 4;

  private final int[] indexes = new int[Window.MAX_SLOTS];
  private final int[] literals = new int[Window.MAX_SLOTS];
  private final int[] binate = new int[MAX_BINATE];
  private final long[] samples = new long[MAX_BINATE];
  private final long[][] sets;
  private final int[] setSizes = new int[2];

  /** By side: the ANDs of two terms (or of one with itself) that touch only that side. */
  private final int[][] pieces = new int[2][MAX_PIECES];

  private final int[][] coverage = new int[2][MAX_PIECES];
  private final int[] pieceCount = new int[2];
  private long[] tables = new long[0];
  private int words;
  private int divisorCount;
  private int binateCount;

  DivisorSearch(int maxWords) {
    sets = new long[2][maxWords];
  }

  /** The target is given as {@code 2 * index + inverted} among tables of so many words each. */
  void setTarget(long[] allTables, int wordCount, int target) {
    tables = allTables;
    words = wordCount;
    for (int word = 0; word < words; word++) {
      sets[1][word] = tables[(target >> 1) * words + word] ^ TruthTables.phaseMask(target);
      sets[0][word] = ~sets[1][word];
    }
  }

  /** Makes the target matter only where another table, given in the same way, is true. */
  void restrict(int care) {
    for (int word = 0; word < words; word++) {
      long mask = tables[(care >> 1) * words + word] ^ TruthTables.phaseMask(care);
      sets[0][word] &= mask;
      sets[1][word] &= mask;
    }
  }

  void clearDivisors() {
    divisorCount = 0;
  }

  /** Offers a literal of the network, whose table has this index. */
  void addDivisor(int index, int literal) {
    indexes[divisorCount] = index;
    literals[divisorCount++] = literal;
  }

  /** Drafts the target with at most so many ANDs and returns its literal, or returns -1. */
  int find(Draft draft, int budget) {
    return find(draft, budget, MAX_PEELS);
  }

  private int find(Draft draft, int budget, int peelsLeft) {
    for (int side = 0; side < 2; side++) {
      setSizes[side] = 0;
      for (int word = 0; word < words; word++) {
        setSizes[side] += Long.bitCount(sets[side][word]);
      }
      if (setSizes[side] == 0) {
        return side ^ 1;
      }
    }
    int found = classifyDivisors();
    if (found != NONE || budget == 0) {
      return found;
    }
    found = findTwoPieces(draft, 1);
    if (found != NONE || budget == 1) {
      return found;
    }
    for (int side = 0; side < 2; side++) {
      if (budget > 2 || pieceCount[side] > 0) {
        collectPairs(side);
      }
    }
    found = findTwoPieces(draft, 2);
    if (found != NONE || budget == 2) {
      return found;
    }
    found = findTwoPieces(draft, 3);
    return found != NONE || peelsLeft == 0 ? found : peel(draft, budget, peelsLeft);
  }

  /** Sorts divisors into pieces and binate ones. Returns a literal equal to the target, if any. */
  private int classifyDivisors() {
    pieceCount[0] = 0;
    pieceCount[1] = 0;
    binateCount = 0;
    long[] off = sets[0];
    long[] on = sets[1];
    for (int divisor = 0; divisor < divisorCount; divisor++) {
      long trueOff = 0;
      long trueOn = 0;
      long falseOff = 0;
      long falseOn = 0;
      for (int word = 0, at = indexes[divisor] * words; word < words; word++) {
        long table = tables[at + word];
        trueOff |= table & off[word];
        trueOn |= table & on[word];
        falseOff |= ~table & off[word];
        falseOn |= ~table & on[word];
        if (trueOff != 0 && trueOn != 0 && falseOff != 0 && falseOn != 0) {
          break;
        }
      }
      if ((trueOff | falseOn) == 0 || (trueOn | falseOff) == 0) {
        return literals[divisor] ^ (trueOff == 0 ? 0 : 1);
      }
      int term = 2 * divisor;
      if (trueOff == 0 || trueOn == 0) {
        addPiece(trueOff == 0 ? 1 : 0, term, term);
      } else if (falseOff == 0 || falseOn == 0) {
        addPiece(falseOff == 0 ? 1 : 0, term + 1, term + 1);
      } else if (binateCount < MAX_BINATE) {
        binate[binateCount++] = divisor;
      }
    }
    return NONE;
  }

  /** Most pairs are ruled out by one word: the one that has the most of the other side. */
  private void collectPairs(int side) {
    long[] avoided = sets[side ^ 1];
    int fullest = 0;
    for (int word = 1; word < words; word++) {
      fullest = Long.bitCount(avoided[word]) > Long.bitCount(avoided[fullest]) ? word : fullest;
    }
    long mask = avoided[fullest];
    for (int i = 0; i < binateCount; i++) {
      long a = tables[indexes[binate[i]] * words + fullest] & mask;
      samples[i] = a;
      for (int j = 0; j < i; j++) {
        long b = samples[j];
        long both = a & b;
        if (both == 0) {
          addIfClear(side, 2 * binate[i], 2 * binate[j]);
        }
        if (both == a) {
          addIfClear(side, 2 * binate[i], 2 * binate[j] + 1);
        }
        if (both == b) {
          addIfClear(side, 2 * binate[i] + 1, 2 * binate[j]);
        }
        if ((a | b) == mask) {
          addIfClear(side, 2 * binate[i] + 1, 2 * binate[j] + 1);
        }
      }
    }
  }

  private void addIfClear(int side, int first, int second) {
    long[] avoided = sets[side ^ 1];
    int a = indexes[first >> 1] * words;
    int b = indexes[second >> 1] * words;
    long maskA = TruthTables.phaseMask(first);
    long maskB = TruthTables.phaseMask(second);
    for (int word = 0; word < words; word++) {
      if (((tables[a + word] ^ maskA) & (tables[b + word] ^ maskB) & avoided[word]) != 0) {
        return;
      }
    }
    addPiece(side, first, second);
  }

  /** Keeps the pieces in falling order of coverage. */
  private void addPiece(int side, int first, int second) {
    int piece = first << 16 | second;
    int covered = 0;
    long[] set = sets[side];
    int a = indexes[first >> 1] * words;
    int b = indexes[second >> 1] * words;
    long maskA = TruthTables.phaseMask(first);
    long maskB = TruthTables.phaseMask(second);
    for (int word = 0; word < words; word++) {
      covered += Long.bitCount((tables[a + word] ^ maskA) & (tables[b + word] ^ maskB) & set[word]);
    }
    int[] list = pieces[side];
    int[] sizes = coverage[side];
    if (covered == 0 || (pieceCount[side] == MAX_PIECES && covered <= sizes[MAX_PIECES - 1])) {
      return;
    }
    int at = pieceCount[side] < MAX_PIECES ? pieceCount[side]++ : MAX_PIECES - 1;
    for (; at > 0 && sizes[at - 1] < covered; at--) {
      list[at] = list[at - 1];
      sizes[at] = sizes[at - 1];
    }
    list[at] = piece;
    sizes[at] = covered;
  }

  private long termWord(int term, int word) {
    return tables[indexes[term >> 1] * words + word] ^ TruthTables.phaseMask(term);
  }

  private long pieceWord(int piece, int word) {
    return termWord(piece >> 16, word) & termWord(piece & 0xffff, word);
  }

  private static int cost(int piece) {
    return piece >> 16 == (piece & 0xffff) ? 0 : 1;
  }

  private int literal(int term) {
    return literals[term >> 1] ^ (term & 1);
  }

  private int draftPiece(Draft draft, int piece) {
    return draft.and(literal(piece >> 16), literal(piece & 0xffff));
  }

  /** Looks for two pieces that cover a side and cost so many ANDs together with their OR. */
  private int findTwoPieces(Draft draft, int ands) {
    for (int side = 0; side < 2; side++) {
      int[] list = pieces[side];
      int[] sizes = coverage[side];
      for (int i = 0; i < pieceCount[side] && 2 * sizes[i] >= setSizes[side]; i++) {
        for (int j = i + 1; j < pieceCount[side] && sizes[i] + sizes[j] >= setSizes[side]; j++) {
          if (1 + cost(list[i]) + cost(list[j]) == ands && cover(side, list[i], list[j])) {
            int mark = draft.mark();
            int root = draft.or(draftPiece(draft, list[i]), draftPiece(draft, list[j]));
            if (draft.isAcceptable(root)) {
              return root ^ side ^ 1;
            }
            draft.undo(mark);
          }
        }
      }
    }
    return NONE;
  }

  private boolean cover(int side, int first, int second) {
    for (int word = 0; word < words; word++) {
      if ((sets[side][word] & ~pieceWord(first, word) & ~pieceWord(second, word)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Takes the piece that covers the largest share of its side per AND, and solves the rest. */
  private int peel(Draft draft, int budget, int peelsLeft) {
    int side = NONE;
    int piece = 0;
    float bestShare = 0;
    for (int s = 0; s < 2; s++) {
      for (int i = 0; i < pieceCount[s]; i++) {
        float share = coverage[s][i] / (float) (setSizes[s] * (1 + cost(pieces[s][i])));
        if (share > bestShare) {
          bestShare = share;
          side = s;
          piece = pieces[s][i];
        }
      }
    }
    if (side == NONE) {
      return NONE;
    }
    for (int word = 0; word < words; word++) {
      sets[side][word] &= ~pieceWord(piece, word);
    }
    int rest = find(draft, budget - 1 - cost(piece), peelsLeft - 1);
    return rest == NONE ? NONE : draft.or(draftPiece(draft, piece), rest ^ side ^ 1) ^ side ^ 1;
  }
}
