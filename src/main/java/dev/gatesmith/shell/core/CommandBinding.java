package dev.gatesmith.shell.core;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.flow.Database;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tcl.lang.Interp;
import tcl.lang.TclException;
import tcl.lang.TclObject;

/** Runs a declared command for Tcl: redirection, parsing, and what happens when it fails. */
final class CommandBinding implements tcl.lang.Command {
  private static final Set<String> REDIRECTIONS = Set.of(">", ">>", ">&", ">>&");

  private final Shell shell;
  private final Command command;

  CommandBinding(Shell shell, Command command) {
    this.shell = shell;
    this.command = command;
  }

  @Override
  public void cmdProc(Interp interp, TclObject[] call) throws TclException {
    List<String> words = new ArrayList<>(call.length);
    for (int i = 1; i < call.length; i++) {
      words.add(call[i].toString());
    }
    String outer = shell.scripts().enterCommand(call[0].toString());
    try {
      int at = words.size() - 2;
      while (at >= 0 && !REDIRECTIONS.contains(words.get(at))) {
        at--;
      }
      if (at < 0) {
        run(interp, words);
      } else {
        String operator = words.remove(at);
        runRedirected(interp, operator, words.remove(at), words);
      }
    } finally {
      shell.scripts().enterCommand(outer);
    }
  }

  private void runRedirected(Interp interp, String operator, String file, List<String> words)
      throws TclException {
    var capture =
        operator.endsWith("&") ? Console.Capture.EVERYTHING : Console.Capture.ALL_BUT_ERRORS;
    try {
      Console.Work<TclException> work =
          () -> {
            run(interp, words);
            shell.scripts().printResult();
          };
      shell.console().redirect(shell.path(file), operator.startsWith(">>"), capture, work);
      shell.scripts().markResultPrinted();
    } catch (DiagnosticException cannotWrite) {
      cannotWrite.diagnostics().forEach(shell::report);
      setResult(interp, command.failure());
    }
  }

  private void run(Interp interp, List<String> words) throws TclException {
    Database.Snapshot before = shell.database().snapshot();
    try {
      Optional<Args> args = ArgumentParser.parse(command, words, shell);
      if (args.isEmpty()) {
        shell.print(command.usage());
      }
      setResult(interp, args.isEmpty() ? Value.NONE : command.action().run(shell, args.get()));
    } catch (ExitRequest exit) {
      throw exit;
    } catch (UsageException misuse) {
      shell.database().restore(before);
      throw new ScriptException(interp, shell.located(misuse.diagnostic()));
    } catch (RuntimeException | VirtualMachineError | AssertionError | LinkageError failure) {
      shell.database().restore(before);
      shell.reportFailure(failure);
      setResult(interp, command.failure());
    }
  }

  private void setResult(Interp interp, Value value) throws TclException {
    interp.setResult(shell.collections().toTcl(interp, value));
  }
}
