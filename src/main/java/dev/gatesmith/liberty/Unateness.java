package dev.gatesmith.liberty;

import dev.gatesmith.liberty.TimingArc.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Finds how a function follows one of its inputs. */
final class Unateness {
  /** Beyond this the answer is the safe one, non-unate. */
  private static final int MAX_INPUTS = 16;

  private Unateness() {}

  /** Non-unate also where the function does not depend on the input. */
  static Sense of(@Nullable BoolExpr function, String input) {
    if (function == null || function.names().size() > MAX_INPUTS) {
      return Sense.NON_UNATE;
    }
    List<String> others = new ArrayList<>(function.names());
    others.remove(input);
    boolean rises = false;
    boolean falls = false;
    for (int row = 0; row < 1 << others.size(); row++) {
      // Bit 0 of the result is the function with the input low, and bit 1 with it high.
      int assignment = row;
      ToLongFunction<String> valueOf =
          name -> name.equals(input) ? 0b10 : -(assignment >> others.indexOf(name) & 1);
      long pair = function.evaluate(valueOf) & 0b11;
      rises |= pair == 0b10;
      falls |= pair == 0b01;
    }
    if (rises == falls) {
      return Sense.NON_UNATE;
    }
    return rises ? Sense.POSITIVE_UNATE : Sense.NEGATIVE_UNATE;
  }

  static Sense opposite(Sense sense) {
    return switch (sense) {
      case POSITIVE_UNATE -> Sense.NEGATIVE_UNATE;
      case NEGATIVE_UNATE -> Sense.POSITIVE_UNATE;
      case NON_UNATE -> Sense.NON_UNATE;
    };
  }
}
