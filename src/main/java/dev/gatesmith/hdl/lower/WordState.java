package dev.gatesmith.hdl.lower;

/**
 * What a process has done to one word so far. Keeping the data apart from the condition under which
 * it is written costs a register one hold multiplexer however deep its assignments lie, gives a
 * latch its enable, and lets the words of a memory share their write data.
 *
 * @param data the value last written; x where there is none
 * @param written for each bit, whether it has been written
 */
record WordState(int[] data, int[] written) {
  static WordState untouched(int width) {
    return new WordState(Bits.unknown(width), new int[width]);
  }
}
