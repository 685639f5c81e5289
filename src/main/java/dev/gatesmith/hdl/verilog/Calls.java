package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Bits;
import dev.gatesmith.hdl.lower.Execution;
import dev.gatesmith.hdl.lower.Variable;
import dev.gatesmith.hdl.verilog.syntax.Declaration;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.Item;
import dev.gatesmith.hdl.verilog.syntax.Stmt;
import dev.gatesmith.netlist.Nets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Calls of functions and tasks, whose bodies are run in place with fresh variables. */
final class Calls {
  private static final int MAX_DEPTH = 256;

  private Calls() {}

  static Type resultType(Context context, Expr.Call call) {
    Symbol.Routine routine = routine(context, call.callee(), true);
    Context inside = enter(context, routine, call.range());
    for (Declaration declaration : routine.syntax().declarations()) {
      if (declaration.isParameter()) {
        Declarations.declareParameter(inside, declaration, null);
      }
    }
    return Declarations.shape(inside, Objects.requireNonNull(routine.syntax().result())).type();
  }

  static int[] callFunction(Context context, Expr.Call call) {
    return call(context, routine(context, call.callee(), true), call.arguments(), call.range());
  }

  static void callTask(Context context, Stmt.TaskCall call) {
    call(context, routine(context, call.callee(), false), call.arguments(), call.range());
  }

  private static Symbol.Routine routine(Context context, Expr callee, boolean isFunction) {
    Symbol symbol =
        callee instanceof Expr.Name name ? context.scope().findRoutine(name.name()) : null;
    if ((symbol != null ? symbol : Names.lookUp(context, callee)) instanceof Symbol.Routine routine
        && (routine.syntax().result() != null) == isFunction) {
      return routine;
    }
    String what = isFunction ? "function" : "task";
    throw HdlMessages.ILLEGAL
        .at(callee.range(), "'" + Names.spelling(callee) + "' is not a " + what + ".")
        .exception();
  }

  private static Context enter(Context caller, Symbol.Routine routine, SourceRange call) {
    String name = routine.syntax().name();
    if (caller.callDepth() >= MAX_DEPTH) {
      throw HdlMessages.LIMIT
          .at(call, "The recursion of '" + name + "' does not end within " + MAX_DEPTH + " calls.")
          .exception();
    }
    var exit = new Context.Exit(name, Variable.flag(name, call), null);
    return new Context(
        caller.module(), routine.scope().temporary(), caller.run(), exit, caller.callDepth() + 1);
  }

  /** Returns a function's result, or nothing for a task. */
  private static int[] call(
      Context caller, Symbol.Routine routine, List<Expr> arguments, SourceRange range) {
    caller.session().checkCancellation();
    Item.Subroutine syntax = routine.syntax();
    Context inside = enter(caller, routine, range);
    List<Declaration> locals = new ArrayList<>(syntax.declarations());
    if (syntax.result() != null) {
      locals.add(syntax.result());
    }
    Declarations.declareLocals(inside, locals);
    List<Symbol.Signal> formals = formals(inside, syntax);
    if (formals.size() != arguments.size()) {
      String counts = formals.size() + " argument(s), not " + arguments.size();
      throw HdlMessages.ILLEGAL
          .at(range, "'" + syntax.name() + "' takes " + counts + ".")
          .exception();
    }
    Execution run = caller.run();
    for (int i = 0; i < formals.size(); i++) {
      Symbol.Signal formal = formals.get(i);
      if (formal.role() != Declaration.Role.OUTPUT) {
        int[] value = Expressions.assigned(caller, arguments.get(i), formal.type());
        run.write(formal.variable(), 0, 0, value, Bits.filled(Nets.ONE, value.length), false);
      }
    }
    Statements.executeAll(inside, syntax.body());
    for (int i = 0; i < formals.size(); i++) {
      if (formals.get(i).role() != Declaration.Role.INPUT) {
        var target = new Target(caller, arguments.get(i));
        target.assign(
            Expressions.convert(valueOf(run, formals.get(i)), target.type(), range), true);
      }
    }
    int[] result = new int[0];
    if (syntax.result() != null
        && inside.scope().findHere(syntax.name()) instanceof Symbol.Signal signal) {
      result = valueOf(run, signal).bits();
    }
    run.release(Objects.requireNonNull(inside.exit()).flag());
    release(run, inside.scope());
    return result;
  }

  private static List<Symbol.Signal> formals(Context inside, Item.Subroutine syntax) {
    List<Symbol.Signal> formals = new ArrayList<>();
    for (Declaration declaration : syntax.declarations()) {
      if (declaration.isPort()
          && inside.scope().findHere(declaration.name()) instanceof Symbol.Signal signal) {
        formals.add(signal);
      }
    }
    return formals;
  }

  private static Value valueOf(Execution run, Symbol.Signal signal) {
    return new Value(signal.type(), run.read(signal.variable(), 0, 0, signal.type().width()));
  }

  private static void release(Execution run, Scope scope) {
    for (Symbol symbol : scope.symbols()) {
      if (symbol instanceof Symbol.Signal signal) {
        run.release(signal.variable());
      } else if (symbol instanceof Scope block) {
        release(run, block);
      }
    }
  }
}
