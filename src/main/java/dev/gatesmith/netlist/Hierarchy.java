package dev.gatesmith.netlist;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A linked top design and all below it.
 *
 * @param designs by name; holds the top and the target of every {@link Subdesign} under it
 */
public record Hierarchy(Design top, Map<String, Design> designs) {
  /** A design with no subdesigns. */
  public static Hierarchy of(Design top) {
    return new Hierarchy(top, Map.of(top.name(), top));
  }

  public Design design(Subdesign type) {
    return Objects.requireNonNull(designs.get(type.referenceName()), type.referenceName());
  }

  /** Whether an instance, or the design that it refers to, is marked {@code dont_touch}. */
  public boolean isDontTouch(Instance instance) {
    return instance.attributes().isTrue(Attributes.DONT_TOUCH)
        || instance.type() instanceof Subdesign type
            && design(type).attributes().isTrue(Attributes.DONT_TOUCH);
  }

  /** Each design under the top once, and then the top: children come before their parents. */
  public List<Design> bottomUp() {
    Set<Design> order = new LinkedHashSet<>();
    visit(top, order);
    return List.copyOf(order);
  }

  private void visit(Design design, Set<Design> order) {
    for (Instance instance : design.instances()) {
      if (instance.type() instanceof Subdesign type && !order.contains(design(type))) {
        visit(design(type), order);
      }
    }
    order.add(design);
  }
}
