package dev.gatesmith.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.Oracle;
import dev.gatesmith.liberty.LibertyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every endpoint's setup and hold slack agrees with OpenSTA's. */
class OpenStaTest {
  private static final Path OSU = Path.of("/usr/share/qflow/tech/osu018/osu018_stdcells.lib");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void agreesOnTheBuiltInTechnology(int seed) throws IOException {
    compare(Path.of("tech/gatesmith_demo.lib").toAbsolutePath(), seed);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void agreesOnTheOsuLibrary(int seed) throws IOException {
    Oracle.require(Files.exists(OSU), "qflow-tech-osu018");
    compare(OSU, seed);
  }

  private void compare(Path file, int seed) throws IOException {
    assertThat(
            OpenStaComparison.differences(
                file, LibertyReader.read(file, ignored -> {}), seed, folder))
        .isEmpty();
  }
}
