package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import org.jspecify.annotations.Nullable;

/** Finds what simple and hierarchical names stand for. */
final class Names {
  private Names() {}

  /** The symbol of a name that has no selects other than those of generate loops. */
  static Symbol lookUp(Context context, Expr expr) {
    if (expr instanceof Expr.Name name) {
      return found(context.scope().find(name.name()), name.name(), expr);
    }
    if (expr instanceof Expr.Member member) {
      boolean isKnown =
          !(member.base() instanceof Expr.Name head) || context.scope().find(head.name()) != null;
      if (isKnown && lookUp(context, member.base()) instanceof Scope scope) {
        return found(scope.findHere(member.name()), member.name(), expr);
      }
      throw notWithinModule(expr);
    }
    if (expr instanceof Expr.Index index) {
      if (lookUp(context, index.base()) instanceof Symbol.BlockArray array) {
        long position = Constants.integer(context, index.index());
        return found(
            array.blocks().get(position), spelling(index.base()) + "[" + position + "]", expr);
      }
      throw notWithinModule(expr);
    }
    throw HdlMessages.ILLEGAL.at(expr.range(), "Expected a net or a variable here.").exception();
  }

  /** The last name of a reference. */
  static String spelling(Expr expr) {
    if (expr instanceof Expr.Index index) {
      return spelling(index.base());
    } else if (expr instanceof Expr.Slice slice) {
      return spelling(slice.base());
    } else if (expr instanceof Expr.Member member) {
      return member.name();
    }
    return expr instanceof Expr.Name name ? name.name() : "";
  }

  /** A hierarchical name from the module down, as instances are named in the netlist. */
  static String path(Context context, Expr expr) {
    if (expr instanceof Expr.Member member) {
      boolean isOwnModule =
          member.base() instanceof Expr.Name head
              && head.name().equals(context.module().name())
              && context.scope().find(head.name()) == null;
      return isOwnModule ? member.name() : path(context, member.base()) + "." + member.name();
    }
    if (expr instanceof Expr.Index index) {
      return path(context, index.base()) + "[" + Constants.integer(context, index.index()) + "]";
    }
    Scope owner = context.scope().owner(spelling(expr));
    return owner == null ? spelling(expr) : owner.qualify(spelling(expr));
  }

  private static Symbol found(@Nullable Symbol symbol, String name, Expr use) {
    if (symbol == null) {
      throw HdlMessages.UNDECLARED.at(use.range(), "'" + name + "' is not declared.").exception();
    }
    return symbol;
  }

  private static DiagnosticException notWithinModule(Expr expr) {
    return HdlMessages.UNSUPPORTED
        .at(
            expr.range(),
            "A hierarchical name can only reach into this module's generate and named blocks.")
        .exception();
  }
}
