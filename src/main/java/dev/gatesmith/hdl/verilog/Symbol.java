package dev.gatesmith.hdl.verilog;

import dev.gatesmith.hdl.lower.Variable;
import dev.gatesmith.hdl.verilog.syntax.Declaration;
import dev.gatesmith.hdl.verilog.syntax.Item;
import java.util.Map;

/** What a name stands for. */
sealed interface Symbol
    permits Parameter, Scope, Symbol.Signal, Symbol.Routine, Symbol.BlockArray, Symbol.Other {

  /** A net or a variable; {@code role} gives a port's direction. */
  record Signal(Variable variable, Type type, boolean isNet, Declaration.Role role)
      implements Symbol {}

  /** A function or a task, and the scope that declares it. */
  record Routine(Item.Subroutine syntax, Scope scope) implements Symbol {}

  /** The blocks of a generate loop, by the value of its variable. */
  record BlockArray(Map<Long, Scope> blocks) implements Symbol {}

  /** Names that have no value. */
  enum Other implements Symbol {
    GENVAR,
    INSTANCE,
    EVENT
  }
}
