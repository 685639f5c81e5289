package dev.gatesmith.liberty;

import dev.gatesmith.diag.InputFiles;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Set;

/** Liberty text that can be read more than once. */
record LibertySource(String fileName, Opener opener) {
  /** Opens the text at its start. */
  interface Opener {
    InputStream open() throws IOException;
  }

  /** A plain or gzipped file, which must stay as it is now. */
  static LibertySource of(Path path) {
    File file = path.toAbsolutePath().toFile();
    long modified = file.lastModified();
    long size = file.length();
    return new LibertySource(
        path.toString(),
        () -> {
          if (file.lastModified() != modified || file.length() != size) {
            throw LibertyMessages.CHANGED
                .of("'" + path + "' has changed or gone since it was read.")
                .exception();
          }
          return InputFiles.open(path);
        });
  }

  /** The {@code library} group, in which only groups of these kinds have content. */
  Group parse(Set<String> kindsRead) {
    try (InputStream in = opener.open()) {
      return LibertyParser.parse(fileName, in, kindsRead);
    } catch (IOException e) {
      throw InputFiles.cannotRead(Path.of(fileName), e);
    }
  }
}
