package dev.gatesmith.shell.core;

import org.jspecify.annotations.Nullable;

/** Finds where the top-level commands of a script end, so that each can run and fail alone. */
final class ScriptScanner {
  /** A command or a comment, and the line it starts on. */
  record Statement(String text, int line) {
    boolean isComment() {
      return text.startsWith("#");
    }
  }

  private final String script;
  private int at;
  private int line = 1;

  ScriptScanner(String script) {
    this.script = script;
  }

  /** The next statement, or null at the end. One that is never closed takes all the rest. */
  @Nullable Statement next() {
    skipSeparators();
    if (at >= script.length()) {
      return null;
    }
    int start = at;
    int startLine = line;
    skipStatement(false);
    return new Statement(script.substring(start, at), startLine);
  }

  private void skipSeparators() {
    while (more() && (isBlank() || peek() == '\n' || peek() == ';')) {
      advance();
    }
  }

  private void skipStatement(boolean inBrackets) {
    if (peek() == '#') {
      while (more() && peek() != '\n') {
        advance();
      }
      return;
    }
    boolean startsWord = true;
    while (more() && peek() != '\n' && peek() != ';' && !(inBrackets && peek() == ']')) {
      boolean blank = isBlank();
      if (startsWord && peek() == '{') {
        skipBraces();
      } else if (startsWord && peek() == '"') {
        skipQuotes();
      } else {
        skipCharacterOrBrackets();
      }
      startsWord = blank;
    }
  }

  private void skipBraces() {
    int depth = 0;
    do {
      depth += peek() == '{' ? 1 : peek() == '}' ? -1 : 0;
      advance();
    } while (more() && depth > 0);
  }

  private void skipQuotes() {
    advance();
    while (more() && peek() != '"') {
      skipCharacterOrBrackets();
    }
    advance();
  }

  private void skipCharacterOrBrackets() {
    if (peek() == '[') {
      advance();
      for (skipSeparators(); more() && peek() != ']'; skipSeparators()) {
        skipStatement(true);
      }
    }
    advance();
  }

  private boolean isBlank() {
    return peek() != '\n' && Character.isWhitespace(peek()) || script.startsWith("\\\n", at);
  }

  private boolean more() {
    return at < script.length();
  }

  private char peek() {
    return script.charAt(at);
  }

  /** Passes one character, or a backslash and the character that it escapes. */
  private void advance() {
    if (more() && peek() == '\\') {
      at++;
    }
    if (more() && script.charAt(at++) == '\n') {
      line++;
    }
  }
}
