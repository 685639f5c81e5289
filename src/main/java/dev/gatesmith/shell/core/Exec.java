package dev.gatesmith.shell.core;

import java.util.ArrayList;
import java.util.List;
import tcl.lang.Interp;
import tcl.lang.TclException;
import tcl.lang.TclObject;
import tcl.lang.TclString;
import tcl.lang.cmd.ExecCmd;

/**
 * Tcl's {@code exec}, with empty input unless the call names some. JTcl would otherwise feed the
 * program the shell's own input, and so lose commands.
 */
final class Exec implements tcl.lang.Command {
  @Override
  public void cmdProc(Interp interp, TclObject[] call) throws TclException {
    List<TclObject> words = new ArrayList<>(List.of(call));
    if (call.length > 1 && words.stream().noneMatch(word -> word.toString().startsWith("<"))) {
      int end = call[call.length - 1].toString().equals("&") ? call.length - 1 : call.length;
      words.addAll(end, List.of(TclString.newInstance("<"), TclString.newInstance("/dev/null")));
    }
    new ExecCmd().cmdProc(interp, words.toArray(new TclObject[0]));
  }
}
