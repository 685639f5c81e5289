package dev.gatesmith.shell;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tcl.lang.Interp;

/** Reads commands from standard input when that is not a terminal. */
final class PipedInput implements CommandSource {
  private final BufferedReader in;
  private final Consumer<String> screen;

  PipedInput(InputStream in, Consumer<String> screen) {
    this.in = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
    this.screen = screen;
  }

  /** Whether a command needs no further line. */
  static boolean isComplete(String command) {
    int backslashes = 0;
    while (backslashes < command.length()
        && command.charAt(command.length() - 1 - backslashes) == '\\') {
      backslashes++;
    }
    return backslashes % 2 == 0 && Interp.commandComplete(command);
  }

  @Override
  public @Nullable String read() {
    screen.accept(PROMPT);
    String command = readLine();
    while (command != null && !isComplete(command)) {
      String more = readLine();
      if (more == null) {
        break;
      }
      command += "\n" + more;
    }
    // Nothing echoes the user's newline, and messages must start in column 1.
    screen.accept("\n");
    return command;
  }

  private @Nullable String readLine() {
    try {
      return in.readLine();
    } catch (IOException closed) {
      return null;
    }
  }
}
