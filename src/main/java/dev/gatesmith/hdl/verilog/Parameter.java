package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.Place;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Bounds;
import dev.gatesmith.hdl.verilog.syntax.Declaration;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A named constant. It is worked out at its first use, so the order of declarations is free. */
final class Parameter implements Symbol {
  private @Nullable Supplier<Parameter.Bound> definition;
  private @Nullable Bound bound;
  private final Place place;

  /** A value, and the indices by which its bits are selected. */
  record Bound(Value value, Bounds bounds) {}

  /** One value of a generate loop's variable. */
  Parameter(Value value, Place place) {
    this.place = place;
    bound = new Bound(value, Bounds.ofWidth(value.type().width()));
  }

  Parameter(Context context, Declaration declaration, Overrides.@Nullable Source override) {
    place = declaration.range();
    definition = () -> evaluate(context, declaration, override);
  }

  /** Whether a declaration settles the type, or leaves it to the value. */
  static boolean hasFixedType(Declaration declaration) {
    return declaration.kind() != null || declaration.bits() != null;
  }

  Bound bound() {
    if (bound == null) {
      Supplier<Bound> pending = definition;
      if (pending == null) {
        throw HdlMessages.NOT_CONSTANT.at(place, "This parameter depends on itself.").exception();
      }
      definition = null;
      try {
        bound = pending.get();
      } finally {
        definition = pending;
      }
    }
    return bound;
  }

  private static Bound evaluate(
      Context declarer, Declaration declaration, Overrides.@Nullable Source override) {
    Context context = (override == null ? declarer : override.context()).apart();
    Expr source = override == null ? Objects.requireNonNull(declaration.value()) : override.value();
    if (hasFixedType(declaration)) {
      Declarations.Shape shape = Declarations.shape(declarer.apart(), declaration);
      int[] bits = Constants.require(source, Expressions.assigned(context, source, shape.type()));
      Bounds bounds = Objects.requireNonNullElse(shape.bounds(), Bounds.ofWidth(1));
      return new Bound(new Value(shape.type(), bits), bounds);
    }
    Value value = Constants.value(context, source);
    Type type = value.type();
    type = new Type(type.width(), type.isSigned() || declaration.isSigned(), type.isReal());
    return new Bound(new Value(type, value.bits()), Bounds.ofWidth(type.width()));
  }
}
