package dev.gatesmith.diag;

/** The characters of a source file from {@code start} up to, but not including, {@code end}. */
public record SourceRange(SourceFile file, int start, int end) implements Place {
  @Override
  public String fileName() {
    return file.name();
  }

  @Override
  public int line() {
    return file.lineAt(start);
  }

  /** The first line of the range, and below it a line that marks the range. */
  public String excerpt() {
    String text = file.lineText(line());
    int column = Math.min(start - file.lineStart(line()), text.length());
    int width = Math.max(1, Math.min(end - start, text.length() - column));
    String indent = text.substring(0, column).replaceAll("[^\t]", " ");
    return text + "\n" + indent + "^" + "~".repeat(width - 1);
  }
}
