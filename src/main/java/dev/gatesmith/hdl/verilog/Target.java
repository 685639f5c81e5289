package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Execution;
import dev.gatesmith.hdl.lower.Inference;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** The left side of an assignment: one reference, or a concatenation of them. */
final class Target {
  private final Context context;

  /** The least significant first. */
  private final List<Reference> parts = new ArrayList<>();

  private final SourceRange range;
  private final Type type;

  Target(Context context, Expr expr) {
    this.context = context;
    range = expr.range();
    addParts(expr);
    long width = 0;
    for (Reference part : parts) {
      width += part.type().width();
    }
    type = parts.size() == 1 ? parts.get(0).type() : Type.unsigned(Type.checkSize(width, range));
  }

  private void addParts(Expr expr) {
    if (expr instanceof Expr.Concatenation concatenation) {
      for (Expr part : concatenation.parts()) {
        addParts(part);
      }
      return;
    }
    Reference reference = Reference.resolve(context, expr);
    if (!(reference.symbol() instanceof Symbol.Signal)) {
      throw reference.illegal("is a constant, and cannot be assigned");
    }
    parts.add(0, reference);
  }

  Type type() {
    return type;
  }

  List<Symbol.Signal> signals() {
    List<Symbol.Signal> signals = new ArrayList<>();
    for (Reference part : parts) {
      signals.add((Symbol.Signal) part.symbol());
    }
    return signals;
  }

  /** A procedural assignment. */
  void assign(int[] value, boolean isBlocking) {
    for (Reference part : parts) {
      if (((Symbol.Signal) part.symbol()).isNet()) {
        throw part.illegal("is a net; a process can only assign a variable, such as a reg");
      }
    }
    Execution run = context.run();
    write(
        value,
        false,
        (variable, word, from, data, enables) ->
            run.write(variable, word, from, data, enables, !isBlocking && !variable.isTemporary()));
  }

  /** A continuous assignment, or the output of an instance. */
  void drive(int[] value) {
    for (Symbol.Signal signal : signals()) {
      if (!signal.isNet()) {
        String text = "'" + signal.variable().name() + "' is a variable; it is taken as a wire.";
        context.session().warn(HdlMessages.ASSIGNED_VARIABLE.at(range, text));
      }
    }
    Inference inference = context.module().inference();
    write(
        value,
        true,
        (variable, word, from, data, enables) -> {
          for (int i = 0; i < data.length; i++) {
            if (from + i >= 0 && from + i < variable.width()) {
              inference.drive(variable, word, (int) (from + i), data[i]);
            }
          }
        });
  }

  /** All selects are evaluated before any part is written. */
  private void write(int[] value, boolean isContinuous, Reference.Sink sink) {
    List<Consumer<int[]>> writers = new ArrayList<>();
    for (Reference part : parts) {
      writers.add(part.writer(((Symbol.Signal) part.symbol()).variable(), sink, isContinuous));
    }
    int from = 0;
    for (int i = 0; i < parts.size(); i++) {
      int width = parts.get(i).type().width();
      writers.get(i).accept(Arrays.copyOfRange(value, from, from + width));
      from += width;
    }
  }
}
