package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.Place;
import dev.gatesmith.hdl.HdlMessages;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of a module, a generate block, a named block or one call of a subroutine. */
final class Scope implements Symbol {
  private final @Nullable Scope parent;
  private final String prefix;
  private final boolean isTemporary;
  private final Map<String, Symbol> symbols = new LinkedHashMap<>();

  /** The scope of a module. */
  Scope() {
    this(null, "", false);
  }

  private Scope(@Nullable Scope parent, String prefix, boolean isTemporary) {
    this.parent = parent;
    this.prefix = prefix;
    this.isTemporary = isTemporary;
  }

  Scope block(String name) {
    return new Scope(this, prefix + name + ".", isTemporary);
  }

  /** A scope whose variables last for one call. */
  Scope temporary() {
    return new Scope(this, prefix, true);
  }

  boolean isTemporary() {
    return isTemporary;
  }

  /** A name in this scope as the netlist spells it, such as {@code lane[2].sum}. */
  String qualify(String name) {
    return prefix.concat(name);
  }

  void declare(String name, Symbol symbol, Place place) {
    if (symbols.putIfAbsent(name, symbol) != null) {
      throw HdlMessages.REDECLARED.at(place, "'" + name + "' is already declared.").exception();
    }
  }

  Collection<Symbol> symbols() {
    return symbols.values();
  }

  @Nullable Symbol findHere(String name) {
    return symbols.get(name);
  }

  /** The nearest scope, from this one outwards, that declares a name. */
  @Nullable Scope owner(String name) {
    Scope scope = this;
    while (scope != null && !scope.symbols.containsKey(name)) {
      scope = scope.parent;
    }
    return scope;
  }

  @Nullable Symbol find(String name) {
    Scope owner = owner(name);
    return owner == null ? null : owner.findHere(name);
  }

  /** Skips a function's variable of its own name, so that it can call itself. */
  @Nullable Routine findRoutine(String name) {
    for (Scope scope = this; scope != null; scope = scope.parent) {
      if (scope.symbols.get(name) instanceof Routine routine) {
        return routine;
      }
    }
    return null;
  }
}
