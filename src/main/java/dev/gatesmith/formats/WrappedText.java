package dev.gatesmith.formats;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes statements, and breaks long ones between their items. */
final class WrappedText {
  private static final int WIDTH = 80;
  private static final String CONTINUATION = "\n       ";
  private static final int FLUSH_AT = 1 << 14;

  private final Writer out;
  private final StringBuilder pending = new StringBuilder();
  private int lineStart;

  WrappedText(Writer out) {
    this.out = out;
  }

  /** Adds text that stays on the current line. */
  WrappedText add(String text) {
    pending.append(text);
    return this;
  }

  /** Adds a blank and then text, on a new line if need be. */
  WrappedText item(String text) {
    if (pending.length() - lineStart + text.length() >= WIDTH) {
      lineStart = pending.length() + 1;
      pending.append(CONTINUATION);
    }
    pending.append(' ').append(text);
    return this;
  }

  /** Adds items with commas between them. */
  WrappedText items(List<String> texts) {
    for (int i = 0; i < texts.size(); i++) {
      add(i > 0 ? "," : "").item(texts.get(i));
    }
    return this;
  }

  void endLine() throws IOException {
    pending.append('\n');
    if (pending.length() >= FLUSH_AT) {
      flush();
    }
    lineStart = pending.length();
  }

  void flush() throws IOException {
    out.append(pending);
    pending.setLength(0);
    lineStart = 0;
  }
}
