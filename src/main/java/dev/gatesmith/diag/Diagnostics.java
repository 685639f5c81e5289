package dev.gatesmith.diag;

/** Takes the warnings and notices of work that goes on. Errors are thrown instead. */
@FunctionalInterface
public interface Diagnostics {
  void report(Diagnostic diagnostic);
}
