package dev.gatesmith.shell.core;

import dev.gatesmith.diag.OutputFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file that takes redirected output. A failure to write is reported when it is closed. */
final class RedirectedFile implements Consumer<String>, AutoCloseable {
  private final Path path;
  private final OutputStream out;
  private @Nullable IOException failure;

  RedirectedFile(Path path, boolean append) {
    this.path = path;
    var mode = append ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING;
    try {
      out = Files.newOutputStream(path, StandardOpenOption.CREATE, mode);
    } catch (IOException e) {
      throw OutputFiles.cannotWrite(path, e);
    }
  }

  @Override
  public void accept(String text) {
    try {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      failure = e;
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      failure = e;
    }
    if (failure != null) {
      throw OutputFiles.cannotWrite(path, failure);
    }
  }
}
