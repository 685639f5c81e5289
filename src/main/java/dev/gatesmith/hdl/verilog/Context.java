package dev.gatesmith.hdl.verilog;

import dev.gatesmith.hdl.lower.Arithmetic;
import dev.gatesmith.hdl.lower.Execution;
import dev.gatesmith.hdl.lower.Gates;
import dev.gatesmith.hdl.lower.NetlistBuilder;
import dev.gatesmith.hdl.lower.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Where an expression or a statement is evaluated.
 *
 * @param run holds the values that the enclosing process has given to variables
 * @param exit the innermost block that {@code disable} can leave
 * @param callDepth how many calls of subroutines are in progress
 */
record Context(
    ModuleBuilder module, Scope scope, Execution run, @Nullable Exit exit, int callDepth) {
  /** A named block or a subroutine being run, with the flag that is high once it is disabled. */
  record Exit(String name, Variable flag, @Nullable Exit outer) {}

  Context in(Scope newScope) {
    return new Context(module, newScope, run, exit, callDepth);
  }

  Context on(Execution newRun) {
    return new Context(module, scope, newRun, exit, callDepth);
  }

  /** The same scope, outside any process. */
  Context apart() {
    return on(new Execution(builder()));
  }

  Session session() {
    return module.session();
  }

  NetlistBuilder builder() {
    return module.builder();
  }

  Gates gates() {
    return builder().gates();
  }

  Arithmetic arithmetic() {
    return builder().arithmetic();
  }
}
