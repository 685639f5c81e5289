package dev.gatesmith.timing;

import dev.gatesmith.liberty.BoolExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** What is known of a net's value, and of Liberty functions when some of their pins are tied. */
final class Logic {
  static final int VARIES = 0;
  static final int LOW = 1;
  static final int HIGH = 2;

  /** Functions of more free pins than this are taken to vary with each. */
  private static final int MAX_FREE = 14;

  private static final long[] PROJECTIONS = {
    0xaaaaaaaaaaaaaaaaL, 0xccccccccccccccccL, 0xf0f0f0f0f0f0f0f0L,
    0xff00ff00ff00ff00L, 0xffff0000ffff0000L, 0xffffffff00000000L
  };

  private Logic() {}

  /** {@link #LOW} or {@link #HIGH} if the tied pins settle a function, else {@link #VARIES}. */
  static int value(BoolExpr function, Map<String, Boolean> tied) {
    if (!canBeTrue(function, tied)) {
      return LOW;
    }
    return canBeTrue(new BoolExpr.Not(function), tied) ? VARIES : HIGH;
  }

  /** Whether raising a free pin can raise the function, or with {@code inverting}, lower it. */
  static boolean canFollow(
      BoolExpr function, String pin, boolean inverting, Map<String, Boolean> tied) {
    return anyAssignment(
        function,
        tied,
        values -> {
          long low = function.evaluate(name -> name.equals(pin) ? 0L : values.applyAsLong(name));
          long high = function.evaluate(name -> name.equals(pin) ? -1L : values.applyAsLong(name));
          return (inverting ? low & ~high : high & ~low) != 0;
        });
  }

  static boolean canBeTrue(BoolExpr function, Map<String, Boolean> tied) {
    return anyAssignment(function, tied, values -> function.evaluate(values) != 0);
  }

  /** Offers the test every assignment of the free pins, 64 at a time. */
  private static boolean anyAssignment(
      BoolExpr function, Map<String, Boolean> tied, Predicate<ToLongFunction<String>> test) {
    List<String> free = new ArrayList<>(function.names());
    free.removeAll(tied.keySet());
    if (free.size() > MAX_FREE) {
      return true;
    }
    for (int word = 0; word < 1 << Math.max(0, free.size() - PROJECTIONS.length); word++) {
      int upperBits = word;
      ToLongFunction<String> values =
          name -> {
            int index = free.indexOf(name);
            if (index < 0) {
              return Boolean.TRUE.equals(tied.get(name)) ? -1L : 0L;
            }
            return index < PROJECTIONS.length
                ? PROJECTIONS[index]
                : -(upperBits >> (index - PROJECTIONS.length) & 1);
          };
      if (test.test(values)) {
        return true;
      }
    }
    return false;
  }
}
