package dev.gatesmith.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.diag.Severity;
import dev.gatesmith.flow.Database;
import dev.gatesmith.shell.commands.Families;
import dev.gatesmith.shell.core.ScriptRunner.Echo;
import dev.gatesmith.shell.core.Shell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A session for tests, which runs scripts in-process. An internal error fails the test. */
public final class TestShell {
  /** What a script printed, and the result of its last command. */
  public record Run(String output, String result) {
    /** The ids of the messages of one severity, in order. */
    public List<String> ids(Severity severity) {
      return Arrays.stream(output.split("\n(?!\t)"))
          .filter(message -> message.startsWith(severity.label() + ":"))
          .map(message -> message.replaceFirst("(?sm).*?\\(([A-Z]+-\\d+)\\)$.*", "$1"))
          .toList();
    }

    public List<String> errors() {
      return ids(Severity.ERROR);
    }

    public List<String> warnings() {
      return ids(Severity.WARNING);
    }
  }

  private final Path folder;
  private final StringBuilder output = new StringBuilder();
  private final List<Throwable> internalErrors = new ArrayList<>();
  private final Shell shell;

  /** A session whose working folder is {@code folder}. */
  public TestShell(Path folder) {
    this.folder = folder;
    shell = new Shell(output::append, failure -> String.valueOf(internalErrors.add(failure)));
    Families.all().forEach(shell::register);
    run("cd {" + folder + "}");
  }

  public Shell shell() {
    return shell;
  }

  public Database database() {
    return shell.database();
  }

  /** Writes a file in the working folder. */
  public Path write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a script as {@code source} would: nothing is echoed, and it goes on after errors. */
  public Run run(String script) {
    output.setLength(0);
    String result = shell.scripts().runText(script, Echo.NOTHING);
    if (!internalErrors.isEmpty()) {
      throw new AssertionError(output.toString(), internalErrors.remove(0));
    }
    return new Run(output.toString(), result);
  }

  /** Runs a script that must print no error. */
  public Run ok(String script) {
    Run run = run(script);
    assertThat(run.errors()).as(run.output()).isEmpty();
    return run;
  }

  /** The result of a script that must print no error. */
  public String eval(String script) {
    return ok(script).result();
  }
}
