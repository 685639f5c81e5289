package dev.gatesmith.hdl.verilog.syntax;

import dev.gatesmith.diag.SourceRange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that stands directly in a module or in a generate block. */
public sealed interface Item
    permits Declaration,
        Item.Assign,
        Item.Defparam,
        Item.Always,
        Item.Initial,
        Item.Subroutine,
        Item.Instantiation,
        Item.Gate,
        Item.GenerateBlock,
        Item.GenerateIf,
        Item.GenerateCase,
        Item.GenerateFor,
        Item.Ignored {
  SourceRange range();

  record Assign(SourceRange range, Expr target, Expr value) implements Item {}

  record Defparam(SourceRange range, Expr target, Expr value) implements Item {}

  record Always(SourceRange range, Stmt body) implements Item {}

  record Initial(SourceRange range, Stmt body) implements Item {}

  /**
   * A function or a task.
   *
   * @param result a function's variable of its own name
   * @param declarations the arguments, in order, among the local names
   */
  record Subroutine(
      SourceRange range,
      String name,
      @Nullable Declaration result,
      List<Declaration> declarations,
      List<Stmt> body)
      implements Item {}

  /** A port's connection or a parameter's value, by position if it has no name. */
  record Connection(SourceRange range, @Nullable String name, @Nullable Expr value) {}

  record Instantiation(
      SourceRange range,
      String module,
      List<Connection> parameters,
      String name,
      @Nullable Range array,
      List<Connection> ports,
      List<Attribute> attributes)
      implements Item {}

  /** A built-in gate or switch, by its keyword. */
  record Gate(
      SourceRange range,
      String keyword,
      @Nullable String name,
      @Nullable Range array,
      List<Expr> terminals)
      implements Item {}

  /** The body of a generate construct; {@code isBare} if it has no {@code begin}. */
  record GenerateBlock(SourceRange range, @Nullable String name, boolean isBare, List<Item> items)
      implements Item {}

  record GenerateIf(
      SourceRange range, Expr condition, GenerateBlock whenTrue, @Nullable GenerateBlock whenFalse)
      implements Item {}

  /** An arm of a generate case; the default has no labels. */
  record GenerateArm(List<Expr> labels, GenerateBlock body) {}

  record GenerateCase(SourceRange range, Expr selector, List<GenerateArm> arms) implements Item {}

  record GenerateFor(
      SourceRange range,
      Stmt.Assignment start,
      Expr condition,
      Stmt.Assignment step,
      GenerateBlock body)
      implements Item {}

  /** Timing or strength that only a simulator heeds, with a plural phrase that names it. */
  record Ignored(SourceRange range, String what) implements Item {}
}
