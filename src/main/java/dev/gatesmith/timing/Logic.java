package dev.gatesmith.timing;

import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.TimingArc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What is known of a net's value, and of a Liberty function when some of its pins are tied. The
 * function is read as it is written, so an input that matters only on paper is still timed.
 */
final class Logic {
  static final int VARIES = 0;
  static final int LOW = 1;
  static final int HIGH = 2;

  /** A bit of a sense: the function can move as the pin does. */
  static final int FOLLOWS = 1;

  /** A bit of a sense: the function can move against the pin. */
  static final int OPPOSES = 2;

  private Logic() {}

  /** {@link #LOW} or {@link #HIGH} if the tied pins settle a function, else {@link #VARIES}. */
  static int value(BoolExpr function, Map<String, Integer> tied) {
    if (function instanceof BoolExpr.Name name) {
      return tied.getOrDefault(name.name(), VARIES);
    }
    if (function instanceof BoolExpr.Not not) {
      return swapBits(value(not.operand(), tied));
    }
    if (function instanceof BoolExpr.Binary binary) {
      int left = value(binary.left(), tied);
      int right = value(binary.right(), tied);
      boolean known = left != VARIES && right != VARIES;
      return switch (binary.connective()) {
        case AND -> left == LOW || right == LOW ? LOW : known ? HIGH : VARIES;
        case OR -> left == HIGH || right == HIGH ? HIGH : known ? LOW : VARIES;
        case XOR -> !known ? VARIES : left == right ? LOW : HIGH;
      };
    }
    return ((BoolExpr.Constant) function).value() ? HIGH : LOW;
  }

  /** How a function answers a pin: {@link #FOLLOWS}, {@link #OPPOSES}, both or neither. */
  static int sense(BoolExpr function, String pin, Map<String, Integer> tied) {
    if (value(function, tied) != VARIES) {
      return 0;
    }
    if (function instanceof BoolExpr.Not not) {
      return swapBits(sense(not.operand(), pin, tied));
    }
    if (function instanceof BoolExpr.Binary binary) {
      int sense = sense(binary.left(), pin, tied) | sense(binary.right(), pin, tied);
      if (binary.connective() != BoolExpr.Connective.XOR) {
        return sense;
      }
      int other = value(binary.left(), tied) | value(binary.right(), tied);
      return other == LOW ? sense : other == HIGH ? swapBits(sense) : sense | swapBits(sense);
    }
    return ((BoolExpr.Name) function).name().equals(pin) ? FOLLOWS : 0;
  }

  /** Unpacks two bits of value for each name, the first in the lowest bits. */
  static Map<String, Integer> unpack(long pattern, List<String> names) {
    Map<String, Integer> tied = new HashMap<>();
    for (int index = 0; index < names.size(); index++) {
      tied.put(names.get(index), (int) (pattern >>> 2 * index & 3));
    }
    return tied;
  }

  /** Drops the arcs whose condition is false, and the default arc if a condition is true. */
  static List<TimingArc> enabled(List<TimingArc> arcs, Map<String, Integer> tied) {
    List<TimingArc> enabled = new ArrayList<>();
    boolean settled = false;
    for (TimingArc arc : arcs) {
      BoolExpr when = arc.when();
      int value = when == null ? VARIES : value(when, tied);
      settled |= value == HIGH;
      if (value != LOW) {
        enabled.add(arc);
      }
    }
    if (settled) {
      enabled.removeIf(arc -> arc.when() == null);
    }
    return enabled;
  }

  /** Inverts a value or a sense. */
  private static int swapBits(int bits) {
    return bits >> 1 | (bits & 1) << 1;
  }
}
