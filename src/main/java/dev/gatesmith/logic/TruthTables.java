package dev.gatesmith.logic;

/** Functions of six variables as longs: bit m is the value where variable v is bit v of m. */
public final class TruthTables {
  public static final int VARIABLES = 6;

  private static final long[] MASKS = {
    0xaaaaaaaaaaaaaaaaL, 0xccccccccccccccccL, 0xf0f0f0f0f0f0f0f0L,
    0xff00ff00ff00ff00L, 0xffff0000ffff0000L, 0xffffffff00000000L
  };

  private TruthTables() {}

  /** The function that equals one variable. */
  public static long variable(int variable) {
    return MASKS[variable];
  }

  /** The function with a variable fixed at 0. */
  public static long cofactor0(long table, int variable) {
    long half = table & ~MASKS[variable];
    return half | half << (1 << variable);
  }

  /** The function with a variable fixed at 1. */
  public static long cofactor1(long table, int variable) {
    long half = table & MASKS[variable];
    return half | half >>> (1 << variable);
  }

  public static boolean dependsOn(long table, int variable) {
    return ((table >>> (1 << variable) ^ table) & ~MASKS[variable]) != 0;
  }

  /** The function with a variable inverted. */
  public static long flip(long table, int variable) {
    int shift = 1 << variable;
    return (table & MASKS[variable]) >>> shift | (table & ~MASKS[variable]) << shift;
  }

  /** The function with two variables exchanged. */
  public static long swap(long table, int first, int second) {
    int low = Math.min(first, second);
    int high = Math.max(first, second);
    int shift = (1 << high) - (1 << low);
    long moved = (table >>> shift ^ table) & MASKS[low] & ~MASKS[high];
    return table ^ moved ^ moved << shift;
  }

  /** One word of a variable's table among more than six variables. */
  static long variableWord(int variable, int word) {
    return variable < VARIABLES ? MASKS[variable] : -(word >> (variable - VARIABLES) & 1);
  }

  /**
   * Writes the AND of two tables, given as {@code 2 * index + inverted}, to a third of the array.
   */
  static void and(long[] tables, int words, int index, int a, int b) {
    int first = (a >> 1) * words;
    int second = (b >> 1) * words;
    long firstMask = phaseMask(a);
    long secondMask = phaseMask(b);
    for (int word = 0, at = index * words; word < words; word++) {
      tables[at + word] = (tables[first + word] ^ firstMask) & (tables[second + word] ^ secondMask);
    }
  }

  static int wordCount(int variables) {
    return 1 << Math.max(0, variables - VARIABLES);
  }

  /** All ones for an inverted literal, else zero. */
  static long phaseMask(int literal) {
    return -(literal & 1);
  }
}
