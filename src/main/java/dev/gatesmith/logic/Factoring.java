package dev.gatesmith.logic;

import java.util.Arrays;

/** Drafts a factored form of a sum of {@link Isop} cubes, dividing by kernels algebraically. */
final class Factoring {
  static final int MAX_CUBES = 40;

  private static final int MAX_LITERALS = 32;

  /** Covers are ranges of this array, which grows as a stack. */
  private final int[] cubes = new int[4 * MAX_CUBES * MAX_CUBES];

  private final int[] counts = new int[MAX_LITERALS];
  private final int[] operands = new int[MAX_LITERALS];
  private final Window window;
  private int top;

  /** The variables of the cubes are the leaves of the window. */
  Factoring(Window window) {
    this.window = window;
  }

  int draft(Draft draft, int[] cover, int count) {
    System.arraycopy(cover, 0, cubes, 0, count);
    top = count;
    return factor(draft, 0, count);
  }

  private int factor(Draft draft, int from, int to) {
    if (from == to || draft.failed()) {
      return Aig.FALSE;
    }
    if (to - from == 1) {
      return product(draft, cubes[from]);
    }
    int mark = top;
    int result;
    if (commonestLiteral(from, to, -1) == 0) {
      int middle = (from + to) >>> 1;
      result = draft.or(factor(draft, from, middle), factor(draft, middle, to));
    } else {
      result = factorByKernel(draft, from, to);
    }
    top = mark;
    return result;
  }

  private int factorByKernel(Draft draft, int from, int to) {
    int kernel = pushKernel(from, to);
    int quotient = pushQuotient(from, to, kernel, top);
    if (top - quotient == 1) {
      return factorByLiteral(draft, from, to, cubes[quotient]);
    }
    removeCommonCube(quotient, top);
    int divisor = pushQuotient(from, to, quotient, top);
    int common = commonCube(divisor, top);
    if (common != 0) {
      return factorByLiteral(draft, from, to, common);
    }
    return combine(draft, from, to, quotient, divisor);
  }

  private int factorByLiteral(Draft draft, int from, int to, int candidates) {
    int literal = top;
    cubes[top++] = commonestLiteral(from, to, candidates);
    int quotient = pushQuotient(from, to, literal, top);
    cubes[literal] |= removeCommonCube(quotient, top);
    return combine(draft, from, to, literal, quotient);
  }

  /** Drafts first * second + remainder, where the two factors are the top of the stack. */
  private int combine(Draft draft, int from, int to, int first, int second) {
    int remainder = top;
    for (int i = from; i < to; i++) {
      boolean covered = false;
      for (int j = first; j < second && !covered; j++) {
        covered = (cubes[i] & cubes[j]) == cubes[j] && has(second, remainder, cubes[i] ^ cubes[j]);
      }
      if (!covered) {
        cubes[top++] = cubes[i];
      }
    }
    int product = draft.and(factor(draft, first, second), factor(draft, second, remainder));
    return draft.or(product, factor(draft, remainder, top));
  }

  /** Pushes a cube-free quotient in which no literal repeats, and returns where it starts. */
  private int pushKernel(int from, int to) {
    int start = top;
    System.arraycopy(cubes, from, cubes, start, to - from);
    top += to - from;
    for (int literal = commonestLiteral(start, top, -1);
        literal != 0;
        literal = commonestLiteral(start, top, -1)) {
      int end = top;
      top = start;
      for (int i = start; i < end; i++) {
        if ((cubes[i] & literal) != 0) {
          cubes[top++] = cubes[i];
        }
      }
      removeCommonCube(start, top);
    }
    return start;
  }

  private int pushQuotient(int from, int to, int divisorFrom, int divisorTo) {
    int start = top;
    int first = cubes[divisorFrom];
    for (int i = from; i < to; i++) {
      boolean divides = (cubes[i] & first) == first;
      int rest = cubes[i] ^ first;
      for (int j = divisorFrom + 1; j < divisorTo && divides; j++) {
        divides = (rest & cubes[j]) == 0 && has(from, to, rest | cubes[j]);
      }
      if (divides) {
        cubes[top++] = rest;
      }
    }
    return start;
  }

  private boolean has(int from, int to, int cube) {
    for (int i = from; i < to; i++) {
      if (cubes[i] == cube) {
        return true;
      }
    }
    return false;
  }

  private int commonCube(int from, int to) {
    int common = -1;
    for (int i = from; i < to; i++) {
      common &= cubes[i];
    }
    return common;
  }

  private int removeCommonCube(int from, int to) {
    int common = commonCube(from, to);
    for (int i = from; i < to; i++) {
      cubes[i] ^= common;
    }
    return common;
  }

  /** The bit of the candidate that is in the most cubes, or 0 if none is in two. */
  private int commonestLiteral(int from, int to, int candidates) {
    Arrays.fill(counts, 0);
    int best = 0;
    int bestCount = 1;
    for (int i = from; i < to; i++) {
      for (int rest = cubes[i] & candidates; rest != 0; rest &= rest - 1) {
        int count = ++counts[Integer.numberOfTrailingZeros(rest)];
        if (count > bestCount) {
          bestCount = count;
          best = Integer.lowestOneBit(rest);
        }
      }
    }
    return best;
  }

  private int product(Draft draft, int cube) {
    int count = 0;
    for (int rest = cube; rest != 0; rest &= rest - 1) {
      int bit = Integer.numberOfTrailingZeros(rest);
      operands[count++] = 2 * window.node(bit >> 1) + (bit & 1);
    }
    return draft.andAll(operands, count);
  }
}
