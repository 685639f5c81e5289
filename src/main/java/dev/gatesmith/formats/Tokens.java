package dev.gatesmith.formats;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.InputFiles;
import dev.gatesmith.diag.MessageId;
import dev.gatesmith.diag.Place;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Streams the words of an SDF or SPEF file, past C and C++ comments. Backslashes are kept. */
final class Tokens {
  private static final int END = -1;
  private static final int LONGEST_WORD = 1 << 16;
  private static final int LONGEST_SHOWN = 60;

  private final Reader in;
  private final Path path;
  private final String fileName;
  private final String punctuation;
  private final MessageId malformed;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder word = new StringBuilder();
  private int position;
  private int limit;
  private int line = 1;
  private String ahead = "";
  private int aheadLine = 1;
  private int takenLine = 1;

  /** Each character of {@code punctuation} is a token by itself. */
  Tokens(InputStream in, Path path, String punctuation, MessageId malformed) {
    this.in = new InputStreamReader(in, StandardCharsets.UTF_8);
    this.path = path;
    this.fileName = path.toString();
    this.punctuation = punctuation;
    this.malformed = malformed;
    scan();
  }

  /** The next token, which is empty at the end of the file. A string keeps its quotes. */
  String peek() {
    return ahead;
  }

  String take() {
    if (ahead.isEmpty()) {
      throw error("The file ends too early.");
    }
    String token = ahead;
    takenLine = aheadLine;
    scan();
    return token;
  }

  boolean accept(String token) {
    if (!ahead.equals(token)) {
      return false;
    }
    take();
    return true;
  }

  void expect(String token) {
    String found = take();
    if (!found.equals(token)) {
      throw unexpected(found, "'" + token + "'");
    }
  }

  /** Takes a string, and returns it without its quotes. */
  String string() {
    String token = take();
    if (token.charAt(0) != '"') {
      throw unexpected(token, "a string in quotes");
    }
    return token.substring(1, token.length() - 1);
  }

  double number(String text) {
    try {
      double value = Double.parseDouble(text);
      if (Math.abs(value) < 1e15 && !Character.isLetter(text.charAt(text.length() - 1))) {
        return value;
      }
    } catch (NumberFormatException notANumber) {
      throw unexpected(text, "a number");
    }
    throw unexpected(text, "a number of a sensible size");
  }

  /** The line of the token that was taken last. */
  Place place() {
    return new Place.Line(fileName, takenLine);
  }

  DiagnosticException unexpected(String found, String wanted) {
    String shown = found.substring(0, Math.min(found.length(), LONGEST_SHOWN));
    return error("Expected " + wanted + ", not '" + shown.replaceAll("\\p{Cntrl}", "?") + "'.");
  }

  DiagnosticException error(String text) {
    return malformed.at(place(), text).exception();
  }

  private void scan() {
    skipBlanks();
    aheadLine = line;
    word.setLength(0);
    int first = look(0);
    if (first == '"') {
      scanString();
    } else if (punctuation.indexOf(first) >= 0) {
      keep();
    } else {
      for (int c = first; c > ' ' && punctuation.indexOf(c) < 0 && !atComment(); c = look(0)) {
        if (c == '\\' && look(1) != END) {
          keep();
        }
        keep();
      }
    }
    ahead = word.toString();
  }

  private void scanString() {
    do {
      if (look(0) == '\\' && look(1) != END) {
        keep();
      }
      keep();
      if (look(0) == END) {
        throw unfinished("A string");
      }
    } while (look(0) != '"');
    keep();
  }

  private void skipBlanks() {
    for (int c = look(0); c != END && (c <= ' ' || atComment()); c = look(0)) {
      if (c <= ' ') {
        advance();
      } else if (look(1) == '/') {
        while (look(0) != END && look(0) != '\n') {
          advance();
        }
      } else {
        skipBlockComment();
      }
    }
  }

  private void skipBlockComment() {
    aheadLine = line;
    position += 2;
    while (look(0) != '*' || look(1) != '/') {
      if (look(0) == END) {
        throw unfinished("A comment");
      }
      advance();
    }
    position += 2;
  }

  private boolean atComment() {
    return look(0) == '/' && (look(1) == '/' || look(1) == '*');
  }

  private void keep() {
    if (word.length() == LONGEST_WORD) {
      throw unfinished("A word");
    }
    word.append(buffer[position]);
    advance();
  }

  private void advance() {
    line += buffer[position++] == '\n' ? 1 : 0;
  }

  private DiagnosticException unfinished(String subject) {
    takenLine = aheadLine;
    return error(subject + " starts here and does not end.");
  }

  private int look(int offset) {
    while (position + offset >= limit) {
      System.arraycopy(buffer, position, buffer, 0, limit - position);
      limit -= position;
      position = 0;
      try {
        int count = in.read(buffer, limit, buffer.length - limit);
        if (count < 0) {
          return END;
        }
        limit += count;
      } catch (IOException e) {
        throw InputFiles.cannotRead(path, e);
      }
    }
    return buffer[position + offset];
  }
}
