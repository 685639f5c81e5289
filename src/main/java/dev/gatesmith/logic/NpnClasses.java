package dev.gatesmith.logic;

import java.util.Arrays;

/**
 * Relates each function of four inputs, as a 16-bit truth table, to the representative of its class
 * under negation and permutation of the inputs and negation of the output.
 */
final class NpnClasses {
  private static final int ALL = 0xffff;
  private static final int LARGEST_CLASS = 768;

  /** A transform has three bits for each input's literal, the output's phase, then the class. */
  private static final int OUTPUT_PHASE = 12;

  private static final int CLASS = 13;
  private static final int IDENTITY = 2 << 3 | 4 << 6 | 6 << 9;

  private final int[] representatives;
  private final int[] transforms = emptyTransforms();

  NpnClasses(int[] representatives) {
    this.representatives = representatives;
    for (int i = 0; i < representatives.length; i++) {
      fillClass(transforms, representatives[i], i);
    }
  }

  int classOf(int table) {
    return transforms[table] >> CLASS;
  }

  int representative(int table) {
    return representatives[classOf(table)];
  }

  /** Which of the function's variables, as {@code 2 * variable + inverted}, feeds a class input. */
  int inputLiteral(int table, int input) {
    return transforms[table] >> 3 * input & 7;
  }

  int outputPhase(int table) {
    return transforms[table] >> OUTPUT_PHASE & 1;
  }

  static int[] emptyTransforms() {
    int[] transforms = new int[ALL + 1];
    Arrays.fill(transforms, -1);
    return transforms;
  }

  /** Reaches a whole class by flipping the first variable and swapping it with the others. */
  static void fillClass(int[] transforms, int representative, int index) {
    int[] queue = new int[LARGEST_CLASS];
    int end = 0;
    queue[end++] = representative;
    record(transforms, representative, index << CLASS | IDENTITY);
    for (int head = 0; head < end; head++) {
      int table = queue[head];
      for (int other = 0; other < 4; other++) {
        int next =
            ALL
                & (int)
                    (other == 0 ? TruthTables.flip(table, 0) : TruthTables.swap(table, 0, other));
        if (transforms[next] < 0) {
          record(transforms, next, moved(transforms[table], other));
          queue[end++] = next;
        }
      }
    }
  }

  private static void record(int[] transforms, int table, int transform) {
    transforms[table] = transform;
    transforms[table ^ ALL] = transform ^ 1 << OUTPUT_PHASE;
  }

  private static int moved(int transform, int other) {
    int result = transform;
    for (int shift = 0; shift < OUTPUT_PHASE; shift += 3) {
      int variable = transform >> shift + 1 & 3;
      if (variable == 0 || variable == other) {
        result ^= (other == 0 ? 1 : 2 * other) << shift;
      }
    }
    return result;
  }
}
