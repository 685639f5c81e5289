package dev.gatesmith.hdl.verilog;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/** Writes random Verilog expressions over some signals. */
final class RandomExpressions {
  private static final String[] UNARY = {"-", "~", "!", "+", "&", "|", "^", "~&", "~|", "~^"};
  private static final String[] BINARY =
      "+ - + - * & | ^ ~^ << >> <<< >>> >>> < <= > >= == != && ||".split(" ");

  /** A vector or, if it has words, an array. */
  record Signal(String name, boolean isSigned, int left, int right, int firstWord, int words) {
    int width() {
      return Math.abs(left - right) + 1;
    }

    int low() {
      return Math.min(left, right);
    }

    String declaration() {
      String range = words == 0 ? "" : " [%d:%d]".formatted(firstWord, firstWord + words - 1);
      return "%s[%d:%d] %s%s".formatted(isSigned ? "signed " : "", left, right, name, range);
    }
  }

  final List<Signal> readable = new ArrayList<>();
  final List<String> functions = new ArrayList<>();

  /** Whether x may arise. A simulator's {@code if} and {@code ===} take x as no hardware does. */
  boolean allowsUnknown;

  private final Random random;
  private final boolean hasWideSignals;
  private int braces;

  RandomExpressions(Random random, boolean hasWideSignals) {
    this.hasWideSignals = hasWideSignals;
    this.random = random;
  }

  int between(int low, int high) {
    return low + random.nextInt(high - low + 1);
  }

  boolean oneIn(int n) {
    return random.nextInt(n) == 0;
  }

  <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  String pick(String... options) {
    return pick(List.of(options));
  }

  Signal signal(String name, int words) {
    int width = oneIn(12) && hasWideSignals ? between(30, 70) : between(1, 9);
    int low = oneIn(3) ? between(-3, 6) : 0;
    int high = low + width - 1;
    int firstWord = oneIn(3) ? between(-2, 5) : 0;
    return oneIn(4)
        ? new Signal(name, oneIn(2), low, high, firstWord, words)
        : new Signal(name, oneIn(2), high, low, firstWord, words);
  }

  String expression(int depth) {
    if (depth == 0) {
      return oneIn(4) ? literal() : reference(pick(readable), allowsUnknown);
    }
    String a = expression(between(0, depth - 1));
    return switch (random.nextInt(16)) {
      case 0, 1 -> "(%s(%s))".formatted(pick(UNARY), a);
      case 2, 3 -> "(%s ? %s : %s)".formatted(a, expression(depth - 1), expression(depth - 1));
      case 4 -> "%s(%s)".formatted(pick("$signed", "$unsigned"), a);
      case 5 -> concatenation(depth);
      case 6 -> division(a, expression(depth - 1));
      case 7 -> oneIn(2) ? power(a) : identity(a, depth);
      case 8 -> functions.isEmpty() ? a : "%s(%s, %s)".formatted(pick(functions), a, expression(0));
      case 9 ->
          "(%s %s %s %s %s)".formatted(a, pick(BINARY), expression(0), pick(BINARY), expression(0));
      default -> "(%s %s %s)".formatted(a, pick(BINARY), expression(depth - 1));
    };
  }

  private String division(String dividend, String divisor) {
    // No divisor is 1, which Icarus gets wrong above 64 bits.
    String form = allowsUnknown ? "(%s %s (%s << 1))" : "(%s %s (%s | 3'sd2))";
    return form.formatted(dividend, pick("/", "%"), divisor);
  }

  private String power(String base) {
    String exponent = oneIn(2) ? "2'd" + between(0, 3) : narrow(2);
    // Icarus gets negative powers right only for a narrow, signed base.
    return allowsUnknown && oneIn(3)
        ? "$signed($signed(%s) ** $signed(%s))".formatted(narrow(3), exponent)
        : "(%s ** %s)".formatted(base, exponent);
  }

  private String identity(String left, int depth) {
    return allowsUnknown
        ? left
        : "(%s %s %s)".formatted(left, pick("===", "!=="), expression(depth - 1));
  }

  private String concatenation(int depth) {
    braces++;
    String first = expression(depth - 1);
    String text =
        oneIn(3)
            ? "{%d{%s}}".formatted(between(1, 3), first)
            : "{%s, %s}".formatted(first, expression(depth - 1));
    braces--;
    return text;
  }

  private String literal() {
    if (braces == 0 && oneIn(3)) {
      return Integer.toString(between(0, 17));
    }
    int width = oneIn(10) ? between(30, 40) : between(1, 8);
    return "%d'%sh%s"
        .formatted(width, oneIn(2) ? "s" : "", new BigInteger(width, random).toString(16));
  }

  /** An unsigned value of so many bits, made of the signals' bits. */
  String narrow(int width) {
    var bits = new StringJoiner(", ", "{", "}");
    for (int i = 0; i < width; i++) {
      Signal signal = pick(readable.stream().filter(each -> each.words() == 0).toList());
      bits.add("%s[%d]".formatted(signal.name(), signal.low() + random.nextInt(signal.width())));
    }
    return bits.toString();
  }

  /** A signal with random selects, which stay within its ranges unless they may stray. */
  String reference(Signal signal, boolean strays) {
    String word = signal.name();
    if (signal.words() > 0) {
      word += "[" + index(signal.firstWord(), signal.words(), strays) + "]";
    }
    // Icarus aborts on a write to bits outside an array's word.
    boolean mayStray = strays && signal.words() == 0;
    // Icarus lets an indexed select of a whole signed vector keep its sign.
    int widest = signal.width() - (signal.isSigned() ? 1 : 0);
    if (widest == 0) {
      return word;
    }
    int width = between(1, widest);
    int starts = signal.width() - width + 1;
    return switch (random.nextInt(9)) {
      case 0 -> "%s[%s]".formatted(word, index(signal.low(), signal.width(), mayStray));
      case 1 -> "%s[%s +: %d]".formatted(word, index(signal.low(), starts, mayStray), width);
      case 2 ->
          "%s[%s -: %d]".formatted(word, index(signal.low() + width - 1, starts, mayStray), width);
      case 3 -> {
        int low = signal.low() + random.nextInt(starts);
        int high = low + width - 1;
        boolean ascends = signal.left() < signal.right();
        yield "%s[%d:%d]".formatted(word, ascends ? low : high, ascends ? high : low);
      }
      default -> word;
    };
  }

  private String index(int first, int count, boolean mayStray) {
    if (mayStray && oneIn(2)) {
      String bits = narrow(between(1, 4));
      // Adding 0 widens the index; Icarus lets a narrow one wrap around an array's bounds.
      return pick(
          "$signed({1'b0, " + bits + "}) + 0",
          "$signed(" + bits + ") + 0",
          "$signed({1'b0, %s}) * %d - %d".formatted(bits, between(1, 4), between(0, 3)));
    }
    int stride = between(1, 3);
    int bits = Math.min(4, 31 - Integer.numberOfLeadingZeros((count - 1) / stride + 1));
    if (first == 0 && bits > 0 && oneIn(2)) {
      return narrow(bits);
    }
    return bits == 0 || oneIn(4)
        ? Integer.toString(first + random.nextInt(count))
        : "$signed({1'b0, %s}) * %d + (%d)".formatted(narrow(bits), stride, first);
  }
}
