package dev.gatesmith.diag;

/** Lets the user interrupt long work. The work polls {@link #check()} between steps. */
public final class Cancellation {
  private volatile boolean requested;

  public void request() {
    requested = true;
  }

  public void clear() {
    requested = false;
  }

  public boolean isRequested() {
    return requested;
  }

  /** Throws if an interrupt was requested. */
  public void check() {
    if (requested) {
      throw DiagMessages.INTERRUPTED.of("Interrupted; nothing was changed.").exception();
    }
  }
}
