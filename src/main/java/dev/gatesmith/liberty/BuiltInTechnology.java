package dev.gatesmith.liberty;

import java.util.Objects;

/** The demonstration library that is used when no other is set. */
public final class BuiltInTechnology {
  private static final String FILE_NAME = "gatesmith_demo.lib";

  private BuiltInTechnology() {}

  /** Reads the library afresh, as any other Liberty file is read. */
  public static Library load() {
    String resource = "/dev/gatesmith/tech/" + FILE_NAME;
    var source =
        new LibertySource(
            FILE_NAME,
            () ->
                Objects.requireNonNull(
                    BuiltInTechnology.class.getResourceAsStream(resource), resource));
    return LibertyReader.read(
        source,
        warning -> {
          throw warning.exception();
        });
  }
}
