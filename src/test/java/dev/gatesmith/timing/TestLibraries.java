package dev.gatesmith.timing;

import dev.gatesmith.liberty.BuiltInTechnology;
import dev.gatesmith.liberty.Library;
import java.nio.file.Path;

/** The libraries that timing tests share. */
final class TestLibraries {
  static final Path OSU = Path.of("/usr/share/qflow/tech/osu018/osu018_stdcells.lib");

  private TestLibraries() {}

  static Library builtIn() {
    return BuiltInTechnology.load();
  }
}
