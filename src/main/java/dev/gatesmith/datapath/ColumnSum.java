package dev.gatesmith.datapath;

import dev.gatesmith.logic.Aig;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A sum of words and products modulo a power of two, kept as columns of bits. Full adders reduce
 * the columns, earliest bits first, and one carry-propagating adder ends the sum.
 */
final class ColumnSum {
  private final Aig aig;
  private final IntUnaryOperator levelOf;
  private final List<IntArrayList> columns = new ArrayList<>();
  private BigInteger constant = BigInteger.ZERO;

  /** Takes the depth of each literal from {@code levelOf}. */
  ColumnSum(Aig aig, int width, IntUnaryOperator levelOf) {
    this.aig = aig;
    this.levelOf = levelOf;
    for (int column = 0; column < width; column++) {
      columns.add(new IntArrayList());
    }
  }

  void addWord(int[] word, boolean negated) {
    // Copies of a sign bit cost no more than its correction would, so they stay.
    for (int bit = 0; bit < Math.min(word.length, columns.size()); bit++) {
      addBit(word[bit], bit, negated);
    }
  }

  void addProduct(int[] a, int[] b, boolean negated) {
    int[] left = Arrays.copyOf(a, columns.size());
    int[] right = Arrays.copyOf(b, columns.size());
    if (Words.isConstant(left)) {
      addMultiple(right, left, negated);
    } else if (Words.isConstant(right)) {
      addMultiple(left, right, negated);
    } else {
      int width = Words.signedWidth(right);
      for (int bit = 0; bit < width; bit++) {
        addRow(left, right[bit], bit, negated != isSignBit(bit, width));
      }
    }
  }

  int[] total(Architecture architecture) {
    int width = columns.size();
    for (int column = 0; column < width; column++) {
      if (constant.testBit(column)) {
        columns.get(column).add(Aig.TRUE);
      }
    }
    int[][] rows = new int[3][width];
    for (int column = 0; column < width; column++) {
      IntArrayList left = compress(column, column == 0 ? 3 : 2);
      for (int row = 0; row < left.size(); row++) {
        rows[row][column] = left.getInt(row);
      }
    }
    return Arrays.copyOf(Adders.add(aig, rows[0], rows[1], rows[2][0], architecture), width);
  }

  /** Multiplies by a constant in canonical signed digits, so that a run of ones costs two rows. */
  private void addMultiple(int[] word, int[] factor, boolean negated) {
    int carry = 0;
    for (int bit = 0; bit < factor.length; bit++) {
      int digit = factor[bit] + carry;
      boolean inRun = bit + 1 < factor.length && factor[bit + 1] == Aig.TRUE;
      if (digit == 1) {
        addRow(word, Aig.TRUE, bit, negated != inRun);
      }
      carry = digit == 2 || (digit == 1 && inRun) ? 1 : 0;
    }
  }

  private void addRow(int[] word, int gate, int shift, boolean negated) {
    int width = Words.signedWidth(word);
    for (int bit = 0; bit < width && bit + shift < columns.size(); bit++) {
      addBit(aig.and(word[bit], gate), bit + shift, negated != isSignBit(bit, width));
    }
  }

  /** A top bit that is repeated up to the full width counts negatively. */
  private boolean isSignBit(int bit, int signedWidth) {
    return bit == signedWidth - 1 && signedWidth < columns.size();
  }

  private void addBit(int literal, int column, boolean negated) {
    // -x is the same as (not x) - 1.
    int bit = negated ? literal ^ 1 : literal;
    if (negated) {
      constant = constant.subtract(BigInteger.ONE.shiftLeft(column));
    }
    if (bit == Aig.TRUE) {
      constant = constant.add(BigInteger.ONE.shiftLeft(column));
    } else if (bit != Aig.FALSE) {
      columns.get(column).add(bit);
    }
  }

  private IntArrayList compress(int column, int limit) {
    if (columns.get(column).size() <= limit) {
      return columns.get(column);
    }
    var bits =
        new IntHeapPriorityQueue(
            columns.get(column).toIntArray(),
            (a, b) -> {
              int byLevel = Integer.compare(levelOf.applyAsInt(a), levelOf.applyAsInt(b));
              return byLevel != 0 ? byLevel : Integer.compare(a, b);
            });
    while (bits.size() > limit) {
      boolean half = (bits.size() - limit) % 2 == 1;
      int a = bits.dequeueInt();
      int b = bits.dequeueInt();
      int c = half ? Aig.FALSE : bits.dequeueInt();
      int differ = aig.xor(a, b);
      bits.enqueue(aig.xor(differ, c));
      if (column + 1 < columns.size()) {
        columns.get(column + 1).add(aig.or(aig.and(a, b), aig.and(differ, c)));
      }
    }
    var left = new IntArrayList();
    while (!bits.isEmpty()) {
      left.add(bits.dequeueInt());
    }
    return left;
  }
}
