package dev.gatesmith.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole program, short of the process around it. */
class SessionTest {
  @TempDir Path folder;
  private final StringBuilder output = new StringBuilder();

  private int run(String input, String... args) {
    String[] all =
        Stream.concat(Stream.of("-no_log", "-no_init"), Stream.of(args)).toArray(String[]::new);
    return new Session(Invocation.parse(all), output::append)
        .run(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), false);
  }

  @Test
  void commandsRunBeforeTheScriptWhichIsEchoed() throws IOException {
    Path script =
        Files.writeString(folder.resolve("a.tcl"), "# note\nincr a\ncatch {exit 3}\nputs no");
    assertThat(run("", "-f", script.toString(), "-x", "set a 1")).isEqualTo(3);
    assertThat(output).hasToString("# note\nincr a\n2\ncatch {exit 3}\n");
  }

  @Test
  void thePromptTakesWholeCommandsAndEndsWithItsInput() {
    assertThat(run("if 1 {\n  list a \\\n b\n}\nbogus\n")).isZero();
    assertThat(output)
        .hasToString(
            "dc_shell> \na b\ndc_shell> \nError: Unknown command 'bogus'. (CMD-005)\n0\ndc_shell> \n");
  }

  @Test
  void theOutputLogHoldsCommandsAndOutput() {
    Path log = folder.resolve("out.log");
    run("puts 5%m\n", "-output", log.toString());
    assertThat(log).hasContent("dc_shell> puts 5%m\n5%m\n");
  }

  @Test
  void theDebugLogHoldsTheTrace() {
    Path log = folder.resolve("debug.log");
    new Logs(Invocation.parse("-debug_log_file", log.toString()))
        .recordTrace(new IllegalStateException("broken"));
    assertThat(log).content().contains("IllegalStateException: broken", "theDebugLogHoldsTheTrace");
  }

  @Test
  void filesLeftOpenAreFlushed() {
    run("", "-x", "puts [open {" + folder.resolve("f") + "} w] kept; exit");
    assertThat(folder.resolve("f")).hasContent("kept");
  }

  @Test
  void theCommandLineIsChecked() {
    assertThat(Invocation.parse("-v").reply()).startsWith("Gatesmith ");
    assertThat(Invocation.parse("-help").reply()).contains("-output_log_file");
    assertThatThrownBy(() -> Invocation.parse("-bogus")).hasMessageContaining("'-bogus'");
  }
}
