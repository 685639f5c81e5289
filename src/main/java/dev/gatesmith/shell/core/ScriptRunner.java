package dev.gatesmith.shell.core;

import dev.gatesmith.diag.DiagMessages;
import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.InputFiles;
import dev.gatesmith.diag.Place;
import dev.gatesmith.shell.core.ScriptScanner.Statement;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import tcl.lang.Interp;
import tcl.lang.TCL;
import tcl.lang.TclException;

/** Runs scripts command by command. An error is shown with its line, and the script goes on. */
public final class ScriptRunner {
  /** What is printed beside the commands' own output. */
  public record Echo(boolean commands, boolean results) {
    public static final Echo NOTHING = new Echo(false, false);
    public static final Echo RESULTS = new Echo(false, true);
    public static final Echo ALL = new Echo(true, true);
  }

  private enum Outcome {
    DONE,
    FAILED,
    RETURNED
  }

  private final Shell shell;
  private final Interp interp;
  private @Nullable String fileName;
  private Statement statement = new Statement("", 1);
  private String commandName = "";
  private int commandCountWhenPrinted = -1;

  ScriptRunner(Shell shell, Interp interp) {
    this.shell = shell;
    this.interp = interp;
  }

  /** Finds a script along {@code search_path}, or fails the command. */
  public Path find(String name) {
    Diagnostic missing = ShellMessages.UNREADABLE_SCRIPT.of("Cannot find script '" + name + "'.");
    return shell.findFile(name).orElseThrow(missing::exception);
  }

  /** Runs a file in the caller's scope, and returns its last command's result. */
  public String runFile(Path path, Echo echo) {
    String text = InputFiles.readText(path);
    String outerScript = interp.scriptFile;
    interp.scriptFile = path.toString();
    try {
      return run(text, path.toString(), echo);
    } finally {
      interp.scriptFile = outerScript;
    }
  }

  /** Runs commands that come from no file, and returns the last one's result. */
  public String runText(String text, Echo echo) {
    return run(text, null, echo);
  }

  /** Prints the last command's result, unless it is empty or a redirection has taken it. */
  public void printResult() {
    String result = interp.getResult().toString();
    if (!result.isEmpty() && commandCountWhenPrinted != interp.cmdCount) {
      shell.println(shell.collections().display(result));
    }
  }

  void markResultPrinted() {
    commandCountWhenPrinted = interp.cmdCount;
  }

  /** Notes which command is running, and returns the one that was. */
  String enterCommand(String name) {
    String outer = commandName;
    commandName = name;
    return outer;
  }

  /** The line of the running command, if it is in a file. */
  @Nullable Place place() {
    return placeOf(commandName);
  }

  private String run(String script, @Nullable String name, Echo echo) {
    String outerFile = fileName;
    Statement outerStatement = statement;
    String outerCommand = enterCommand("");
    fileName = name;
    // At level 0, Tcl would swallow a "return" that is meant to end the file.
    int outerLevel = interp.nestLevel++;
    try {
      interp.resetResult();
      runStatements(new ScriptScanner(script.replace("\r\n", "\n")), echo);
      return interp.getResult().toString();
    } finally {
      interp.nestLevel = outerLevel;
      fileName = outerFile;
      statement = outerStatement;
      commandName = outerCommand;
    }
  }

  private void runStatements(ScriptScanner scanner, Echo echo) {
    for (Statement next = scanner.next(); next != null; next = scanner.next()) {
      statement = next;
      if (echo.commands()) {
        shell.println(next.text());
      }
      if (next.isComment()) {
        continue;
      }
      Outcome outcome = evaluate();
      if (outcome == Outcome.FAILED) {
        interp.setResult("0");
      }
      if (shell.cancellation().isRequested()) {
        shell.report(DiagMessages.INTERRUPTED.of("Interrupted."));
        return;
      }
      if (echo.results()) {
        printResult();
      }
      if (outcome == Outcome.RETURNED || outcome == Outcome.FAILED && stopsOnError()) {
        return;
      }
    }
  }

  private boolean stopsOnError() {
    if (fileName == null || shell.variables().isOn(Variable.SH_CONTINUE_ON_ERROR)) {
      return false;
    }
    shell.report(ShellMessages.SCRIPT_STOPPED.at(place(), "The script stops here."));
    return true;
  }

  private Outcome evaluate() {
    var frame = interp.frame;
    var variableFrame = interp.varFrame;
    int level = interp.nestLevel;
    try {
      interp.eval(statement.text(), 0);
      return Outcome.DONE;
    } catch (TclException e) {
      int code = e.getCompletionCode();
      if (code == TCL.RETURN && interp.updateReturnInfo() != TCL.ERROR) {
        return Outcome.RETURNED;
      }
      shell.report(describe(e));
    } catch (ExitRequest exit) {
      throw exit;
    } catch (RuntimeException | VirtualMachineError failure) {
      interp.frame = frame;
      interp.varFrame = variableFrame;
      interp.nestLevel = level;
      shell.reportFailure(failure);
    }
    return Outcome.FAILED;
  }

  private Diagnostic describe(TclException error) {
    String text =
        switch (error.getCompletionCode()) {
          case TCL.BREAK -> "'break' is outside a loop.";
          case TCL.CONTINUE -> "'continue' is outside a loop.";
          default -> interp.getResult().toString();
        };
    Diagnostic diagnostic =
        error instanceof ScriptException known
            ? known.diagnostic()
            : ShellMessages.TCL_ERROR.of(text);
    return diagnostic.place() != null
        ? diagnostic
        : diagnostic.id().at(placeOf(failedCommandText()), diagnostic.text());
  }

  /** The first line of the innermost command that Tcl's trace quotes. */
  private String failedCommandText() {
    try {
      String trace = interp.getVar("errorInfo", TCL.GLOBAL_ONLY).toString();
      int quote = trace.indexOf("\n\"");
      String quoted = quote < 0 ? "" : trace.substring(quote + 2).lines().findFirst().orElse("");
      return quoted.endsWith("\"") ? quoted.substring(0, quoted.length() - 1) : quoted;
    } catch (TclException unset) {
      return "";
    }
  }

  /** The line that holds some text, if the statement has it just once; else its first line. */
  private @Nullable Place placeOf(String text) {
    if (fileName == null) {
      return null;
    }
    String whole = statement.text();
    int at = whole.indexOf(text);
    int line = statement.line();
    if (at > 0 && at == whole.lastIndexOf(text)) {
      line += (int) whole.chars().limit(at).filter(c -> c == '\n').count();
    }
    return new Place.Line(fileName, line);
  }
}
