package dev.gatesmith.hdl.verilog.syntax;

import dev.gatesmith.diag.SourceRange;

/** A declared range, {@code [left:right]}. */
public record Range(SourceRange range, Expr left, Expr right) {}
