package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.MessageId;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Address;
import dev.gatesmith.hdl.lower.Bits;
import dev.gatesmith.hdl.lower.Bounds;
import dev.gatesmith.hdl.lower.Variable;
import dev.gatesmith.hdl.lower.Window;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A net, variable or parameter with its selects: one for each dimension, and perhaps one of bits.
 */
final class Reference {
  /** A word that an assignment may write, and the condition under which it does. */
  private record Word(int number, int condition) {}

  /** Takes the bits that an assignment gives to one word. */
  @FunctionalInterface
  interface Sink {
    void write(Variable variable, int word, long from, int[] data, int[] enables);
  }

  private final Context context;
  private final Expr expr;
  private final Symbol symbol;
  private final List<Bounds> dimensions;
  private final List<Expr> indices = new ArrayList<>();
  private final Bounds bounds;
  private Type type;

  /** Where the selected bits lie: null for the whole word, and else as in {@link Window}. */
  private @Nullable Expr position;

  private int lead;

  private Reference(Context context, Expr expr, Symbol symbol) {
    this.context = context;
    this.expr = expr;
    this.symbol = symbol;
    if (symbol instanceof Symbol.Signal signal) {
      dimensions = signal.variable().dimensions();
      bounds = Objects.requireNonNullElse(signal.variable().range(), Bounds.ofWidth(1));
      type = signal.type();
    } else if (symbol instanceof Parameter parameter) {
      dimensions = List.of();
      bounds = parameter.bound().bounds();
      type = parameter.bound().value().type();
    } else {
      throw illegal(
          symbol == Symbol.Other.GENVAR
              ? "is a genvar, and has no value outside its generate loop"
              : "is not a net, a variable or a parameter");
    }
  }

  static Reference resolve(Context context, Expr expr) {
    Reference reference = resolvePartly(context, expr);
    if (reference.indices.size() < reference.dimensions.size()) {
      throw reference.illegal("is an array, and needs an index for each of its dimensions");
    }
    return reference;
  }

  /** Allows an array to lack indices. */
  static Reference resolvePartly(Context context, Expr expr) {
    if (expr instanceof Expr.Index index) {
      Reference reference = resolvePartly(context, index.base());
      if (reference.indices.size() < reference.dimensions.size()) {
        reference.indices.add(index.index());
      } else {
        reference.selectBits(index.index(), 1, 0);
      }
      return reference;
    }
    if (expr instanceof Expr.Slice slice) {
      Reference reference = resolve(context, slice.base());
      reference.selectSlice(slice);
      return reference;
    }
    return new Reference(context, expr, Names.lookUp(context, expr));
  }

  private void selectSlice(Expr.Slice slice) {
    int right = Constants.integer(context, slice.right());
    if (slice.kind() != Expr.SliceKind.BOUNDS) {
      if (right <= 0) {
        throw illegal("is selected with a width of " + right + "; it must be positive");
      }
      selectBits(slice.left(), right, slice.kind() == Expr.SliceKind.UP ? 0 : right - 1);
      return;
    }
    var selected = new Bounds(Constants.integer(context, slice.left()), right);
    if (selected.size() > 1
        && bounds.size() > 1
        && selected.isAscending() != bounds.isAscending()) {
      throw illegal("is declared " + bounds + ", so it cannot be selected " + selected);
    }
    selectBits(slice.right(), selected.size(), right - selected.low());
  }

  private void selectBits(Expr newPosition, int width, int newLead) {
    if (position != null || type.isReal()) {
      throw illegal("has more selects than its declaration allows");
    }
    position = newPosition;
    lead = newLead;
    type = Type.unsigned(Type.checkSize(width, newPosition.range()));
  }

  Type type() {
    return type;
  }

  Symbol symbol() {
    return symbol;
  }

  DiagnosticException illegal(String cause) {
    return HdlMessages.ILLEGAL
        .at(expr.range(), "'" + Names.spelling(expr) + "' " + cause + ".")
        .exception();
  }

  int[] read() {
    List<Value> values = indexValues();
    if (position == null) {
      return readWord(values, 0, 0, 0, bounds.size());
    }
    Value at = Expressions.integral(context, position);
    if (Bits.hasUndefined(at.bits())) {
      return Bits.unknown(type.width());
    }
    return Bits.isKnown(at.bits())
        ? readWord(values, 0, 0, offset(at), type.width())
        : window(at).read(readWord(values, 0, 0, 0, bounds.size()));
  }

  private List<Value> indexValues() {
    List<Value> values = new ArrayList<>(indices.size());
    for (Expr index : indices) {
      values.add(Expressions.integral(context, index));
    }
    return values;
  }

  /** Reads some bits of the word that the indices from {@code level} on pick within a subarray. */
  private int[] readWord(List<Value> values, int level, int subarray, long from, int width) {
    if (level == dimensions.size()) {
      return symbol instanceof Symbol.Signal signal
          ? readVariable(signal.variable(), subarray, from, width)
          : Bits.slice(((Parameter) symbol).bound().value().bits(), from, width, Nets.UNKNOWN);
    }
    Bounds dimension = dimensions.get(level);
    Value index = values.get(level);
    long origin = (long) subarray * dimension.size() - dimension.low();
    if (Bits.isConstant(index.bits()) || Bits.hasUndefined(index.bits())) {
      return isInside(index, dimension)
          ? readWord(values, level + 1, (int) (origin + number(index)), from, width)
          : Bits.unknown(width);
    }
    return address(index, dimension)
        .read(width, at -> readWord(values, level + 1, (int) (origin + at), from, width));
  }

  private int[] readVariable(Variable variable, int word, long from, int width) {
    if (variable.isTemporary() && !context.run().hasWritten(variable)) {
      warn(
          HdlMessages.UNDRIVEN,
          "is read before it is written; it keeps no value from an earlier call");
    }
    return context.run().read(variable, word, from, width);
  }

  /** Evaluates the selects now, and returns what writes a value there. */
  Consumer<int[]> writer(Variable variable, Sink sink, boolean needsConstantSelects) {
    List<Value> values = indexValues();
    Value at = position == null ? null : Expressions.integral(context, position);
    if (needsConstantSelects) {
      for (int i = 0; i < values.size(); i++) {
        Constants.require(indices.get(i), values.get(i).bits());
      }
      if (at != null) {
        Constants.require(Objects.requireNonNull(position), at.bits());
      }
    }
    List<Word> words = at != null && Bits.hasUndefined(at.bits()) ? List.of() : words(values);
    return value -> {
      boolean isMoving = at != null && !Bits.isKnown(at.bits()) && !words.isEmpty();
      Window.Write write =
          isMoving
              ? window(Objects.requireNonNull(at)).write(value)
              : new Window.Write(value, Bits.filled(Nets.ONE, value.length));
      long from = at != null && Bits.isKnown(at.bits()) ? offset(at) : 0;
      for (Word word : words) {
        int[] condition = Bits.filled(word.condition(), write.data().length);
        int[] enables = context.gates().bitwise(Operator.Kind.AND, condition, write.enables());
        sink.write(variable, word.number(), from, write.data(), enables);
      }
    };
  }

  private List<Word> words(List<Value> values) {
    List<Word> words = List.of(new Word(0, Nets.ONE));
    for (int level = 0; level < dimensions.size(); level++) {
      Bounds dimension = dimensions.get(level);
      Value index = values.get(level);
      List<Address.Hit> hits = List.of();
      if (!Bits.isConstant(index.bits()) && !Bits.hasUndefined(index.bits())) {
        hits = address(index, dimension).decode();
      } else if (isInside(index, dimension)) {
        hits = List.of(new Address.Hit(number(index), Nets.ONE));
      }
      List<Word> inner = new ArrayList<>();
      for (Word word : words) {
        for (Address.Hit hit : hits) {
          int number = word.number() * dimension.size() + (int) (hit.value() - dimension.low());
          inner.add(new Word(number, context.gates().and(word.condition(), hit.condition())));
        }
      }
      words = inner;
    }
    return words;
  }

  private Address address(Value index, Bounds dimension) {
    return new Address(
        context.builder(),
        index.bits(),
        index.type().isSigned(),
        dimension.low(),
        dimension.high());
  }

  private Window window(Value at) {
    return new Window(
        context.builder(), bounds, at.bits(), at.type().isSigned(), type.width(), lead);
  }

  private boolean isInside(Value index, Bounds dimension) {
    if (Bits.hasUndefined(index.bits())) {
      return false;
    }
    if (!dimension.contains(number(index))) {
      warn(HdlMessages.OUT_OF_RANGE, "has no element " + number(index) + "; it is " + dimension);
    }
    return dimension.contains(number(index));
  }

  private long offset(Value at) {
    long lowest = number(at) - lead;
    if (!bounds.contains(lowest) || !bounds.contains(lowest + type.width() - 1)) {
      warn(HdlMessages.OUT_OF_RANGE, "is selected outside its range " + bounds);
    }
    return bounds.offsetOf(lowest, type.width());
  }

  private static long number(Value value) {
    return Bits.clamped(value.bits(), value.type().isSigned());
  }

  private void warn(MessageId id, String cause) {
    context.session().warn(id.at(expr.range(), "'" + Names.spelling(expr) + "' " + cause + "."));
  }
}
