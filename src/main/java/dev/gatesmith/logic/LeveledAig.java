package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** An AIG under construction that knows its levels, and builds wide ANDs as shallow as can be. */
final class LeveledAig {
  private static final int PARTNERS_TRIED = 16;

  private final Aig aig;
  private final IntArrayList levels = new IntArrayList();
  private long[] queue = new long[16];

  LeveledAig(Aig source, int[] inputLevels) {
    aig = Aigs.withInputsOf(source);
    levels.addElements(0, Aigs.levels(aig, inputLevels));
  }

  Aig aig() {
    return aig;
  }

  int level(int literal) {
    return levels.getInt(literal >> 1);
  }

  int and(int a, int b) {
    int result = aig.and(a, b);
    if (result >> 1 == levels.size()) {
      levels.add(1 + Math.max(level(a), level(b)));
    }
    return result;
  }

  /** Joins the two earliest operands again and again, preferring pairs that exist already. */
  int andAll(IntArrayList operands) {
    int count = operands.size();
    if (count == 2) {
      return and(operands.getInt(0), operands.getInt(1));
    }
    if (queue.length < count) {
      queue = new long[2 * count];
    }
    for (int i = 0; i < count; i++) {
      queue[i] = entry(operands.getInt(i));
    }
    Arrays.sort(queue, 0, count);
    int end = 0;
    for (int i = 0; i < count; i++) {
      if (end > 0 && (queue[end - 1] ^ queue[i]) == 1) {
        return Aig.FALSE;
      }
      if (end == 0 || queue[end - 1] != queue[i]) {
        queue[end++] = queue[i];
      }
    }
    for (int head = 0; head + 1 < end; head++) {
      preferExistingPair(head, end);
      long joined = entry(and((int) queue[head], (int) queue[head + 1]));
      int found = Arrays.binarySearch(queue, head + 2, end, joined);
      int at = (found < 0 ? -found - 1 : found) - 1;
      System.arraycopy(queue, head + 2, queue, head + 1, at - head - 1);
      queue[at] = joined;
    }
    return end == 0 ? Aig.TRUE : (int) queue[end - 1];
  }

  private long entry(int literal) {
    return (long) level(literal) << 32 | literal;
  }

  private void preferExistingPair(int head, int end) {
    int last = Math.min(end, head + PARTNERS_TRIED);
    for (int i = head + 1; i < last && queue[i] >> 32 == queue[head + 1] >> 32; i++) {
      long partner = queue[i];
      if (aig.findAnd((int) queue[head], (int) partner) >= 0) {
        System.arraycopy(queue, head + 1, queue, head + 2, i - head - 1);
        queue[head + 1] = partner;
        return;
      }
    }
  }
}
