package dev.gatesmith.liberty;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.ToLongFunction;

/** A Liberty function of pins and state variables. */
public sealed interface BoolExpr {
  /** Evaluates 64 assignments at once: given truth tables, it returns one. */
  long evaluate(ToLongFunction<String> valueOf);

  /** Adds the names that the function mentions. */
  void collectNames(Set<String> names);

  /** The names that the function mentions, in order of first mention. */
  default Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    collectNames(names);
    return names;
  }

  /** 0 or 1. */
  record Constant(boolean value) implements BoolExpr {
    @Override
    public long evaluate(ToLongFunction<String> valueOf) {
      return value ? -1L : 0L;
    }

    @Override
    public void collectNames(Set<String> names) {}
  }

  /** A pin or a state variable. */
  record Name(String name) implements BoolExpr {
    @Override
    public long evaluate(ToLongFunction<String> valueOf) {
      return valueOf.applyAsLong(name);
    }

    @Override
    public void collectNames(Set<String> names) {
      names.add(name);
    }
  }

  /** The complement. */
  record Not(BoolExpr operand) implements BoolExpr {
    @Override
    public long evaluate(ToLongFunction<String> valueOf) {
      return ~operand.evaluate(valueOf);
    }

    @Override
    public void collectNames(Set<String> names) {
      operand.collectNames(names);
    }
  }

  /** The connective of a {@link Binary}. */
  enum Connective {
    AND,
    OR,
    XOR
  }

  /** Two operands and a connective. */
  record Binary(Connective connective, BoolExpr left, BoolExpr right) implements BoolExpr {
    @Override
    public long evaluate(ToLongFunction<String> valueOf) {
      long a = left.evaluate(valueOf);
      long b = right.evaluate(valueOf);
      return switch (connective) {
        case AND -> a & b;
        case OR -> a | b;
        case XOR -> a ^ b;
      };
    }

    @Override
    public void collectNames(Set<String> names) {
      left.collectNames(names);
      right.collectNames(names);
    }
  }
}
