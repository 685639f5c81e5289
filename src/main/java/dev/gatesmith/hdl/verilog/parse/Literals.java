package dev.gatesmith.hdl.verilog.parse;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import java.math.BigInteger;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads numbers and strings. */
final class Literals {
  private static final int UNSIZED_WIDTH = 32;
  private static final int MAX_WIDTH = 1 << 24;

  private Literals() {}

  /** A plain decimal number: signed, and wide enough to stay positive. */
  static Expr decimal(SourceRange range, String text) {
    String digits = new BigInteger(text.replace("_", "")).toString(2);
    int width = Math.max(UNSIZED_WIDTH, digits.length() + 1);
    return new Expr.Literal(range, fit(digits, width), true, false);
  }

  /** A number such as {@code 'sh1f}, with its size if one is written. */
  static Expr based(SourceRange range, @Nullable String size, String text) {
    String lower = text.toLowerCase(Locale.ROOT).replace("_", "").replace('?', 'z');
    boolean isSigned = lower.charAt(1) == 's';
    int baseAt = isSigned ? 2 : 1;
    String digits = binary(range, lower.charAt(baseAt), lower.substring(baseAt + 1).strip());
    if (size == null) {
      int width = Math.max(UNSIZED_WIDTH, digits.length() - leadingZeros(digits));
      return new Expr.Literal(range, fit(digits, width), isSigned, false);
    }
    var width = new BigInteger(size.replace("_", ""));
    if (width.signum() == 0 || width.compareTo(BigInteger.valueOf(MAX_WIDTH)) > 0) {
      throw error(range, "a number's size must be from 1 to " + MAX_WIDTH);
    }
    return new Expr.Literal(range, fit(digits, width.intValue()), isSigned, true);
  }

  private static int leadingZeros(String digits) {
    int count = 0;
    while (count < digits.length() && digits.charAt(count) == '0') {
      count++;
    }
    return count;
  }

  private static String binary(SourceRange range, char base, String digits) {
    if (digits.isEmpty()) {
      throw error(range, "this number has no digits");
    }
    int bitsPerDigit = base == 'b' ? 1 : base == 'o' ? 3 : 4;
    int radix = base == 'd' ? 10 : 1 << bitsPerDigit;
    var bits = new StringBuilder();
    for (char digit : digits.toCharArray()) {
      int value = Character.digit(digit, radix);
      boolean isUndefined = (digit == 'x' || digit == 'z') && (base != 'd' || digits.length() == 1);
      if (value < 0 && !isUndefined) {
        throw error(range, "'" + digit + "' is not a digit of a number in base " + radix);
      }
      for (int bit = bitsPerDigit - 1; bit >= 0; bit--) {
        bits.append(isUndefined ? digit : (char) ('0' + (value >> bit & 1)));
      }
    }
    return base == 'd' && bits.charAt(0) <= '1'
        ? new BigInteger(digits).toString(2)
        : bits.toString();
  }

  /** Truncates, or pads with zeros or with a leading x or z. */
  private static String fit(String digits, int width) {
    if (digits.length() >= width) {
      return digits.substring(digits.length() - width);
    }
    String padding = digits.charAt(0) == '1' ? "0" : digits.substring(0, 1);
    return padding.repeat(width - digits.length()).concat(digits);
  }

  static Expr real(SourceRange range, String text) {
    return new Expr.RealLiteral(range, Double.parseDouble(text.replace("_", "")));
  }

  static Expr string(SourceRange range, String quoted) {
    var text = new StringBuilder();
    int end = quoted.length() - 1;
    for (int at = 1; at < end; ) {
      char c = quoted.charAt(at++);
      if (c != '\\') {
        text.append(c);
        continue;
      }
      int start = at;
      while (at < Math.min(start + 3, end) && Character.digit(quoted.charAt(at), 8) >= 0) {
        at++;
      }
      if (at > start) {
        text.append((char) (Integer.parseInt(quoted, start, at, 8) & 0xff));
      } else {
        char escaped = quoted.charAt(at++);
        text.append(escaped == 'n' ? '\n' : escaped == 't' ? '\t' : escaped);
      }
    }
    return new Expr.StringLiteral(range, text.toString());
  }

  private static DiagnosticException error(SourceRange range, String cause) {
    return HdlMessages.SYNTAX.at(range, "Syntax error: " + cause + ".").exception();
  }
}
