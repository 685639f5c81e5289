package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Bits;
import dev.gatesmith.hdl.lower.Execution;
import dev.gatesmith.hdl.lower.Variable;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.Stmt;
import dev.gatesmith.netlist.Nets;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs procedural statements symbolically. */
final class Statements {
  static final int MAX_ITERATIONS = 1 << 18;

  /** Stops an endless loop with a large body before it fills the heap. */
  private static final int MAX_NETS_PER_LOOP = 1 << 22;

  /** Each of these iterations adds a level of multiplexers. */
  private static final int MAX_UNDECIDED_ITERATIONS = 1 << 12;

  private static final int[] LOW = {Nets.ZERO};
  private static final int[] HIGH = {Nets.ONE};

  private Statements() {}

  static void execute(Context context, @Nullable Stmt statement) {
    if (statement == null) {
      return;
    }
    context.builder().setPlace(statement.range());
    if (statement instanceof Stmt.Assignment assignment) {
      assign(context, assignment);
    } else if (statement instanceof Stmt.Block block) {
      block(context, block);
    } else if (statement instanceof Stmt.If choice) {
      branch(context, choice);
    } else if (statement instanceof Stmt.Case choice) {
      Cases.execute(context, choice);
    } else if (statement instanceof Stmt.For loop) {
      assign(context, loop.start());
      loop(context, loop, n -> test(context, loop.condition()), List.of(loop.body(), loop.step()));
    } else if (statement instanceof Stmt.While loop) {
      loop(context, loop, n -> test(context, loop.condition()), List.of(loop.body()));
    } else if (statement instanceof Stmt.Repeat loop) {
      repeat(context, loop);
    } else if (statement instanceof Stmt.Delayed delayed) {
      skipDelay(context, delayed.range());
      execute(context, delayed.body());
    } else if (statement instanceof Stmt.Disable disable) {
      disable(context, disable);
    } else if (statement instanceof Stmt.TaskCall call) {
      Calls.callTask(context, call);
    } else if (statement instanceof Stmt.SystemTask task) {
      systemTask(context, task.call());
    } else {
      throw unsupported(statement);
    }
  }

  /** A test that hardware cannot make, such as of {@code $time}, may guard a simulator's tasks. */
  private static void branch(Context context, Stmt.If choice) {
    Execution run = context.run();
    int depth = run.depth();
    int condition;
    try {
      condition = Expressions.condition(context, choice.condition());
    } catch (DiagnosticException e) {
      if (e.diagnostics().get(0).id() != HdlMessages.UNSUPPORTED || !onlyReports(choice)) {
        throw e;
      }
      run.abandonTo(depth);
      context.session().warnSkipped(choice.condition().range(), "Tests that guard system tasks");
      return;
    }
    run.branch(
        condition,
        () -> execute(context, choice.whenTrue()),
        () -> execute(context, choice.whenFalse()));
  }

  private static boolean onlyReports(@Nullable Stmt statement) {
    if (statement instanceof Stmt.If choice) {
      return onlyReports(choice.whenTrue()) && onlyReports(choice.whenFalse());
    }
    if (statement instanceof Stmt.Block block) {
      return block.body().stream().allMatch(Statements::onlyReports);
    }
    return statement == null
        || statement instanceof Stmt.SystemTask task && !loadsMemory(task.call());
  }

  private static boolean loadsMemory(Expr.SystemCall call) {
    return call.name().equals("$readmemh") || call.name().equals("$readmemb");
  }

  private static DiagnosticException unsupported(Stmt statement) {
    String keyword = statement instanceof Stmt.SimulationOnly other ? other.keyword() : "@";
    String what =
        switch (keyword) {
          case "@" -> "An event control ('@') anywhere but at the start of an always block";
          case "->" -> "Triggering an event ('->')";
          default -> "A procedural '" + keyword + "' statement";
        };
    return HdlMessages.UNSUPPORTED
        .at(statement.range(), what + " is not synthesisable.")
        .exception();
  }

  private static void assign(Context context, Stmt.Assignment assignment) {
    if (assignment.isTimed()) {
      skipDelay(context, assignment.range());
    }
    var target = new Target(context, assignment.target());
    target.assign(
        Expressions.assigned(context, assignment.value(), target.type()), assignment.isBlocking());
  }

  private static void skipDelay(Context context, SourceRange range) {
    if (context.run() == context.module().inference().initialValues()) {
      throw HdlMessages.UNSUPPORTED.at(range, "A delay there is not synthesisable.").exception();
    }
    context.session().warnSkipped(range, "Delays");
  }

  private static void systemTask(Context context, Expr.SystemCall call) {
    if (loadsMemory(call)) {
      MemoryFile.load(context, call);
    } else {
      context.session().warnSkipped(call.range(), "Calls of " + call.name());
    }
  }

  private static void block(Context context, Stmt.Block block) {
    String name = block.name();
    if (name == null) {
      executeAll(context, block.body());
      return;
    }
    Scope scope = context.module().blockScope(context, block, name);
    var exit = new Context.Exit(name, Variable.flag(name, block.range()), context.exit());
    executeAll(
        new Context(context.module(), scope, context.run(), exit, context.callDepth()),
        block.body());
    context.run().release(exit.flag());
  }

  static void executeAll(Context context, List<Stmt> statements) {
    int depth = context.run().depth();
    executeWhileEnabled(context, statements);
    context.run().closeTo(depth);
  }

  /** Returns false once every path has been disabled. Leaves its assumptions open. */
  private static boolean executeWhileEnabled(Context context, List<Stmt> statements) {
    for (Stmt statement : statements) {
      if (statement instanceof Stmt.Block block && block.name() == null) {
        if (!executeWhileEnabled(context, block.body())) {
          return false;
        }
        continue;
      }
      execute(context, statement);
      if (!assumeEnabled(context)) {
        return false;
      }
    }
    return true;
  }

  /** Makes what follows depend on no enclosing block having been disabled. */
  private static boolean assumeEnabled(Context context) {
    Execution run = context.run();
    for (Context.Exit exit = context.exit(); exit != null; exit = exit.outer()) {
      int isDisabled = run.hasWritten(exit.flag()) ? run.read(exit.flag(), 0, 0, 1)[0] : Nets.ZERO;
      if (isDisabled == Nets.ONE) {
        return false;
      }
      if (isDisabled != Nets.ZERO) {
        run.assume(context.gates().not(isDisabled));
        run.write(exit.flag(), 0, 0, LOW, HIGH, false);
      }
    }
    return true;
  }

  private static void disable(Context context, Stmt.Disable disable) {
    String name = Names.spelling(disable.block());
    for (Context.Exit exit = context.exit(); exit != null; exit = exit.outer()) {
      if (exit.name().equals(name)) {
        context.run().write(exit.flag(), 0, 0, HIGH, HIGH, false);
        return;
      }
    }
    throw HdlMessages.UNSUPPORTED
        .at(disable.range(), "'disable' can only leave a block or a task that encloses it.")
        .exception();
  }

  private static int test(Context context, @Nullable Expr condition) {
    return condition == null ? Nets.ONE : Expressions.condition(context, condition);
  }

  private static void repeat(Context context, Stmt.Repeat loop) {
    Value count = Expressions.integral(context, loop.count());
    int width = Math.max(count.type().width(), Type.INTEGER.width()) + 1;
    int[] limit = Bits.resize(count.bits(), width, count.type().isSigned());
    loop(
        context,
        loop,
        done -> context.arithmetic().less(Bits.of(done, width), limit, true),
        List.of(loop.body()));
  }

  /** Unrolls a loop until its test, which is given the count so far, is certainly false. */
  private static void loop(Context context, Stmt loop, IntUnaryOperator test, List<Stmt> body) {
    Execution run = context.run();
    int depth = run.depth();
    int undecided = 0;
    long netLimit = (long) context.builder().netCount() + MAX_NETS_PER_LOOP;
    for (int done = 0; ; done++) {
      int goesOn = test.applyAsInt(done);
      if (goesOn == Nets.ZERO || Bits.isUndefined(goesOn)) {
        break;
      }
      if (goesOn != Nets.ONE) {
        run.assume(goesOn);
      }
      undecided += run.depth() - depth > undecided ? 1 : 0;
      boolean isBounded = loop instanceof Stmt.For && goesOn == Nets.ONE;
      if (done >= MAX_ITERATIONS
          || context.builder().netCount() > netLimit
          || (undecided > MAX_UNDECIDED_ITERATIONS && !isBounded)) {
        throw endless(loop.range(), done);
      }
      context.session().checkCancellation();
      if (!executeWhileEnabled(context, body)) {
        break;
      }
    }
    run.closeTo(depth);
  }

  static DiagnosticException endless(SourceRange loop, int iterations) {
    return HdlMessages.LIMIT
        .at(
            loop,
            "This loop has not ended after "
                + iterations
                + " iterations. It needs a bound that is known at elaboration.")
        .exception();
  }
}
