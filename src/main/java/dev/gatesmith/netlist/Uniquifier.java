package dev.gatesmith.netlist;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives each use of a design a copy of its own, so that each can be optimised for its place. */
public final class Uniquifier {
  /** On a copy: the name of the design that it was made from. */
  private static final String ORIGINAL_NAME = "original_design_name";

  private final Hierarchy hierarchy;
  private final Map<String, Design> designs;
  private final Set<String> repeated = new HashSet<>();
  private final Map<String, Integer> nextSerial = new HashMap<>();

  private Uniquifier(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
    designs = new LinkedHashMap<>(hierarchy.designs());
  }

  /**
   * Copies each design that is used more than once, as {@code name_0}, {@code name_1} and so on,
   * except within {@code dont_touch}. No key of the hierarchy's map is taken for a copy.
   */
  public static Hierarchy uniquify(Hierarchy hierarchy) {
    var uniquifier = new Uniquifier(hierarchy);
    uniquifier.findRepeated();
    Design top = uniquifier.rebuild(hierarchy.top(), hierarchy.top().name());
    return new Hierarchy(top, uniquifier.designs);
  }

  private void findRepeated() {
    Set<String> used = new HashSet<>();
    List<Design> order = hierarchy.bottomUp();
    for (int i = order.size() - 1; i >= 0; i--) {
      boolean parentRepeated = repeated.contains(order.get(i).name());
      for (Instance instance : order.get(i).instances()) {
        if (instance.type() instanceof Subdesign type
            && (!used.add(type.referenceName()) || parentRepeated)) {
          repeated.add(type.referenceName());
        }
      }
    }
  }

  private Design rebuild(Design design, String name) {
    Design copy = design.copy(name);
    if (!name.equals(design.name()) && design.attributes().get(ORIGINAL_NAME) == null) {
      copy.setAttributes(design.attributes().with(ORIGINAL_NAME, design.name()));
    }
    designs.put(name, copy);
    copy.instances().replaceAll(this::withOwnDesign);
    return copy;
  }

  private Instance withOwnDesign(Instance instance) {
    if (!(instance.type() instanceof Subdesign type) || hierarchy.isDontTouch(instance)) {
      return instance;
    }
    String name = type.referenceName();
    Design own = rebuild(hierarchy.design(type), repeated.contains(name) ? freeName(name) : name);
    return instance.withType(own.asType(), instance.nets());
  }

  private String freeName(String base) {
    String name;
    do {
      name = base + "_" + (nextSerial.merge(base, 1, Integer::sum) - 1);
    } while (designs.containsKey(name));
    return name;
  }
}
