package dev.gatesmith.shell.commands;

import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Console;
import dev.gatesmith.shell.core.ExitRequest;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.ScriptRunner;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.UsageException;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.core.Variable;
import java.util.Arrays;
import java.util.List;
import tcl.lang.Interp;
import tcl.lang.TCL;
import tcl.lang.TclException;
import tcl.lang.TclList;
import tcl.lang.TclObject;
import tcl.lang.TclString;
import tcl.lang.Util;

/** Commands that run scripts, direct their output and set variables. */
final class ScriptCommands {
  /** How Tcl names the scripts of its own library, which it sources on demand. */
  private static final String TCL_LIBRARY = "resource:";

  private static final Option<Boolean> ECHO = Option.flag("-echo", "Print each command");
  private static final Option<Boolean> VERBOSE = Option.flag("-verbose", "Print each result");
  private static final Option<String> SCRIPT =
      Option.text("file", "The script, looked for along search_path");
  private static final Option<Boolean> NO_NEWLINE = Option.flag("-n", "Leave out the newline");
  private static final Option<String> WORDS =
      Option.text("word", "Printed with blanks between them").optional().repeatable();
  private static final Option<Boolean> APPEND = Option.flag("-append", "Add to the target");
  private static final Option<Boolean> TEE = Option.flag("-tee", "Also print as usual");
  private static final Option<Boolean> TO_FILE =
      Option.flag("-file", "The target is a file, as it is by default");
  private static final Option<Boolean> TO_VARIABLE =
      Option.flag("-variable", "The target is a variable");
  private static final Option<String> TARGET = Option.text("target", "The file or variable");
  private static final Option<String> BODY = Option.text("body", "The commands to run");
  private static final Option<Integer> STATUS =
      Option.integer("status", "The process's exit status").orElse(0);
  private static final Option<String> VARIABLE = Option.text("name", "The variable's name");
  private static final Option<String> VALUE = Option.text("value", "Its new value");
  private static final Option<String> ALIAS = Option.text("name", "The new command's name");
  private static final Option<String> EXPANSION =
      Option.text("word", "What it stands for; a call's arguments are appended").repeatable();
  private static final Option<String> SYSTEM_COMMAND =
      Option.text("word", "The command line").repeatable();
  private static final Option<List<String>> FILES = Option.list("files", "The names to look for");

  private ScriptCommands() {}

  static Family family() {
    return Family.of(
        "Scripts and variables",
        Command.of("source", "Run a script", ScriptCommands::source, ECHO, VERBOSE, SCRIPT),
        Command.of("echo", "Print words", ScriptCommands::echo, NO_NEWLINE, WORDS).withFreeText(),
        Command.of(
            "redirect",
            "Send the output of commands to a file or a variable",
            ScriptCommands::redirect,
            APPEND,
            TEE,
            TO_FILE,
            TO_VARIABLE,
            TARGET,
            BODY),
        Command.of("exit", "End the session", ScriptCommands::exit, STATUS).alias("quit"),
        Command.of(
                "set_app_var",
                "Set an application variable",
                ScriptCommands::setAppVar,
                VARIABLE,
                VALUE)
            .withFreeText(),
        Command.query(
            "get_app_var", "Return an application variable", ScriptCommands::getAppVar, VARIABLE),
        Command.query("getenv", "Return an environment variable", ScriptCommands::getenv, VARIABLE),
        Command.of("alias", "Define a short command", ScriptCommands::alias, ALIAS, EXPANSION)
            .withFreeText(),
        Command.query(
                "sh",
                "Run a command in the system's shell, and return its output",
                ScriptCommands::sh,
                SYSTEM_COMMAND)
            .withFreeText(),
        Command.query("which", "Find files along search_path", ScriptCommands::which, FILES));
  }

  private static Value source(Shell shell, Args args) throws TclException {
    if (args.get(SCRIPT).startsWith(TCL_LIBRARY)) {
      shell.interp().evalResource(args.get(SCRIPT).substring(TCL_LIBRARY.length()));
      return Value.NONE;
    }
    var echo = new ScriptRunner.Echo(args.get(ECHO), args.get(VERBOSE));
    return Value.of(shell.scripts().runFile(shell.scripts().find(args.get(SCRIPT)), echo));
  }

  private static Value echo(Shell shell, Args args) {
    shell.print(String.join(" ", args.all(WORDS)) + (args.get(NO_NEWLINE) ? "" : "\n"));
    return Value.NONE;
  }

  private static Value redirect(Shell shell, Args args) throws TclException {
    args.atMostOneOf(TO_FILE, TO_VARIABLE);
    var capture = args.get(TEE) ? Console.Capture.COPY : Console.Capture.EVERYTHING;
    Console.Work<TclException> body =
        () -> {
          shell.interp().eval(args.get(BODY), 0);
          shell.scripts().printResult();
        };
    if (!args.get(TO_VARIABLE)) {
      shell.console().redirect(shell.path(args.get(TARGET)), args.get(APPEND), capture, body);
      return Value.NONE;
    }
    var text = new StringBuilder();
    shell.console().redirect(text::append, capture, body);
    shell
        .interp()
        .setVar(args.get(TARGET), text.toString(), args.get(APPEND) ? TCL.APPEND_VALUE : 0);
    return Value.NONE;
  }

  private static Value exit(Shell shell, Args args) {
    throw new ExitRequest(args.get(STATUS));
  }

  private static Value setAppVar(Shell shell, Args args) throws TclException {
    String name = args.get(VARIABLE);
    if (Arrays.stream(Variable.values()).noneMatch(known -> known.tclName().equals(name))) {
      shell.report(
          ShellMessages.UNKNOWN_VARIABLE.at(
              shell.place(), "Variable '" + name + "' is set, but Gatesmith does not read it."));
    }
    shell.interp().setVar(name, args.get(VALUE), TCL.GLOBAL_ONLY);
    return Value.of(args.get(VALUE));
  }

  private static Value getAppVar(Shell shell, Args args) throws TclException {
    return Value.of(shell.interp().getVar(args.get(VARIABLE), TCL.GLOBAL_ONLY).toString());
  }

  private static Value getenv(Shell shell, Args args) throws TclException {
    return Value.of(shell.interp().getVar("env", args.get(VARIABLE), TCL.GLOBAL_ONLY).toString());
  }

  private static Value alias(Shell shell, Args args) {
    String expansion = String.join(" ", args.all(EXPANSION));
    if (expansion.strip().split("\\s", 2)[0].equals(args.get(ALIAS))) {
      throw new UsageException(
          ShellMessages.BAD_VALUE, "Alias '" + args.get(ALIAS) + "' would stand for itself.");
    }
    tcl.lang.Command expander =
        (interp, call) -> {
          var script = new StringBuffer(expansion);
          for (int i = 1; i < call.length; i++) {
            Util.appendElement(interp, script, call[i].toString());
          }
          interp.eval(script.toString(), 0);
        };
    shell.interp().createCommand(args.get(ALIAS), expander);
    return Value.NONE;
  }

  private static Value sh(Shell shell, Args args) throws TclException {
    Interp interp = shell.interp();
    TclObject command = TclList.newInstance();
    for (String word : List.of("exec", "sh", "-c", String.join(" ", args.all(SYSTEM_COMMAND)))) {
      TclList.append(interp, command, TclString.newInstance(word));
    }
    interp.eval(command, 0);
    return Value.of(interp.getResult().toString());
  }

  private static Value which(Shell shell, Args args) {
    return Value.list(
        args.get(FILES).stream()
            .flatMap(name -> shell.findFile(name).stream())
            .map(path -> path.toAbsolutePath().normalize().toString())
            .toList());
  }
}
