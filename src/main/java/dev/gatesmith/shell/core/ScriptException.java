package dev.gatesmith.shell.core;

import dev.gatesmith.diag.Diagnostic;
import tcl.lang.Interp;
import tcl.lang.TclException;

/** A Tcl error that keeps its message id for when no script catches it. */
final class ScriptException extends TclException {
  private static final long serialVersionUID = 1L;

  private final transient Diagnostic diagnostic;

  ScriptException(Interp interp, Diagnostic diagnostic) {
    super(interp, diagnostic.text());
    this.diagnostic = diagnostic;
  }

  Diagnostic diagnostic() {
    return diagnostic;
  }
}
