package dev.gatesmith.netlist;

import dev.gatesmith.diag.Place;
import dev.gatesmith.liberty.BoolExpr;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Adds one-bit logic to a design. The operators have no names worth keeping: compile ends them. */
public final class LogicEditor {
  private final Design design;
  private final @Nullable Place place;

  public LogicEditor(Design design, @Nullable Place place) {
    this.design = design;
    this.place = place;
  }

  public int not(int net) {
    return switch (net) {
      case Nets.ZERO -> Nets.ONE;
      case Nets.ONE -> Nets.ZERO;
      default -> add(Operator.Kind.NOT, design.addNet(null), new int[] {net});
    };
  }

  public int invertIf(boolean inverted, int net) {
    return inverted ? not(net) : net;
  }

  public int and(int a, int b) {
    return binary(Operator.Kind.AND, a, b);
  }

  public int or(int a, int b) {
    return binary(Operator.Kind.OR, a, b);
  }

  /** The net of a Liberty function. */
  public int function(BoolExpr function, ToIntFunction<String> netOf) {
    if (function instanceof BoolExpr.Binary binary) {
      Operator.Kind kind = Operator.Kind.valueOf(binary.connective().name());
      return binary(kind, function(binary.left(), netOf), function(binary.right(), netOf));
    }
    if (function instanceof BoolExpr.Not not) {
      return not(function(not.operand(), netOf));
    }
    if (function instanceof BoolExpr.Name name) {
      return netOf.applyAsInt(name.name());
    }
    return ((BoolExpr.Constant) function).value() ? Nets.ONE : Nets.ZERO;
  }

  /** Makes an existing net follow another. */
  public void drive(int target, int source) {
    add(Operator.Kind.REDUCE_OR, target, new int[] {source});
  }

  private int binary(Operator.Kind kind, int a, int b) {
    return add(kind, design.addNet(null), new int[] {a}, new int[] {b});
  }

  private int add(Operator.Kind kind, int result, int[]... operands) {
    design.instances().add(Instance.operator("logic", kind, new int[] {result}, operands, place));
    return result;
  }
}
