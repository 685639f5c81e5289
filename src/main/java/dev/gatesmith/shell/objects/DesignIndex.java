package dev.gatesmith.shell.objects;

import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Finds a stored design's instances by name. Stored designs never change, so it is made once. */
final class DesignIndex {
  private static final Map<Design, DesignIndex> INDEXES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Map<String, Instance> instances = new HashMap<>();

  private DesignIndex(Design design) {
    design.instances().forEach(instance -> instances.put(instance.name(), instance));
  }

  static DesignIndex of(Design design) {
    return INDEXES.computeIfAbsent(design, DesignIndex::new);
  }

  @Nullable Instance instance(String name) {
    return instances.get(name);
  }
}
