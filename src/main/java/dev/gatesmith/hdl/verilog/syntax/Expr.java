package dev.gatesmith.hdl.verilog.syntax;

import dev.gatesmith.diag.SourceRange;
import java.util.List;

/** An expression. */
public sealed interface Expr {
  SourceRange range();

  /**
   * A number.
   *
   * @param digits one of {@code 01xz} for each bit, the most significant first
   */
  record Literal(SourceRange range, String digits, boolean isSigned, boolean isSized)
      implements Expr {}

  record RealLiteral(SourceRange range, double value) implements Expr {}

  /** A string, with its escapes replaced. */
  record StringLiteral(SourceRange range, String text) implements Expr {}

  record Name(SourceRange range, String name) implements Expr {}

  /** A step down a hierarchical name. */
  record Member(SourceRange range, Expr base, String name) implements Expr {}

  /** A bit, an array's element or one of a loop's generate blocks. */
  record Index(SourceRange range, Expr base, Expr index) implements Expr {}

  /** How a part-select is written: with {@code :}, {@code +:} or {@code -:}. */
  enum SliceKind {
    BOUNDS,
    UP,
    DOWN
  }

  record Slice(SourceRange range, Expr base, SliceKind kind, Expr left, Expr right)
      implements Expr {}

  record Unary(SourceRange range, UnaryOperator operator, Expr operand) implements Expr {}

  record Binary(SourceRange range, BinaryOperator operator, Expr left, Expr right)
      implements Expr {}

  record Conditional(SourceRange range, Expr condition, Expr whenTrue, Expr whenFalse)
      implements Expr {}

  record Concatenation(SourceRange range, List<Expr> parts) implements Expr {}

  record Replication(SourceRange range, Expr count, Expr value) implements Expr {}

  record Call(SourceRange range, Expr callee, List<Expr> arguments) implements Expr {}

  /** A call of a system function or task, whose name includes the {@code $}. */
  record SystemCall(SourceRange range, String name, List<Expr> arguments) implements Expr {}

  enum UnaryOperator {
    PLUS,
    MINUS,
    INVERT,
    NOT,
    AND,
    NAND,
    OR,
    NOR,
    XOR,
    XNOR
  }

  /** A binary operator; a higher precedence binds more tightly. */
  enum BinaryOperator {
    POWER(11, "**"),
    MULTIPLY(10, "*"),
    DIVIDE(10, "/"),
    REMAINDER(10, "%"),
    ADD(9, "+"),
    SUBTRACT(9, "-"),
    SHIFT_LEFT(8, "<<"),
    SHIFT_RIGHT(8, ">>"),
    ARITHMETIC_LEFT(8, "<<<"),
    ARITHMETIC_RIGHT(8, ">>>"),
    LESS(7, "<"),
    AT_MOST(7, "<="),
    GREATER(7, ">"),
    AT_LEAST(7, ">="),
    EQUAL(6, "=="),
    UNEQUAL(6, "!="),
    IDENTICAL(6, "==="),
    NOT_IDENTICAL(6, "!=="),
    AND(5, "&"),
    XOR(4, "^"),
    XNOR(4, "~^"),
    OR(3, "|"),
    LOGICAL_AND(2, "&&"),
    LOGICAL_OR(1, "||");

    private final int precedence;
    private final String symbol;

    BinaryOperator(int precedence, String symbol) {
      this.precedence = precedence;
      this.symbol = symbol;
    }

    public int precedence() {
      return precedence;
    }

    public String symbol() {
      return symbol;
    }
  }
}
