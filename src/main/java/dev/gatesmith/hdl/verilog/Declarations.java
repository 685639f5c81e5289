package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Bits;
import dev.gatesmith.hdl.lower.Bounds;
import dev.gatesmith.hdl.lower.Variable;
import dev.gatesmith.hdl.verilog.syntax.Declaration;
import dev.gatesmith.hdl.verilog.syntax.Declaration.Kind;
import dev.gatesmith.hdl.verilog.syntax.Item;
import dev.gatesmith.hdl.verilog.syntax.Range;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Enters the parameters, nets and variables of a scope. */
final class Declarations {
  /** The type of one word; a scalar has no bounds. */
  record Shape(Type type, @Nullable Bounds bounds) {}

  private Declarations() {}

  /** Declares all that a named block or a subroutine does. */
  static void declareLocals(Context context, List<Declaration> declarations) {
    for (Declaration declaration : declarations) {
      if (declaration.isParameter()) {
        declareParameter(context, declaration, null);
      } else if (declaration.value() != null
          || (declaration.kind() != null && declaration.kind().isNet() && !declaration.isPort())) {
        throw error(declaration, "must be a variable without an initial value here");
      }
    }
    declareSignals(context, declarations, Kind.REG);
  }

  static Parameter declareParameter(
      Context context, Declaration declaration, Overrides.@Nullable Source override) {
    var parameter = new Parameter(context, declaration, override);
    context.scope().declare(declaration.name(), parameter, declaration.range());
    return parameter;
  }

  /** Declares the nets and variables among some items, joining each port's two declarations. */
  static void declareSignals(Context context, List<? extends Item> items, Kind defaultKind) {
    Map<String, Declaration> merged = new LinkedHashMap<>();
    for (Item item : items) {
      if (item instanceof Declaration next && !next.isParameter()) {
        Declaration earlier = merged.get(next.name());
        merged.put(next.name(), earlier == null ? next : merge(context, earlier, next));
      }
    }
    for (Declaration declaration : merged.values()) {
      declareSignal(
          context, declaration, Objects.requireNonNullElse(declaration.kind(), defaultKind));
    }
  }

  private static Declaration merge(Context context, Declaration earlier, Declaration later) {
    Declaration port = earlier.isPort() ? earlier : later;
    Declaration data = earlier.isPort() ? later : earlier;
    if (!port.isPort() || data.isPort() || port.kind() != null) {
      throw error(later, "is already declared");
    }
    if (port.bits() != null && data.bits() != null) {
      Bounds a = Constants.bounds(context, port.bits());
      Bounds b = Constants.bounds(context, data.bits());
      if (a.left() != b.left() || a.right() != b.right()) {
        throw error(later, "is declared both " + a + " and " + b);
      }
    }
    return new Declaration(
        data.range(),
        data.name(),
        port.role(),
        data.kind(),
        port.isSigned() || data.isSigned(),
        data.bits() != null ? data.bits() : port.bits(),
        data.dimensions(),
        data.value());
  }

  static void declareSignal(Context context, Declaration declaration, Kind kind) {
    Scope scope = context.scope();
    if (kind == Kind.GENVAR || kind == Kind.EVENT) {
      Symbol symbol = kind == Kind.GENVAR ? Symbol.Other.GENVAR : Symbol.Other.EVENT;
      scope.declare(declaration.name(), symbol, declaration.range());
      return;
    }
    if (kind == Kind.TRI0 || kind == Kind.TRI1 || kind == Kind.TRIREG) {
      String keyword = kind.name().toLowerCase(Locale.ROOT);
      throw HdlMessages.UNSUPPORTED
          .at(declaration.range(), "A '" + keyword + "' net is not synthesisable.")
          .exception();
    }
    Shape shape = shape(context, declaration);
    List<Bounds> dimensions = new ArrayList<>();
    int size = shape.type().width();
    for (Range range : declaration.dimensions()) {
      Bounds dimension = Constants.bounds(context, range);
      size = Type.checkSize((long) size * dimension.size(), declaration.range());
      dimensions.add(dimension);
    }
    String name = scope.qualify(declaration.name());
    Variable variable =
        scope.isTemporary()
            ? Variable.temporary(name, declaration.range(), shape.bounds(), dimensions)
            : Variable.declare(
                context.builder(), name, declaration.range(), shape.bounds(), dimensions);
    boolean isNet = kind.isNet() && !scope.isTemporary();
    var signal = new Symbol.Signal(variable, shape.type(), isNet, declaration.role());
    scope.declare(declaration.name(), signal, declaration.range());
    if (!scope.isTemporary()) {
      context.module().addVariable(variable);
      applyNetKind(context, variable, kind);
    }
  }

  private static void applyNetKind(Context context, Variable variable, Kind kind) {
    switch (kind) {
      case WAND, TRIAND -> variable.setResolution(Variable.Resolution.AND);
      case WOR, TRIOR -> variable.setResolution(Variable.Resolution.OR);
      case SUPPLY0, SUPPLY1 -> {
        for (int word = 0; word < variable.words(); word++) {
          for (int bit = 0; bit < variable.width(); bit++) {
            context.module().inference().drive(variable, word, bit, Bits.of(kind == Kind.SUPPLY1));
          }
        }
      }
      default -> {}
    }
  }

  static Shape shape(Context context, Declaration declaration) {
    Kind kind = Objects.requireNonNullElse(declaration.kind(), Kind.REG);
    Type fixed =
        switch (kind) {
          case INTEGER -> Type.INTEGER;
          case TIME -> Type.unsigned(64);
          case REAL, REALTIME -> Type.REAL;
          default -> null;
        };
    if (fixed != null) {
      return new Shape(fixed, Bounds.ofWidth(fixed.width()));
    }
    Bounds bounds =
        declaration.bits() == null ? null : Constants.bounds(context, declaration.bits());
    int width = bounds == null ? 1 : Type.checkSize(bounds.size(), declaration.range());
    return new Shape(new Type(width, declaration.isSigned(), false), bounds);
  }

  private static DiagnosticException error(Declaration declaration, String cause) {
    return HdlMessages.REDECLARED
        .at(declaration.range(), "'" + declaration.name() + "' " + cause + ".")
        .exception();
  }
}
