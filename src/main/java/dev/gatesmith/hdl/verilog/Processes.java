package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Bits;
import dev.gatesmith.hdl.lower.Execution;
import dev.gatesmith.hdl.lower.Inference;
import dev.gatesmith.hdl.lower.Trigger;
import dev.gatesmith.hdl.lower.Variable;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.Item;
import dev.gatesmith.hdl.verilog.syntax.Stmt;
import dev.gatesmith.netlist.Nets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Hands {@code always} and {@code initial} blocks to inference. */
final class Processes {
  private Processes() {}

  static void always(Context context, Item.Always always) {
    Stmt first = always.body();
    List<Stmt> rest = List.of();
    if (first instanceof Stmt.Block block && block.name() == null && !block.body().isEmpty()) {
      first = block.body().get(0);
      rest = block.body().subList(1, block.body().size());
    }
    if (!(first instanceof Stmt.Triggered triggered)) {
      throw HdlMessages.UNSUPPORTED
          .at(
              always.range(),
              "An always block that does not start with an event control ('@') is not"
                  + " synthesisable.")
          .exception();
    }
    List<Stmt> body = new ArrayList<>(List.of(triggered.body()));
    body.addAll(rest);
    Inference inference = context.module().inference();
    List<Trigger> triggers = triggers(context, triggered.events());
    if (triggers.isEmpty()) {
      Context inside = context.apart();
      Statements.executeAll(inside, body);
      checkSensitivity(inside, triggered);
      inference.addProcess(always.range(), inside.run());
    } else {
      inference.addProcess(
          always.range(), triggers, run -> Statements.executeAll(context.on(run), body));
    }
  }

  private static List<Trigger> triggers(Context context, List<Stmt.Event> events) {
    List<Trigger> triggers = new ArrayList<>();
    for (Stmt.Event event : events) {
      boolean isEdge = event.sense() != Stmt.Sense.CHANGE;
      if (isEdge != (events.get(0).sense() != Stmt.Sense.CHANGE)) {
        throw clocking(event, "An event list cannot mix edges with plain signals.");
      }
      if (isEdge) {
        int net = context.gates().solid(Expressions.integral(context, event.signal()).bits()[0]);
        var trigger = new Trigger(net, event.sense() == Stmt.Sense.POSEDGE);
        for (Trigger other : triggers) {
          if (other.net() == net && other.isRising() != trigger.isRising()) {
            throw clocking(event, "A process cannot act on both edges of one signal.");
          }
        }
        triggers.add(trigger);
      }
    }
    // An edge of a constant never comes.
    if (triggers.size() > 1 && triggers.stream().anyMatch(each -> !Bits.isConstant(each.net()))) {
      triggers.removeIf(each -> Bits.isConstant(each.net()));
    }
    return triggers;
  }

  private static DiagnosticException clocking(Stmt.Event event, String text) {
    return HdlMessages.CLOCKING.at(event.signal().range(), text).exception();
  }

  private static void checkSensitivity(Context inside, Stmt.Triggered process) {
    if (process.events().isEmpty()) {
      return;
    }
    Set<Variable> missing = new LinkedHashSet<>(inside.run().inputs());
    Context listed = inside.apart();
    for (Stmt.Event event : process.events()) {
      if (event.signal() instanceof Expr.Name name
          && Names.lookUp(listed, name) instanceof Symbol.Signal signal) {
        missing.remove(signal.variable());
      } else {
        Expressions.value(listed, event.signal());
      }
    }
    missing.removeAll(listed.run().inputs());
    missing.removeIf(variable -> inside.run().hasWritten(variable) || variable.words() > 1);
    if (!missing.isEmpty()) {
      String names = missing.stream().map(Variable::name).collect(Collectors.joining("', '"));
      String text = "The event list lacks '" + names + "'; the logic is built as if it were whole.";
      inside.session().warn(HdlMessages.SENSITIVITY.at(process.range(), text));
    }
  }

  /** A block that does more than work out values is test code, and is skipped whole. */
  static void initial(Context context, Item.Initial initial) {
    Execution run = context.module().inference().initialValues();
    run.assume(Nets.ONE);
    try {
      Statements.execute(context.on(run), initial.body());
      run.closeTo(0);
    } catch (DiagnosticException e) {
      run.abandonTo(0);
      Diagnostic cause = e.diagnostics().get(0);
      if (cause.id() != HdlMessages.UNSUPPORTED) {
        throw e;
      }
      context
          .session()
          .warn(
              HdlMessages.SIMULATION_ONLY.at(
                  cause.place(), "The initial block that holds this is skipped. " + cause.text()));
    }
  }
}
