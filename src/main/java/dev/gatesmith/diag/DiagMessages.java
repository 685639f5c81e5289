package dev.gatesmith.diag;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Messages about files and interrupts. */
public final class DiagMessages {
  public static final MessageId CANNOT_READ = MessageId.error("FILE-1", "A file cannot be read.");
  public static final MessageId CANNOT_WRITE =
      MessageId.error("FILE-2", "A file cannot be written.");
  public static final MessageId INTERRUPTED =
      MessageId.error("INT-1", "The user interrupted a command.");

  private DiagMessages() {}

  /** The cause of a failed file operation, in the user's words. */
  static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof EOFException) {
      return "the file ends too early";
    }
    if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason();
    }
    return String.valueOf(cause.getMessage());
  }
}
