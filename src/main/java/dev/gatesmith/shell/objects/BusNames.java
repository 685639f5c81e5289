package dev.gatesmith.shell.objects;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.Value;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** Matches patterns against the bits of ports and pins. */
final class BusNames {
  private BusNames() {}

  /**
   * The pins that a pattern names, each bus from its left bit. A bus's name selects all its bits.
   * Where brackets fit both bus bits and scalars such as {@code \a[1]}, a plain pattern means the
   * bits and an escaped one the scalars.
   */
  static IntList pins(Signature signature, NamePattern pattern) {
    var all = new IntArrayList();
    var preferred = new IntArrayList();
    boolean literal = !pattern.hasWildcards();
    for (int port = 0; port < signature.ports().size(); port++) {
      PortShape shape = signature.ports().get(port);
      if (literal && !pattern.text().startsWith(shape.name())) {
        continue;
      }
      boolean whole = pattern.matches(shape.name());
      for (int bit = shape.width() - 1; bit >= 0; bit--) {
        if (whole || shape.isBus() && pattern.matches(shape.bitName(bit))) {
          all.add(signature.firstPin(port) + bit);
          if (shape.isBus() != pattern.escaped()) {
            preferred.add(signature.firstPin(port) + bit);
          }
        }
      }
    }
    return pattern.text().endsWith("]") && !preferred.isEmpty() ? preferred : all;
  }

  /** The word for a direction in attributes. */
  static Value directionValue(Direction direction) {
    return Value.of(
        switch (direction) {
          case INPUT -> "in";
          case OUTPUT -> "out";
          case INOUT -> "inout";
        });
  }
}
