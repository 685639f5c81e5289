package dev.gatesmith.shell;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.shell.commands.Families;
import dev.gatesmith.shell.core.ExitRequest;
import dev.gatesmith.shell.core.ScriptRunner.Echo;
import dev.gatesmith.shell.core.Shell;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of the program: set-up files, then the command line's scripts, then the prompt. */
final class Session {
  private static final String SETUP_FILE = ".synopsys_dc.setup";

  private final Invocation invocation;
  private final Consumer<String> standardOutput;
  private final Logs logs;
  private final Shell shell;

  Session(Invocation invocation, Consumer<String> standardOutput) {
    this.invocation = invocation;
    this.standardOutput = standardOutput;
    // Declaring the commands takes about as long as starting Tcl does, so they overlap.
    var families = CompletableFuture.supplyAsync(Families::all, work -> new Thread(work).start());
    logs = new Logs(invocation);
    shell = new Shell(this::show, logs::recordTrace);
    families.join().forEach(shell::register);
  }

  /** Returns the exit status. */
  int run(InputStream standardInput, boolean onTerminal) {
    try (shell) {
      if (onTerminal) {
        TerminalInput.catchInterrupts(shell.cancellation());
      }
      runScripts();
      readCommands(openInput(standardInput, onTerminal));
      return 0;
    } catch (ExitRequest exit) {
      return exit.status();
    } catch (RuntimeException | VirtualMachineError | LinkageError outsideAnyCommand) {
      shell.reportFailure(outsideAnyCommand);
      return 1;
    }
  }

  private CommandSource openInput(InputStream standardInput, boolean onTerminal) {
    try {
      return onTerminal ? new TerminalInput(shell) : new PipedInput(standardInput, standardOutput);
    } catch (IOException unusableTerminal) {
      return new PipedInput(standardInput, standardOutput);
    }
  }

  private void runScripts() {
    invocation.ignored().forEach(option -> shell.noteNoEffect("Option '" + option + "'"));
    for (Path folder : invocation.setupFolders()) {
      if (Files.isRegularFile(folder.resolve(SETUP_FILE))) {
        runFile(folder.resolve(SETUP_FILE).toString(), Echo.NOTHING);
      }
    }
    invocation.commands().forEach(text -> shell.scripts().runText(text, Echo.NOTHING));
    invocation.scripts().forEach(name -> runFile(name, Echo.ALL));
  }

  private void runFile(String name, Echo echo) {
    try {
      shell.scripts().runFile(shell.scripts().find(name), echo);
    } catch (DiagnosticException unreadable) {
      shell.reportFailure(unreadable);
    }
  }

  private void readCommands(CommandSource source) {
    for (String command = next(source); command != null; command = next(source)) {
      if (!command.isBlank()) {
        logs.recordOutput(CommandSource.PROMPT + command + "\n");
        logs.recordCommand(command);

        shell.scripts().runText(command, Echo.RESULTS);
      }
    }
  }

  private @Nullable String next(CommandSource source) {
    shell.resume();
    return source.read();
  }

  private void show(String text) {
    standardOutput.accept(text);
    logs.recordOutput(text);
  }
}
