package dev.gatesmith.liberty;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a cell's functions, and rewrites them in terms of its input pins and state variables. */
final class CellFunctions {
  private final Group cell;
  private final CellPins pins;
  private final Set<String> stateNames = new HashSet<>();
  private final Map<String, Boolean> supplies = new HashMap<>();
  private final Set<String> beingExpanded = new HashSet<>();
  private final Map<String, BoolExpr> parsed = new HashMap<>();

  CellFunctions(Group cell, CellPins pins) {
    this.cell = cell;
    this.pins = pins;
    for (Group group : cell.groups()) {
      switch (group.kind()) {
        case "ff", "latch", "ff_bank", "latch_bank" -> stateNames.addAll(group.names());
        case "pg_pin" -> supplies.put(group.name(), group.text("pg_type", "").endsWith("power"));
        default -> {}
      }
    }
  }

  /** A function that a pin has, of its own or as a member of a bus or bundle. */
  @Nullable BoolExpr ofPin(CellPins.Pin pin, String attribute) {
    CellPins.Source source = pin.source(attribute);
    BoolExpr written = parse(source.group(), attribute);
    return written == null ? null : resolve(written, source, true);
  }

  /** A function of an {@code ff} or {@code latch} group. */
  @Nullable BoolExpr ofStorage(Group storage, String attribute) {
    BoolExpr written = parse(storage, attribute);
    return written == null ? null : resolve(written, new CellPins.Source(storage, 0, 1), true);
  }

  /** The {@code when} of a timing group. It may read outputs. */
  @Nullable BoolExpr condition(Group timing, CellPins.Source source) {
    BoolExpr written = parse(timing, "when");
    return written == null ? null : resolve(written, source, false);
  }

  /** The first name in a function that is neither a signal pin nor a state variable. */
  @Nullable String unknownName(BoolExpr function) {
    for (String name : function.names()) {
      List<CellPins.Pin> found = pins.find(name);
      if (!stateNames.contains(name) && (found.size() != 1 || found.get(0).number < 0)) {
        return name;
      }
    }
    return null;
  }

  private @Nullable BoolExpr parse(Group group, String name) {
    Group.Attribute attribute = group.find(name);
    if (attribute == null || attribute.text().isBlank()) {
      return null;
    }
    BoolExpr function = parsed.get(attribute.text());
    if (function == null) {
      function = FunctionParser.parse(attribute.text(), group.place(attribute));
      parsed.put(attribute.text(), function);
    }
    return function;
  }

  private BoolExpr resolve(BoolExpr function, CellPins.Source source, boolean expand) {
    if (function instanceof BoolExpr.Not not) {
      return new BoolExpr.Not(resolve(not.operand(), source, expand));
    }
    if (function instanceof BoolExpr.Binary binary) {
      BoolExpr left = resolve(binary.left(), source, expand);
      return new BoolExpr.Binary(
          binary.connective(), left, resolve(binary.right(), source, expand));
    }
    if (!(function instanceof BoolExpr.Name name) || stateNames.contains(name.name())) {
      return function;
    }
    List<CellPins.Pin> found = pins.find(name.name());
    if (found.isEmpty() || (found.size() != 1 && found.size() != source.width())) {
      Boolean level = supplies.get(name.name());
      return level == null ? function : new BoolExpr.Constant(level);
    }
    CellPins.Pin pin = found.get(found.size() == 1 ? 0 : source.position());
    BoolExpr expanded = expand ? expansion(pin) : null;
    return expanded != null ? expanded : new BoolExpr.Name(pin.name);
  }

  /** The function of an output or internal pin that is always driven. */
  private @Nullable BoolExpr expansion(CellPins.Pin pin) {
    if (!pin.group("function").has("function")
        || pin.group("three_state").has("three_state")
        || (pin.number >= 0 && pins.signature().direction(pin.number) != Direction.OUTPUT)) {
      return null;
    }
    if (!beingExpanded.add(pin.name)) {
      throw pin.group("function")
          .error("The function of '" + cell.name() + "/" + pin.name + "' depends on itself.");
    }
    BoolExpr function = ofPin(pin, "function");
    beingExpanded.remove(pin.name);
    return function;
  }
}
