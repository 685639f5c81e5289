package dev.gatesmith.shell.core;

/** Unwinds all running scripts, past any {@code catch}, to end the session. */
public final class ExitRequest extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  public ExitRequest(int status) {
    this.status = status;
  }

  public int status() {
    return status;
  }
}
