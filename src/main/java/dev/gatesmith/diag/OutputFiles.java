package dev.gatesmith.diag;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file beside its target and renames it, so that a failure leaves the old one whole. */
public final class OutputFiles {
  /** Produces a file's text. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private OutputFiles() {}

  public static void write(Path path, Content content) {
    try {
      if (!Files.exists(path)) {
        replace(path, content);
      } else if (Files.isRegularFile(path)) {
        replace(path.toRealPath(), content);
      } else {
        // A device or a pipe, such as /dev/null, must not be renamed over.
        fill(path, content);
      }
    } catch (IOException e) {
      throw cannotWrite(path, e);
    }
  }

  public static DiagnosticException cannotWrite(Path path, IOException cause) {
    return DiagMessages.CANNOT_WRITE
        .of("Cannot write '" + path + "': " + DiagMessages.reason(cause) + ".")
        .exception();
  }

  private static void replace(Path target, Content content) throws IOException {
    Path draft = target.resolveSibling(target.getFileName() + "." + ProcessHandle.current().pid());
    try {
      fill(draft, content);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void fill(Path path, Content content) throws IOException {
    try (Writer out = Files.newBufferedWriter(path)) {
      content.writeTo(out);
    }
  }
}
