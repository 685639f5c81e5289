package dev.gatesmith.diag;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.Arrays;

/** The text of a source file, with line ends normalised to {@code \n}. */
public final class SourceFile {
  private final String name;
  private final String text;
  private final int[] lineStarts;

  public SourceFile(String name, String text) {
    this.name = name;
    this.text = text.replace("\r\n", "\n");
    var starts = IntArrayList.of(0);
    for (int at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) {
      starts.add(at + 1);
    }
    lineStarts = starts.toIntArray();
  }

  public static SourceFile read(Path path) {
    return new SourceFile(path.toString(), InputFiles.readText(path));
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** The number, from 1, of the line that holds an offset. */
  public int lineAt(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public int lineStart(int line) {
    return lineStarts[line - 1];
  }

  public String lineText(int line) {
    int end = line < lineStarts.length ? lineStarts[line] - 1 : text.length();
    return text.substring(lineStart(line), end);
  }
}
