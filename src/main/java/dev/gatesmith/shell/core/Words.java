package dev.gatesmith.shell.core;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tcl.lang.TclException;
import tcl.lang.TclList;
import tcl.lang.TclObject;
import tcl.lang.TclString;

/** Reads Tcl words as values. Each method returns null for a word of another form. */
public final class Words {
  private Words() {}

  public static @Nullable Double toNumber(String word) {
    try {
      double number = new BigDecimal(word.strip()).doubleValue();
      return Double.isFinite(number) ? number : null;
    } catch (NumberFormatException notNumber) {
      return null;
    }
  }

  static @Nullable Integer toInteger(String word) {
    Double number = toNumber(word);
    return number != null && number == number.intValue() ? number.intValue() : null;
  }

  public static @Nullable Boolean toTruth(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "true", "1" -> Boolean.TRUE;
      case "false", "0" -> Boolean.FALSE;
      default -> null;
    };
  }

  public static @Nullable List<String> toList(String word) {
    try {
      List<String> elements = new ArrayList<>();
      for (TclObject element : TclList.getElements(null, TclString.newInstance(word))) {
        elements.add(element.toString());
      }
      return elements;
    } catch (TclException notList) {
      return null;
    }
  }

  static @Nullable List<Double> toNumbers(String word) {
    List<String> elements = toList(word.replace(',', ' '));
    if (elements == null) {
      return null;
    }
    List<Double> numbers = new ArrayList<>();
    for (String element : elements) {
      Double number = toNumber(element);
      if (number == null) {
        return null;
      }
      numbers.add(number);
    }
    return numbers;
  }
}
