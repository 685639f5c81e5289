package dev.gatesmith.shell;

import dev.gatesmith.diag.DiagnosticException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** The program's entry point. */
public final class Main {
  /**
   * Parsers and elaboration recurse as deeply as the source nests. Only what is used is paid for.
   */
  private static final long STACK_BYTES = 1L << 30;

  private static final int BAD_INVOCATION = 2;

  private Main() {}

  public static void main(String[] args) {
    new Thread(null, () -> System.exit(run(args)), "shell", STACK_BYTES).start();
  }

  private static int run(String[] args) {
    try {
      Invocation invocation = Invocation.parse(args);
      if (invocation.reply() != null) {
        print(invocation.reply());
        return 0;
      }
      InputStream standardInput = System.in; // Before Tcl replaces it with a wrapper.
      boolean onTerminal = System.console() != null;
      return new Session(invocation, Main::print).run(standardInput, onTerminal);
    } catch (DiagnosticException failure) {
      print(failure.getMessage() + "\n");
      return BAD_INVOCATION;
    }
  }

  private static void print(String text) {
    System.out.writeBytes(text.getBytes(StandardCharsets.UTF_8));
    System.out.flush();
  }
}
