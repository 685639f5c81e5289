package dev.gatesmith.shell.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import tcl.lang.Interp;
import tcl.lang.TclException;
import tcl.lang.TclList;
import tcl.lang.TclObject;
import tcl.lang.TclString;

/** Tcl's {@code unknown}: expands shortened commands, and lets {@code d[3]} stand unbraced. */
final class UnknownCommand implements tcl.lang.Command {
  private static final String BUS_INDEX = "[0-9*?]+(:[0-9]+)?";

  private final Shell shell;

  UnknownCommand(Shell shell) {
    this.shell = shell;
  }

  @Override
  public void cmdProc(Interp interp, TclObject[] call) throws TclException {
    String name = call.length > 1 ? call[1].toString() : "";
    if (call.length == 2 && Pattern.matches(BUS_INDEX, name)) {
      interp.setResult("[" + name + "]");
      return;
    }
    TclObject command = TclList.newInstance();
    TclList.append(interp, command, TclString.newInstance(fullName(interp, name)));
    TclList.append(interp, command, call, 2, call.length);
    interp.eval(command, 0);
  }

  private String fullName(Interp interp, String name) throws TclException {
    List<String> names = new ArrayList<>();
    for (String candidate : Prefixes.candidates(name, shell.commands().keySet())) {
      Command command = Objects.requireNonNull(shell.commands().get(candidate));
      if (!names.contains(command.name()) && interp.getCommand(command.name()) != null) {
        names.add(command.name());
      }
    }
    if (names.size() == 1) {
      return names.get(0);
    }
    if (loadFromTclLibrary(interp, name)) {
      return name;
    }
    throw new ScriptException(
        interp,
        names.isEmpty()
            ? ShellMessages.UNKNOWN_COMMAND.of("Unknown command '" + name + "'.")
            : ShellMessages.AMBIGUOUS_COMMAND.of(
                "Command '" + name + "' is ambiguous: it fits " + String.join(", ", names) + "."));
  }

  private static boolean loadFromTclLibrary(Interp interp, String name) throws TclException {
    TclObject command = TclList.newInstance();
    TclList.append(interp, command, TclString.newInstance("::auto_load"));
    TclList.append(interp, command, TclString.newInstance(name));
    interp.eval(command, 0);
    return interp.getCommand(name) != null;
  }
}
