package dev.gatesmith.shell;

import dev.gatesmith.diag.OutputFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.appender.OutputStreamAppender;
import org.apache.logging.log4j.core.config.NullConfiguration;
import org.apache.logging.log4j.core.impl.Log4jLogEvent;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.apache.logging.log4j.message.SimpleMessage;
import org.jspecify.annotations.Nullable;

/**
 * One Log4j log. Log4j is slow to start, so a log is made only when there is something to write,
 * and drives its appender directly rather than through a configured logger context.
 */
final class LogFile {
  private final Appender appender;

  private LogFile(Path path, String pattern) {
    OutputStream out;
    try {
      out = Files.newOutputStream(path);
    } catch (IOException e) {
      throw OutputFiles.cannotWrite(path, e);
    }
    PatternLayout layout =
        PatternLayout.newBuilder()
            .setConfiguration(new NullConfiguration())
            .setPattern(pattern)
            .setCharset(StandardCharsets.UTF_8)
            .build();
    appender = OutputStreamAppender.createAppender(layout, null, out, path.toString(), false, true);
    appender.start();
  }

  /** A log that holds exactly the text that it is given. */
  static LogFile verbatim(Path path) {
    return new LogFile(path, "%m");
  }

  /** A log of dated entries with their stack traces. */
  static LogFile dated(Path path) {
    return new LogFile(path, "%d %m%n%ex");
  }

  void write(String text) {
    write(text, null);
  }

  void write(String text, @Nullable Throwable failure) {
    appender.append(
        Log4jLogEvent.newBuilder()
            .setLevel(Level.INFO)
            .setTimeMillis(System.currentTimeMillis())
            .setMessage(new SimpleMessage(text))
            .setThrown(failure)
            .build());
  }
}
