package dev.gatesmith.hdl.lower;

import org.jspecify.annotations.Nullable;

/**
 * What a process has done to one word so far. Keeping the data apart from the condition under which
 * it is written costs a register one hold multiplexer however deep its assignments lie, gives a
 * latch its enable, and lets the words of a memory share their write data.
 *
 * @param data the value last written; x where there is none
 * @param written for each bit, whether it has been written
 * @param next the data merged with the old value, branch by branch. It is kept for narrow registers
 *     only, for which separate enable logic would cost more than it saves.
 */
record WordState(int[] data, int[] written, int @Nullable [] next) {
  static WordState untouched(int width) {
    return new WordState(Bits.unknown(width), new int[width], null);
  }
}
