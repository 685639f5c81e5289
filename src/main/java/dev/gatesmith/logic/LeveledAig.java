package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** An AIG under construction that knows its levels, and builds wide gates as shallow as can be. */
final class LeveledAig {
  private static final int PARTNERS_TRIED = 16;

  private final Aig aig;
  private final IntArrayList levels = new IntArrayList();

  /** Operands as level and literal, in rising order. */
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
    return join(a, b, false);
  }

  int join(int a, int b, boolean xor) {
    int result = xor ? aig.xor(a, b) : aig.and(a, b);
    for (int node = levels.size(); node < aig.size(); node++) {
      levels.add(1 + Math.max(level(aig.fanin0(node)), level(aig.fanin1(node))));
    }
    return result;
  }

  int andAll(IntArrayList operands) {
    return joinAll(operands, false);
  }

  /** Joins the two earliest operands again and again, preferring pairs that exist already. */
  int joinAll(IntArrayList operands, boolean xor) {
    if (operands.size() == 2) {
      return join(operands.getInt(0), operands.getInt(1), xor);
    }
    if (queue.length < operands.size()) {
      queue = new long[2 * operands.size()];
    }
    for (int i = 0; i < operands.size(); i++) {
      queue[i] = entry(operands.getInt(i));
    }
    Arrays.sort(queue, 0, operands.size());
    int end = 0;
    int parity = 0;
    for (int i = 0; i < operands.size(); i++) {
      if (end == 0 || queue[end - 1] >> 1 != queue[i] >> 1) {
        queue[end++] = queue[i];
      } else if (xor) {
        parity ^= (int) (queue[--end] ^ queue[i]);
      } else if (queue[end - 1] != queue[i]) {
        return Aig.FALSE;
      }
    }
    int neutral = xor ? Aig.FALSE : Aig.TRUE;
    return (end == 0 ? neutral : joinQueue(end, xor)) ^ parity;
  }

  private int joinQueue(int end, boolean xor) {
    for (int head = 0; head + 1 < end; head++) {
      preferExistingPair(head, end, xor ? ~1 : ~0);
      long joined = entry(join((int) queue[head], (int) queue[head + 1], xor));
      int found = Arrays.binarySearch(queue, head + 2, end, joined);
      int at = (found < 0 ? -found - 1 : found) - 1;
      System.arraycopy(queue, head + 2, queue, head + 1, at - head - 1);
      queue[at] = joined;
    }
    return (int) queue[end - 1];
  }

  private long entry(int literal) {
    return (long) level(literal) << 32 | literal;
  }

  private void preferExistingPair(int head, int end, int literalMask) {
    int last = Math.min(end, head + PARTNERS_TRIED);
    for (int i = head + 1; i < last && queue[i] >> 32 == queue[head + 1] >> 32; i++) {
      long partner = queue[i];
      if (aig.findAnd((int) queue[head] & literalMask, (int) partner & literalMask) >= 0) {
        System.arraycopy(queue, head + 1, queue, head + 2, i - head - 1);
        queue[head + 1] = partner;
        return;
      }
    }
  }
}
