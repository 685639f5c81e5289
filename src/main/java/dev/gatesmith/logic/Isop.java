package dev.gatesmith.logic;

/**
 * Irredundant sums of products, by Minato and Morreale's recursion. In a cube, bit {@code 2v} asks
 * for variable v and bit {@code 2v + 1} for its complement.
 */
final class Isop {
  private final int[] cubes;
  private final long[] scratch;
  private int count;
  private int limit;

  Isop(int maxVariables, int maxCubes) {
    cubes = new int[maxCubes];
    scratch = new long[8 * TruthTables.wordCount(maxVariables)];
  }

  /** The cubes of the last cover. */
  int[] cubes() {
    return cubes;
  }

  /** Covers a function of up to six variables. Returns the cube count, or -1 if too large. */
  int cover(long table) {
    count = 0;
    limit = cubes.length;
    coverWord(table, table, TruthTables.VARIABLES, 0);
    return count > limit ? -1 : count;
  }

  /** Covers a table that starts at an offset, after XOR with a mask, by at most so many cubes. */
  int cover(long[] tables, int offset, long mask, int variables, int maxCubes) {
    int words = TruthTables.wordCount(variables);
    for (int word = 0; word < words; word++) {
      scratch[word] = tables[offset + word] ^ mask;
    }
    count = 0;
    limit = Math.min(maxCubes, cubes.length);
    coverWords(0, 0, words, variables, 0, 2 * words);
    return count > limit ? -1 : count;
  }

  /** Covers all of {@code lower} within {@code upper}, and returns the cover's function. */
  private long coverWord(long lower, long upper, int variables, int cube) {
    if (lower == 0 || count > limit) {
      return 0;
    }
    if (upper == -1) {
      if (count < limit) {
        cubes[count] = cube;
      }
      count++;
      return -1;
    }
    int top = variables - 1;
    while (!TruthTables.dependsOn(lower, top) && !TruthTables.dependsOn(upper, top)) {
      top--;
    }
    long lower0 = TruthTables.cofactor0(lower, top);
    long lower1 = TruthTables.cofactor1(lower, top);
    long upper0 = TruthTables.cofactor0(upper, top);
    long upper1 = TruthTables.cofactor1(upper, top);
    long only0 = coverWord(lower0 & ~upper1, upper0, top, cube | 2 << 2 * top);
    long only1 = coverWord(lower1 & ~upper0, upper1, top, cube | 1 << 2 * top);
    long both = coverWord((lower0 & ~only0) | (lower1 & ~only1), upper0 & upper1, top, cube);
    long variable = TruthTables.variable(top);
    return (only0 & ~variable) | (only1 & variable) | both;
  }

  /** The same on tables at offsets in the scratch array, which is unused from {@code free} on. */
  private void coverWords(int lower, int upper, int result, int variables, int cube, int free) {
    long[] s = scratch;
    if (variables <= TruthTables.VARIABLES) {
      s[result] = coverWord(s[lower], s[upper], variables, cube);
      return;
    }
    int top = variables - 1;
    int half = TruthTables.wordCount(top);
    int common = free + half;
    int both = free + 2 * half;
    int next = free + 3 * half;
    for (int value = 0; value < 2; value++) {
      int own = value * half;
      long needed = 0;
      for (int word = 0; word < half; word++) {
        s[free + word] = s[lower + own + word] & ~s[upper + half - own + word];
        s[result + own + word] = 0;
        needed |= s[free + word];
      }
      if (needed != 0 && count <= limit) {
        coverWords(free, upper + own, result + own, top, cube | (2 - value) << 2 * top, next);
      }
    }
    for (int word = 0; word < half; word++) {
      s[free + word] =
          (s[lower + word] & ~s[result + word])
              | (s[lower + half + word] & ~s[result + half + word]);
      s[common + word] = s[upper + word] & s[upper + half + word];
    }
    coverWords(free, common, both, top, cube, next);
    for (int word = 0; word < half; word++) {
      s[result + word] |= s[both + word];
      s[result + half + word] |= s[both + word];
    }
  }
}
