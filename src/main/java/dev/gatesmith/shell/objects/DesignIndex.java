package dev.gatesmith.shell.objects;

import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.NetNames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Look-up tables of a stored design. Stored designs never change, so each is made once. */
final class DesignIndex {
  /** A pin of one of the design's instances. */
  record Connection(Instance instance, int pin) {}

  /** No value may refer to its design, or the design would never be freed. */
  private static final Map<Design, DesignIndex> INDEXES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Map<String, Instance> instances = new HashMap<>();
  private final Map<NetName, Integer> netsByName = new LinkedHashMap<>();
  private final Map<Integer, List<Connection>> connections = new HashMap<>();
  private @Nullable NetNames netNames;

  private DesignIndex() {}

  static @Nullable Instance instance(Design design, String name) {
    DesignIndex index = of(design);
    if (index.instances.isEmpty()) {
      design.instances().forEach(instance -> index.instances.put(instance.name(), instance));
    }
    return index.instances.get(name);
  }

  static NetNames netNames(Design design) {
    DesignIndex index = of(design);
    if (index.netNames == null) {
      index.netNames = NetNames.of(design);
    }
    return index.netNames;
  }

  /** The nets in use, by the names that they are shown with. */
  static Map<NetName, Integer> nets(Design design) {
    Map<NetName, Integer> nets = of(design).netsByName;
    if (nets.isEmpty()) {
      NetNames names = netNames(design);
      IntStream.range(0, design.netLimit())
          .filter(names::isUsed)
          .forEach(net -> nets.put(names.name(net), net));
    }
    return nets;
  }

  static List<Connection> connections(Design design, int net) {
    Map<Integer, List<Connection>> byNet = of(design).connections;
    if (byNet.isEmpty()) {
      for (Instance instance : design.instances()) {
        for (int pin = 0; pin < instance.nets().length; pin++) {
          byNet
              .computeIfAbsent(instance.net(pin), unused -> new ArrayList<>())
              .add(new Connection(instance, pin));
        }
      }
    }
    return byNet.getOrDefault(net, List.of());
  }

  private static DesignIndex of(Design design) {
    return INDEXES.computeIfAbsent(design, unused -> new DesignIndex());
  }
}
