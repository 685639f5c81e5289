package dev.gatesmith.hdl.lower;

import dev.gatesmith.diag.Place;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.netlist.Nets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What a process does, in each situation that its triggers tell apart.
 *
 * <p>A clocked process is run once with each asynchronous control held active, and once with all of
 * them idle. So a reset is recognised by what it does, however it is written.
 *
 * @param clock the net whose rising edge clocks the process; {@link Nets#OPEN} if there is none
 * @param main the run at a clock edge, or the only run of an unclocked process
 * @param controls in order of priority
 */
record ProcessRuns(Place place, int clock, Execution main, List<Control> controls) {
  /**
   * An asynchronous control.
   *
   * @param run the run while it is the first that is active
   * @param probe the same, with all later triggers active too
   */
  record Control(int active, Execution run, Execution probe) {}

  static ProcessRuns unclocked(Place place, Execution run) {
    return new ProcessRuns(place, Nets.OPEN, run, List.of());
  }

  /** The controls are the triggers that the body tests, in that order; the other is the clock. */
  static ProcessRuns clocked(
      NetlistBuilder builder, Place place, List<Trigger> triggers, Consumer<Execution> body) {
    List<Trigger> open = new ArrayList<>(triggers);
    List<Trigger> idle = new ArrayList<>();
    List<Control> controls = new ArrayList<>();
    while (open.size() > 1) {
      Execution probe = run(builder, idle, open, body);
      Trigger control = null;
      for (Trigger trigger : open) {
        control = trigger.net() == probe.firstProbeRead() ? trigger : control;
      }
      if (control == null && probe.outputs().isEmpty()) {
        break;
      }
      if (control == null) {
        throw HdlMessages.CLOCKING
            .at(
                place,
                "This process has more than one clock: of its edges, all but one must be tested"
                    + " in it as asynchronous resets or sets.")
            .exception();
      }
      int net = control.net();
      open.removeIf(trigger -> trigger.net() == net);
      controls.add(
          new Control(
              control.active(builder.gates()), run(builder, idle, List.of(control), body), probe));
      idle.add(control);
    }
    Execution main = run(builder, idle, open, body);
    return new ProcessRuns(place, open.get(0).active(builder.gates()), main, controls);
  }

  private static Execution run(
      NetlistBuilder builder, List<Trigger> idle, List<Trigger> active, Consumer<Execution> body) {
    var run = new Execution(builder, true);
    for (Trigger trigger : idle) {
      run.setLevel(trigger.net(), !trigger.isRising(), false);
    }
    for (Trigger trigger : active) {
      run.setLevel(trigger.net(), trigger.isRising(), true);
    }
    body.accept(run);
    return run;
  }

  boolean isClocked() {
    return clock != Nets.OPEN;
  }

  Set<Variable> outputs() {
    Set<Variable> outputs = new LinkedHashSet<>();
    for (Control control : controls) {
      outputs.addAll(control.run().outputs());
    }
    outputs.addAll(main.outputs());
    return outputs;
  }

  boolean hasDeferredWrite(Variable variable, int word) {
    boolean found = main.hasDeferredWrite(variable, word);
    for (Control control : controls) {
      found |= control.run().hasDeferredWrite(variable, word);
    }
    return found;
  }
}
