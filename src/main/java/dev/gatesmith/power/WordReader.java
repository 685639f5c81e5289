package dev.gatesmith.power;

import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Place;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Streams the words of a SAIF or VCD file. */
final class WordReader {
  private static final int END = -1;
  private static final int MAX_WORD = 1 << 24;
  private static final Map<String, Double> TIME_UNITS =
      Map.of("fs", 1e-3, "ps", 1.0, "ns", 1e3, "us", 1e6, "ms", 1e9, "s", 1e12);
  private static final Pattern TIME_SCALE = Pattern.compile("(\\d+(?:\\.\\d*)?)([a-z]+)");

  private final String fileName;
  private final InputStream in;
  private final boolean isSaif;
  private final Cancellation cancellation;
  private final byte[] buffer = new byte[1 << 16];
  private final StringBuilder word = new StringBuilder();
  private int at;
  private int limit;
  private int line = 1;
  private int wordLine = 1;

  /** In SAIF, each parenthesis is a word, and there are strings, escapes and comments. */
  WordReader(String fileName, InputStream in, boolean isSaif, Cancellation cancellation) {
    this.fileName = fileName;
    this.in = in;
    this.isSaif = isSaif;
    this.cancellation = cancellation;
  }

  /** The next word, with its quotes and backslashes; null at the end of the file. */
  @Nullable String next() throws IOException {
    word.setLength(0);
    for (int c = peek(); c != END; c = peek()) {
      boolean isParenthesis = isSaif && (c == '(' || c == ')');
      if ((c <= ' ' || isParenthesis) && word.length() > 0) {
        break;
      }
      take();
      if (c > ' ') {
        wordLine = line;
        append(c);
        if (isParenthesis) {
          break;
        }
        if (isSaif) {
          finishSpecial(c);
        }
      }
    }
    return word.length() == 0 ? null : word.toString();
  }

  /** The next word, which must exist. */
  String require() throws IOException {
    String next = next();
    if (next == null) {
      throw error("The file ends too early.");
    }
    return next;
  }

  void expect(String wanted) throws IOException {
    String found = require();
    if (!found.equals(wanted)) {
      throw expected("'" + wanted + "'", found);
    }
  }

  /** A finite number that is not negative. */
  double number(String text) {
    double value;
    try {
      value = Double.parseDouble(text);
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (!Double.isFinite(value) || value < 0) {
      throw expected("a number of at least 0", text);
    }
    return value;
  }

  /** Reads a unit such as {@code 10 ns} and the word that closes it. Returns it in ps. */
  double timeScale(String closing) throws IOException {
    String text = require();
    String next = require();
    if (!next.equals(closing)) {
      text += next;
      expect(closing);
    }
    Matcher parts = TIME_SCALE.matcher(text.toLowerCase(Locale.ROOT));
    double scale =
        parts.matches()
            ? Double.parseDouble(parts.group(1)) * TIME_UNITS.getOrDefault(parts.group(2), 0.0)
            : 0;
    if (scale == 0) {
      throw expected("a time scale such as 1 ns", text);
    }
    return scale;
  }

  /** The line of the last word. */
  Place place() {
    return new Place.Line(fileName, wordLine);
  }

  DiagnosticException expected(String wanted, String found) {
    return error(
        "Expected " + wanted + ", not '" + found.substring(0, Math.min(found.length(), 40)) + "'.");
  }

  DiagnosticException error(String problem) {
    return PowerMessages.MALFORMED.at(place(), problem + " Nothing is annotated.").exception();
  }

  /** Reads the rest of an escape, a string or a comment that starts with this character. */
  private void finishSpecial(int first) throws IOException {
    if (first == '\\' && peek() > ' ') {
      append(take());
    } else if (first == '"') {
      int c;
      do {
        c = take();
        append(c);
      } while (c != '"');
    } else if (first == '/' && word.length() == 1 && (peek() == '/' || peek() == '*')) {
      word.setLength(0);
      if (take() == '/') {
        while (peek() != '\n' && peek() != END) {
          take();
        }
      } else {
        boolean closed = false;
        while (!closed) {
          closed = take() == '*' && peek() == '/';
        }
        take();
      }
    }
  }

  private void append(int c) {
    if (word.length() == MAX_WORD) {
      throw error("This word does not end.");
    }
    word.append((char) c);
  }

  private int take() throws IOException {
    int c = peek();
    if (c == END) {
      throw error("The file ends too early.");
    }
    at++;
    line += c == '\n' ? 1 : 0;
    return c;
  }

  private int peek() throws IOException {
    if (at == limit) {
      cancellation.check();
      at = 0;
      limit = Math.max(0, in.read(buffer));
    }
    return at == limit ? END : buffer[at] & 0xff;
  }
}
