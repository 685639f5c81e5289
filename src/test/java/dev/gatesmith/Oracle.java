package dev.gatesmith;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Runs the independent tools that tests take their expected values from. */
public final class Oracle {
  private Oracle() {}

  /** Skips the test where something is missing, but fails it under {@code CI=true}. */
  public static void require(boolean present, String what) {
    if ("true".equals(System.getenv("CI"))) {
      assertThat(present).as("%s must be installed in CI", what).isTrue();
    }
    assumeTrue(present, what + " is not installed");
  }

  /** Runs a tool in a folder, requires that it succeeds, and returns all that it printed. */
  public static String run(Path folder, String... command) {
    require(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(directory -> Files.isExecutable(Path.of(directory, command[0]))),
        command[0]);
    try {
      Path log = Files.createTempFile(folder, command[0], ".log");
      Process process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      process.getOutputStream().close();
      boolean ended = process.waitFor(5, TimeUnit.MINUTES);
      process.destroyForcibly();
      String output = Files.readString(log, StandardCharsets.ISO_8859_1);
      assertThat(ended && process.exitValue() == 0).as("%s:%n%s", command[0], output).isTrue();
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
