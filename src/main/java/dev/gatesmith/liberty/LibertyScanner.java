package dev.gatesmith.liberty;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads the words, strings and numbers of a Liberty file straight from its bytes. */
final class LibertyScanner {
  static final int END = -1;

  private static final boolean[] ENDS_WORD = byteSet(" \t\r\n\f(){};,\"");
  private static final boolean[] MATTERS_TO_SKIPPING = byteSet("{}\"/\\\n");
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };
  private static final long MANTISSA_LIMIT = 100_000_000_000_000L;

  /** The most bytes that a number may have, so that it is read without refilling. */
  private static final int LOOKAHEAD = 128;

  private final String fileName;
  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private int at;
  private int limit;
  private int line = 1;
  private byte[] text = new byte[256];
  private int textLength;
  private float[] numbers = new float[64];

  LibertyScanner(String fileName, InputStream in) {
    this.fileName = fileName;
    this.in = in;
  }

  int line() {
    return line;
  }

  DiagnosticException error(String problem) {
    return LibertyMessages.SYNTAX.at(new Place.Line(fileName, line), problem).exception();
  }

  /** The error for finding the next byte where something else should be. */
  DiagnosticException expected(String what) throws IOException {
    int next = peek(0);
    if (next == END) {
      return error("The file ends too early; expected " + what + ".");
    }
    String found = next >= ' ' && next < 0x7f ? "'" + (char) next + "'" : "byte " + next;
    return error("Expected " + what + ", but found " + found + ".");
  }

  void skipByteOrderMark() throws IOException {
    if (peek(0) == 0xef && peek(1) == 0xbb && peek(2) == 0xbf) {
      at += 3;
    }
  }

  /** Passes over blanks and comments, and returns the next byte without taking it. */
  int next() throws IOException {
    while (true) {
      int c = at < limit ? buffer[at] & 0xff : peek(0);
      if (c == ' ' || c == '\t' || c == '\r' || c == '\f' || c == '\\') {
        at++;
      } else if (c == '\n') {
        at++;
        line++;
      } else if (c != '/' || !skipComment()) {
        return c;
      }
    }
  }

  /** Takes the next byte if it is this one. */
  boolean accept(char c) throws IOException {
    boolean found = next() == c;
    if (found) {
      at++;
    }
    return found;
  }

  /** The name of an attribute or a group. */
  String name() throws IOException {
    return word(':', "an attribute or a group");
  }

  /** One argument between parentheses, quoted or not. */
  String argument() throws IOException {
    return next() == '"' ? string() : word(' ', "a value or ')'");
  }

  /** The value after a colon: a string, or else the rest of the statement or of the line. */
  String value() throws IOException {
    if (next() == '"') {
      return string();
    }
    textLength = 0;
    boolean inBrackets = false;
    for (int c = peek(0); c != END && c != ';' && c != '\n' && c != '}'; c = peek(0)) {
      if (c == '{' || (c == ':' && !inBrackets && text[Math.max(0, textLength - 1)] == ' ')) {
        throw expected("';'");
      }
      if (atComment()) {
        break;
      }
      inBrackets = c == '[' || (inBrackets && c != ']');
      if (!skipContinuation()) {
        take(c);
      }
    }
    if (textLength == 0) {
      throw expected("a value");
    }
    return text().trim();
  }

  /** All numbers up to and including the closing parenthesis, however they are quoted. */
  float[] numbers() throws IOException {
    int count = 0;
    for (int c = next(); c != ')'; c = next()) {
      if (c == ',' || c == '"') {
        at++;
      } else {
        if (count == numbers.length) {
          numbers = Arrays.copyOf(numbers, 2 * count);
        }
        numbers[count++] = number();
      }
    }
    at++;
    return Arrays.copyOf(numbers, count);
  }

  /** Passes over the rest of a group, closing brace included. False if the file ends first. */
  boolean skipGroup() throws IOException {
    int depth = 1;
    boolean quoted = false;
    while (depth > 0) {
      at = nextThatMatters(buffer, at, limit);
      int c = at < limit ? buffer[at] & 0xff : peek(0);
      if (c == END) {
        return false;
      }
      if (c == '/' && !quoted && skipComment()) {
        continue;
      }
      at++;
      if (c == '\n') {
        line++;
      } else if (c == '"') {
        quoted = !quoted;
      } else if (quoted) {
        if (c == '\\' && peek(0) == '"') {
          at++;
        }
      } else if (c == '{') {
        depth++;
      } else if (c == '}') {
        depth--;
      }
    }
    return true;
  }

  /** Most of a library's bytes pass through here; it is small so that it is compiled early. */
  private static int nextThatMatters(byte[] bytes, int from, int to) {
    int position = from;
    while (position < to && !MATTERS_TO_SKIPPING[bytes[position] & 0xff]) {
      position++;
    }
    return position;
  }

  private float number() throws IOException {
    if (limit - at < LOOKAHEAD) {
      peek(LOOKAHEAD);
    }
    int start = at;
    boolean negative = takeSign();
    long mantissa = 0;
    int exponent = 0;
    int digits = 0;
    boolean fraction = false;
    for (; at < limit; at++) {
      int c = buffer[at];
      if (c == '.' && !fraction) {
        fraction = true;
      } else if (c < '0' || c > '9') {
        break;
      } else if (mantissa < MANTISSA_LIMIT) {
        mantissa = 10 * mantissa + (c - '0');
        exponent -= fraction ? 1 : 0;
        digits++;
      } else {
        exponent += fraction ? 0 : 1;
      }
    }
    if (digits == 0) {
      at = start;
      throw expected("a number or ')'");
    }
    exponent += exponent();
    if (at < limit && !ENDS_WORD[buffer[at] & 0xff] && buffer[at] != '\\' && buffer[at] != '/') {
      throw expected("the end of a number");
    }
    int size = Math.abs(exponent);
    double scale = size < POWERS_OF_TEN.length ? POWERS_OF_TEN[size] : Math.pow(10, size);
    double magnitude = exponent < 0 ? mantissa / scale : mantissa * scale;
    return (float) (negative ? -magnitude : magnitude);
  }

  private int exponent() {
    if (at == limit || (buffer[at] | 0x20) != 'e') {
      return 0;
    }
    at++;
    boolean negative = takeSign();
    int exponent = 0;
    while (at < limit && buffer[at] >= '0' && buffer[at] <= '9') {
      exponent = Math.min(300, 10 * exponent + (buffer[at++] - '0'));
    }
    return negative ? -exponent : exponent;
  }

  /** Takes a sign if there is one, and says whether it was a minus. */
  private boolean takeSign() {
    return at < limit && (buffer[at] == '-' || buffer[at] == '+') && buffer[at++] == '-';
  }

  private String word(char alsoEndedBy, String what) throws IOException {
    textLength = 0;
    int c = next();
    while (c > ' ' && !ENDS_WORD[c] && c != alsoEndedBy && !(c == '/' && atComment())) {
      if (c == '\\' && skipContinuation()) {
        break;
      }
      take(c);
      c = at < limit ? buffer[at] & 0xff : peek(0);
    }
    if (textLength == 0) {
      throw expected(what);
    }
    return text();
  }

  private String string() throws IOException {
    int firstLine = line;
    textLength = 0;
    at++;
    for (int c = peek(0); c != '"'; c = peek(0)) {
      if (c == END) {
        throw error("The file ends too early, inside the string of line " + firstLine + ".");
      }
      if (c == '\\' && peek(1) == '"') {
        at++;
        take('"');
      } else if (c != '\\' || !skipContinuation()) {
        line += c == '\n' ? 1 : 0;
        take(c);
      }
    }
    at++;
    return text();
  }

  /** Passes over a backslash that ends its line. */
  private boolean skipContinuation() throws IOException {
    if (peek(0) != '\\') {
      return false;
    }
    int ahead = 1;
    while (ahead < LOOKAHEAD && " \t\r".indexOf(peek(ahead)) >= 0) {
      ahead++;
    }
    if (peek(ahead) != '\n') {
      return false;
    }
    at += ahead + 1;
    line++;
    return true;
  }

  private boolean atComment() throws IOException {
    return peek(0) == '/' && (peek(1) == '*' || peek(1) == '/');
  }

  private boolean skipComment() throws IOException {
    if (!atComment()) {
      return false;
    }
    if (peek(1) == '/') {
      while (peek(0) != '\n' && peek(0) != END) {
        at++;
      }
      return true;
    }
    int firstLine = line;
    at += 2;
    for (int c = peek(0); c != '*' || peek(1) != '/'; c = peek(0)) {
      if (c == END) {
        throw error("The file ends too early, inside the comment of line " + firstLine + ".");
      }
      line += c == '\n' ? 1 : 0;
      at++;
    }
    at += 2;
    return true;
  }

  private void take(int c) {
    if (textLength == text.length) {
      text = Arrays.copyOf(text, 2 * textLength);
    }
    text[textLength++] = (byte) c;
    at++;
  }

  private String text() {
    return new String(text, 0, textLength, StandardCharsets.UTF_8);
  }

  private int peek(int ahead) throws IOException {
    return at + ahead < limit || refill(ahead) ? buffer[at + ahead] & 0xff : END;
  }

  private boolean refill(int ahead) throws IOException {
    System.arraycopy(buffer, at, buffer, 0, limit - at);
    limit -= at;
    at = 0;
    while (limit <= ahead) {
      int count = in.read(buffer, limit, buffer.length - limit);
      if (count < 0) {
        return false;
      }
      limit += count;
    }
    return true;
  }

  private static boolean[] byteSet(String members) {
    boolean[] set = new boolean[256];
    for (char member : members.toCharArray()) {
      set[member] = true;
    }
    return set;
  }
}
