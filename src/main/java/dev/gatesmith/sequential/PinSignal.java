package dev.gatesmith.sequential;

import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.LibCell;
import org.jspecify.annotations.Nullable;

/** A pin of a library cell that carries a signal or its complement. */
record PinSignal(int pin, boolean inverted) {
  /** The input pin that a function follows, or null if it is any other function. */
  static @Nullable PinSignal of(LibCell cell, @Nullable BoolExpr function) {
    if (function == null || function.names().size() != 1) {
      return null;
    }
    int pin = cell.findPin(function.names().iterator().next());
    long table = function.evaluate(name -> 0b10) & 0b11;
    return pin < 0 || table == 0 || table == 0b11 ? null : new PinSignal(pin, table == 0b01);
  }
}
