package dev.gatesmith.formats;

import static dev.gatesmith.formats.NotStructuralException.require;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.netlist.Nets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Locale;

/** Parses what a netlist connects: names, selects, sized constants and concatenations. */
final class NetExpressions {
  static final int MAX_WIDTH = 1 << 20;
  private static final int MAX_DEPTH = 64;

  private final NetlistScanner scanner;
  private final ModuleNets nets;

  NetExpressions(NetlistScanner scanner, ModuleNets nets) {
    this.scanner = scanner;
    this.nets = nets;
  }

  /**
   * The nets of an expression, rightmost first.
   *
   * @param declaresNames whether a name not yet declared becomes a one-bit wire
   */
  int[] parse(boolean declaresNames) throws IOException, NotStructuralException {
    var bits = new IntArrayList(1);
    expression(bits, declaresNames, 0);
    return IntArrays.reverse(bits.toIntArray());
  }

  int integer() throws IOException, NotStructuralException {
    boolean negative = scanner.accept('-');
    try {
      int value = Integer.parseInt(scanner.take(NetlistScanner.NUMBER));
      require(value <= Integer.MAX_VALUE / 4);
      return negative ? -value : value;
    } catch (NumberFormatException e) {
      throw new NotStructuralException();
    }
  }

  private void expression(IntArrayList bits, boolean declaresNames, int depth)
      throws IOException, NotStructuralException {
    require(depth < MAX_DEPTH);
    if (scanner.kind() == NetlistScanner.NAME) {
      signal(bits, declaresNames);
    } else if (scanner.accept('{')) {
      do {
        expression(bits, declaresNames, depth + 1);
      } while (scanner.accept(','));
      scanner.take('}');
    } else {
      int size = integer();
      require(size > 0 && size <= MAX_WIDTH);
      if (depth > 0 && scanner.kind() == '{') {
        var repeated = new IntArrayList();
        expression(repeated, declaresNames, depth + 1);
        require((long) size * repeated.size() <= MAX_WIDTH);
        for (int i = 0; i < size; i++) {
          bits.addAll(repeated);
        }
      } else {
        constant(size, scanner.take(NetlistScanner.BASED_DIGITS), bits);
      }
    }
  }

  private void signal(IntArrayList bits, boolean declaresNames)
      throws IOException, NotStructuralException {
    String name = scanner.take(NetlistScanner.NAME);
    if (scanner.accept('[')) {
      int left = integer();
      int right = scanner.accept(':') ? integer() : left;
      scanner.take(']');
      nets.addPart(name, left, right, bits);
    } else {
      if (declaresNames && !nets.isDeclared(name)) {
        nets.declare(PortShape.scalar(name, Direction.INOUT));
      }
      nets.addAll(name, bits);
    }
  }

  private static void constant(int size, String based, IntArrayList bits)
      throws NotStructuralException {
    String text = based.replace("_", "").toLowerCase(Locale.ROOT);
    require(text.length() > 1);
    String digits = text.substring(1);
    String binary =
        switch (text.charAt(0)) {
          case 'b' -> expand(digits, 1);
          case 'o' -> expand(digits, 3);
          case 'h' -> expand(digits, 4);
          case 'd' -> decimal(digits);
          default -> throw new NotStructuralException();
        };
    char fill = binary.charAt(0) == '1' ? '0' : binary.charAt(0);
    for (int at = binary.length() - size; at < binary.length(); at++) {
      bits.add(
          switch (at < 0 ? fill : binary.charAt(at)) {
            case '0' -> Nets.ZERO;
            case '1' -> Nets.ONE;
            case 'x' -> Nets.UNKNOWN;
            default -> Nets.OPEN;
          });
    }
  }

  private static String expand(String digits, int bitsPerDigit) throws NotStructuralException {
    var binary = new StringBuilder();
    for (char digit : digits.toCharArray()) {
      int value = Character.digit(digit, 1 << bitsPerDigit);
      require(value >= 0 || digit == 'x' || digit == 'z');
      for (int bit = bitsPerDigit - 1; bit >= 0; bit--) {
        binary.append(value < 0 ? digit : (char) ('0' + (value >> bit & 1)));
      }
    }
    return binary.toString();
  }

  private static String decimal(String digits) throws NotStructuralException {
    try {
      return new BigInteger(digits).toString(2);
    } catch (NumberFormatException e) {
      throw new NotStructuralException();
    }
  }
}
