package dev.gatesmith.liberty;

import dev.gatesmith.diag.InputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;

/** The demonstration library that is used when no other is set. */
public final class BuiltInTechnology {
  private static final String FILE_NAME = "gatesmith_demo.lib";

  private BuiltInTechnology() {}

  /** Reads the library afresh, as any other Liberty file is read. */
  public static Library load() {
    String resource = "/dev/gatesmith/tech/" + FILE_NAME;
    try (InputStream in = BuiltInTechnology.class.getResourceAsStream(resource)) {
      return LibertyReader.read(
          FILE_NAME,
          Objects.requireNonNull(in, resource),
          warning -> {
            throw warning.exception();
          });
    } catch (IOException e) {
      throw InputFiles.cannotRead(Path.of(FILE_NAME), e);
    }
  }
}
