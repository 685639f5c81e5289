package dev.gatesmith.shell.core;

import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.diag.DiagMessages;
import org.jspecify.annotations.Nullable;
import tcl.lang.Interp;
import tcl.lang.TclException;
import tcl.lang.TclIO;
import tcl.lang.TclObject;
import tcl.lang.channel.StdChannel;

/** A Tcl interpreter that can be interrupted, and whose standard output is the shell's console. */
final class Interpreter extends Interp {
  // Null while the superclass's constructor evaluates Tcl's own start-up script.
  private final @Nullable Cancellation cancellation;

  Interpreter(Console console, Cancellation cancellation) {
    this.cancellation = cancellation;
    var standardOutput = TclIO.getChannel(this, "stdout");
    var replacement = new ConsoleChannel(console);
    replacement.refCount = 1;
    interpChanTable.replaceAll(
        (name, channel) -> channel == standardOutput ? replacement : channel);
  }

  /** Tcllib's index takes a long time to read; {@code package require} does so when it must. */
  @Override
  public void evalResource(String name, @Nullable String encoding) throws TclException {
    if (cancellation == null && name.startsWith("/tcl/pkg/")) {
      eval("lappend ::auto_path $dir");
    } else {
      super.evalResource(name, encoding);
    }
  }

  /** Called before every command. */
  @Override
  public void ready() throws TclException {
    super.ready();
    checkCancellation();
  }

  /** Called for every turn of a loop, even one with an empty body. */
  @Override
  public void eval(TclObject script, int flags) throws TclException {
    checkCancellation();
    super.eval(script, flags);
  }

  private void checkCancellation() throws TclException {
    if (cancellation != null && cancellation.isRequested()) {
      throw new ScriptException(this, DiagMessages.INTERRUPTED.of("Interrupted."));
    }
  }

  private static final class ConsoleChannel extends StdChannel {
    private final Console console;

    ConsoleChannel(Console console) {
      super(STDOUT);
      this.console = console;
    }

    @Override
    public void write(Interp interp, TclObject text) {
      console.print(text.toString(), false);
    }

    @Override
    public void flush(Interp interp) {
      // The console holds nothing back.
    }
  }
}
