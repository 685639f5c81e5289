package dev.gatesmith.hdl.verilog.syntax;

import dev.gatesmith.diag.SourceRange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A procedural statement. */
public sealed interface Stmt {
  SourceRange range();

  /** An assignment; {@code isTimed} tells of a delay or an event before its value. */
  record Assignment(SourceRange range, Expr target, Expr value, boolean isBlocking, boolean isTimed)
      implements Stmt {}

  /** A {@code begin} block or, with nothing in it, the null statement. */
  record Block(
      SourceRange range, @Nullable String name, List<Declaration> declarations, List<Stmt> body)
      implements Stmt {}

  record If(SourceRange range, Expr condition, Stmt whenTrue, @Nullable Stmt whenFalse)
      implements Stmt {}

  /** Named after the keywords. */
  enum CaseKind {
    CASE,
    CASEZ,
    CASEX
  }

  /** An arm of a case; the default has no labels. */
  record Arm(SourceRange range, List<Expr> labels, Stmt body) {}

  record Case(
      SourceRange range, CaseKind kind, Expr selector, List<Arm> arms, List<Attribute> attributes)
      implements Stmt {}

  record For(SourceRange range, Assignment start, Expr condition, Assignment step, Stmt body)
      implements Stmt {}

  /** A {@code while} loop or, with no condition, a {@code forever} loop. */
  record While(SourceRange range, @Nullable Expr condition, Stmt body) implements Stmt {}

  record Repeat(SourceRange range, Expr count, Stmt body) implements Stmt {}

  record Delayed(SourceRange range, Stmt body) implements Stmt {}

  /** What an event waits for. */
  enum Sense {
    CHANGE,
    POSEDGE,
    NEGEDGE
  }

  record Event(Sense sense, Expr signal) {}

  /** A statement that waits for events; {@code @*} has none. */
  record Triggered(SourceRange range, List<Event> events, Stmt body) implements Stmt {}

  record Disable(SourceRange range, Expr block) implements Stmt {}

  record TaskCall(SourceRange range, Expr callee, List<Expr> arguments) implements Stmt {}

  record SystemTask(SourceRange range, Expr.SystemCall call) implements Stmt {}

  /** A statement that hardware cannot do, such as {@code fork}, by its first token. */
  record SimulationOnly(SourceRange range, String keyword) implements Stmt {}
}
