package dev.gatesmith.hdl.verilog;

import dev.gatesmith.hdl.lower.Bits;

/** The bits of an evaluated expression, with their type. */
record Value(Type type, int[] bits) {
  static Value integer(long value) {
    return new Value(Type.INTEGER, Bits.of(value, Type.INTEGER.width()));
  }
}
