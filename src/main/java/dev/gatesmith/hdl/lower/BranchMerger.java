package dev.gatesmith.hdl.lower;

import dev.gatesmith.netlist.Nets;
import org.jspecify.annotations.Nullable;

/** Joins the states that the branches of an {@code if} or a {@code case} leave a word in. */
final class BranchMerger {
  private final NetlistBuilder builder;
  private final Enables enables;
  private final int condition;
  private final @Nullable Choice choice;

  /** For two branches: first that for a low condition, then that for a high one. */
  BranchMerger(NetlistBuilder builder, Enables enables, int condition) {
    this.builder = builder;
    this.enables = enables;
    this.condition = condition;
    choice = null;
  }

  /** For the arms of a case. */
  BranchMerger(NetlistBuilder builder, Enables enables, Choice choice) {
    this.builder = builder;
    this.enables = enables;
    this.choice = choice;
    condition = Nets.UNKNOWN;
  }

  WordState merge(WordState[] states, WordState before) {
    int[][] data = new int[states.length][];

    for (int i = 0; i < states.length; i++) {
      data[i] = states[i].data();
    }
    return new WordState(merge(data, before.data(), true), mergeWritten(states, before.written()));
  }

  private int[] mergeWritten(WordState[] states, int[] before) {
    int[] written = new int[before.length];
    int[] column = Bits.filled(Nets.OPEN, states.length);
    for (int bit = 0; bit < written.length; bit++) {
      boolean isRepeat = true;
      for (int i = 0; i < states.length; i++) {
        isRepeat &= column[i] == states[i].written()[bit];
        column[i] = states[i].written()[bit];
      }
      if (isRepeat) {
        written[bit] = written[bit - 1];
      } else {
        written[bit] =
            Bits.isAll(column, column[0]) ? column[0] : enables.merge(column, this::mergeBit);
      }
    }
    return written;
  }

  private int mergeBit(int[] column) {
    int[][] values = new int[column.length][];
    for (int i = 0; i < column.length; i++) {
      values[i] = new int[] {column[i]};
    }
    return merge(values, new int[1], false)[0];
  }

  private int[] merge(int[][] values, int[] before, boolean allowTable) {
    return choice == null
        ? mergeTwo(values[0], values[1])
        : choice.merge(values, before, allowTable);
  }

  /** Nested conditions around one assignment become one multiplexer on their conjunction. */
  private int[] mergeTwo(int[] whenLow, int[] whenHigh) {
    GateTable table = builder.gateTable();
    int[] selects = new int[whenLow.length];
    int[] low = whenLow.clone();
    int[] high = whenHigh.clone();
    int lastInner = Nets.ZERO;
    int joint = Nets.ZERO;
    for (int bit = 0; bit < low.length; bit++) {
      selects[bit] = condition;
      if (isUpdateOf(whenHigh[bit], whenLow[bit])) {
        int inner = table.select(whenHigh[bit]);
        joint = inner == lastInner ? joint : enables.and(condition, inner);
        lastInner = inner;
        selects[bit] = joint;
        high[bit] = table.high(whenHigh[bit]);
      } else if (isUpdateOf(whenLow[bit], whenHigh[bit])) {
        selects[bit] = enables.and(builder.gates().not(condition), table.select(whenLow[bit]));
        low[bit] = whenHigh[bit];
        high[bit] = table.high(whenLow[bit]);
      }
    }
    return builder.gates().muxEach(selects, low, high);
  }

  /** A constant as the old value is left out: any AND gate would look like an update of 0. */
  private boolean isUpdateOf(int net, int old) {
    GateTable table = builder.gateTable();
    return old >= Nets.FIRST && table.isMux(net) && table.low(net) == old;
  }
}
