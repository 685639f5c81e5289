package dev.gatesmith.shell.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** The result of a command, or the value of an attribute. */
public sealed interface Value {
  Value NONE = of("");
  Value SUCCESS = of("1");
  Value FAILURE = of("0");

  /** Plain text. */
  record Text(String text) implements Value {}

  /** A Tcl list. */
  record Sequence(List<Value> elements) implements Value {}

  /** A collection, which scripts see as an opaque handle. */
  record Selection(List<ShellObject> objects) implements Value {}

  /** The value in words: lists and collections as their elements and names, between blanks. */
  default String display() {
    if (this instanceof Sequence sequence) {
      return sequence.elements().stream().map(Value::display).collect(Collectors.joining(" "));
    }
    if (this instanceof Selection selection) {
      return selection.objects().stream()
          .map(ShellObject::fullName)
          .collect(Collectors.joining(" "));
    }
    return ((Text) this).text();
  }

  static Value of(String text) {
    return new Text(text);
  }

  static Value of(long number) {
    return new Text(Long.toString(number));
  }

  /** A real number, to the seven digits that library data can hold. */
  static Value of(double number) {
    if (!Double.isFinite(number)) {
      return new Text(number < 0 ? "-INFINITY" : "INFINITY");
    }
    String text =
        new BigDecimal(number, MathContext.DECIMAL32).stripTrailingZeros().toPlainString();
    return new Text(text.contains(".") ? text : text + ".0");
  }

  /** {@code true} or {@code false}, as attributes are written. */
  static Value of(boolean truth) {
    return new Text(Boolean.toString(truth));
  }

  static Value list(List<String> words) {
    return new Sequence(words.stream().map(Value::of).toList());
  }

  static Value collection(Collection<? extends ShellObject> objects) {
    return new Selection(List.copyOf(objects));
  }
}
