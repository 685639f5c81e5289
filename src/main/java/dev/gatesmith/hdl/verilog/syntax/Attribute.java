package dev.gatesmith.hdl.verilog.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An attribute, or a synthesis comment that stands for one. */
public record Attribute(String name, @Nullable Expr value) {
  /** Whether an attribute is present, and not given as 0 or "false". */
  public static boolean isSet(List<Attribute> attributes, String name) {
    boolean isSet = false;
    for (Attribute attribute : attributes) {
      if (attribute.name.equals(name)) {
        isSet = !attribute.isFalse();
      }
    }
    return isSet;
  }

  private boolean isFalse() {
    return (value instanceof Expr.Literal number && number.digits().indexOf('1') < 0)
        || (value instanceof Expr.StringLiteral string && string.text().equalsIgnoreCase("false"));
  }
}
