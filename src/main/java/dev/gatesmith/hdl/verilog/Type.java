package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.Place;
import dev.gatesmith.hdl.HdlMessages;

/** The width and sign of an expression. A real is held as the 64 constant bits of a double. */
record Type(int width, boolean isSigned, boolean isReal) {
  static final int MAX_BITS = 1 << 24;
  static final Type BIT = unsigned(1);
  static final Type INTEGER = new Type(32, true, false);
  static final Type REAL = new Type(64, true, true);

  static Type unsigned(int width) {
    return new Type(width, false, false);
  }

  /** The type that an operator on this and another operand works in (IEEE 1364, 5.4 and 5.5). */
  Type with(Type other) {
    return isReal || other.isReal
        ? REAL
        : new Type(Math.max(width, other.width), isSigned && other.isSigned, false);
  }

  /** A number of bits, once it is known to be within the limit. */
  static int checkSize(long bits, Place place) {
    if (bits > MAX_BITS) {
      throw HdlMessages.LIMIT
          .at(place, "This has " + bits + " bits; the limit is " + MAX_BITS + ".")
          .exception();
    }
    return (int) bits;
  }
}
