package dev.gatesmith.liberty;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Place;

/** Parses a Liberty function. NOT binds most tightly, then XOR, then AND, then OR. */
final class FunctionParser {
  private static final String OPERATORS = "!'^*&+|()\"";
  private static final int MAX_DEPTH = 200;
  private static final char END = 0;

  private final String text;
  private final Place place;
  private int at;
  private int depth;

  private FunctionParser(String text, Place place) {
    this.text = text;
    this.place = place;
  }

  static BoolExpr parse(String text, Place place) {
    var parser = new FunctionParser(text, place);
    BoolExpr function = parser.sum();
    if (parser.next() != END) {
      throw parser.error("an operator");
    }
    return function;
  }

  private BoolExpr sum() {
    BoolExpr left = product();
    while (accept('+') || accept('|')) {
      accept('|');
      left = new BoolExpr.Binary(BoolExpr.Connective.OR, left, product());
    }
    return left;
  }

  private BoolExpr product() {
    BoolExpr left = parity();
    while (accept('*') || accept('&') || startsOperand(next())) {
      accept('&');
      left = new BoolExpr.Binary(BoolExpr.Connective.AND, left, parity());
    }
    return left;
  }

  private BoolExpr parity() {
    BoolExpr left = negation();
    while (accept('^')) {
      left = new BoolExpr.Binary(BoolExpr.Connective.XOR, left, negation());
    }
    return left;
  }

  private BoolExpr negation() {
    boolean inverted = false;
    while (accept('!')) {
      inverted = !inverted;
    }
    BoolExpr operand = operand();
    while (accept('\'')) {
      inverted = !inverted;
    }
    return inverted ? new BoolExpr.Not(operand) : operand;
  }

  private BoolExpr operand() {
    if (accept('(')) {
      if (++depth > MAX_DEPTH) {
        throw error("fewer parentheses");
      }
      BoolExpr inner = sum();
      depth--;
      require(')');
      return inner;
    }
    // A name that starts with a digit is written in quotes.
    boolean quoted = accept('"');
    int start = at;
    while (at < text.length() && isNamePart(text.charAt(at))) {
      at++;
    }
    String name = text.substring(start, at);
    if (name.isEmpty()) {
      throw error("a pin name");
    }
    if (quoted) {
      require('"');
    } else if (name.equals("0") || name.equals("1")) {
      return new BoolExpr.Constant(name.equals("1"));
    }
    return new BoolExpr.Name(name);
  }

  private static boolean startsOperand(char c) {
    return c == '(' || c == '!' || c == '"' || isNamePart(c);
  }

  private static boolean isNamePart(char c) {
    return c > ' ' && OPERATORS.indexOf(c) < 0;
  }

  private char next() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at < text.length() ? text.charAt(at) : END;
  }

  private boolean accept(char c) {
    boolean found = next() == c;
    at += found ? 1 : 0;
    return found;
  }

  private void require(char c) {
    if (!accept(c)) {
      throw error("'" + c + "'");
    }
  }

  private DiagnosticException error(String expected) {
    String where = at < text.length() ? "at character " + (at + 1) : "at its end";
    return LibertyMessages.SYNTAX
        .at(place, "The function \"" + text + "\" needs " + expected + " " + where + ".")
        .exception();
  }
}
