package dev.gatesmith.shell.core;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.MessageId;

/**
 * A command was called wrongly. Unlike a command's failure, this is a Tcl error: {@code catch} sees
 * it, and it ends the enclosing procedure or loop.
 */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Diagnostic diagnostic;

  public UsageException(MessageId id, String text) {
    super(text);
    diagnostic = id.of(text);
  }

  Diagnostic diagnostic() {
    return diagnostic;
  }
}
