package dev.gatesmith.shell;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.report.Banner;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A session's three logs: its output, the commands that were typed, and internal errors. */
final class Logs {
  private static final String COMMAND_LOG = "command.log";
  private static final String DEFAULT_DEBUG_LOG = "gatesmith_debug.log";

  private final @Nullable LogFile output;
  private final Path debugPath;
  private boolean logsCommands;
  private @Nullable LogFile commands;
  private @Nullable LogFile debug;

  Logs(Invocation invocation) {
    String outputName = invocation.outputLog();
    output = outputName == null ? null : LogFile.verbatim(Path.of(outputName));
    debugPath = Path.of(Objects.requireNonNullElse(invocation.debugLog(), DEFAULT_DEBUG_LOG));
    logsCommands = invocation.logsCommands();
  }

  void recordOutput(String text) {
    if (output != null) {
      output.write(text);
    }
  }

  void recordCommand(String command) {
    if (logsCommands && commands == null) {
      try {
        commands = LogFile.verbatim(Path.of(COMMAND_LOG));
      } catch (DiagnosticException readOnlyFolder) {
        logsCommands = false;
      }
    }
    if (commands != null) {
      commands.write(command + "\n");
    }
  }

  /** Returns a sentence that tells the user where the trace is. */
  String recordTrace(Throwable failure) {
    try {
      if (debug == null) {
        debug = LogFile.dated(debugPath);
      }
      debug.write("Gatesmith " + Banner.version(), failure);
      return "Details are in '" + debugPath + "'.";
    } catch (DiagnosticException | OutOfMemoryError unwritable) {
      return "Details could not be written to '" + debugPath + "'.";
    }
  }
}
