package dev.gatesmith.netlist;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Signature;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Dissolves levels of hierarchy, in time linear in the result. What was {@code x} inside cell
 * {@code u1} becomes {@code u1/x}. The designs that it is given are not changed.
 */
public final class Ungrouper {
  private final Hierarchy hierarchy;
  private final Design result;
  private final Predicate<Instance> dissolvesInner;
  private final Set<String> instanceNames = new HashSet<>();

  /** A union-find forest over the result's nets. The lowest net, so a constant, is the root. */
  private final IntArrayList joinedTo = new IntArrayList();

  /** Nets on a port that has a don't-care on its other side. */
  private final IntArrayList dontCares = new IntArrayList();

  private boolean joinsConstants;

  private Ungrouper(Hierarchy hierarchy, Design parent, Predicate<Instance> dissolvesInner) {
    this.hierarchy = hierarchy;
    this.dissolvesInner = dissolvesInner;
    result = parent.copy(parent.name());
    result.instances().clear();
    for (int net = 0; net < parent.netLimit(); net++) {
      joinedTo.add(net);
    }
  }

  /** Dissolves every level that {@link #canUngroup} allows into the top. */
  public static Hierarchy ungroupAll(Hierarchy hierarchy) {
    Design top = ungroup(hierarchy, hierarchy.top(), instance -> true, true);
    Map<String, Design> designs = new LinkedHashMap<>(hierarchy.designs());
    designs.put(top.name(), top);
    return new Hierarchy(top, designs);
  }

  /**
   * A new version of one design, with those of the chosen cells dissolved that may be.
   *
   * @param flatten whether the levels below them go too
   */
  public static Design ungroup(
      Hierarchy hierarchy, Design parent, Predicate<Instance> chosen, boolean flatten) {
    Predicate<Instance> allowed = instance -> canUngroup(hierarchy, instance);
    return new Ungrouper(hierarchy, parent, instance -> flatten && allowed.test(instance))
        .run(parent, chosen.and(allowed));
  }

  /** The whole hierarchy as one design, whatever is marked {@code dont_touch}: for analysis. */
  public static Design leavesOf(Hierarchy hierarchy) {
    Predicate<Instance> all =
        instance -> instance.type() instanceof Subdesign type && !isStub(hierarchy.design(type));
    return new Ungrouper(hierarchy, hierarchy.top(), all).run(hierarchy.top(), all);
  }

  /**
   * False for leaves, for what is {@code dont_touch} or constrained, and for the stubs of macros.
   */
  public static boolean canUngroup(Hierarchy hierarchy, Instance instance) {
    return instance.type() instanceof Subdesign type
        && !hierarchy.isDontTouch(instance)
        && !instance.attributes().isTrue(Attributes.CONSTRAINED)
        && !isStub(hierarchy.design(type));
  }

  private static boolean isStub(Design design) {
    return design.isOnlyPorts()
        && design.signature().ports().stream()
            .anyMatch(port -> port.direction() != Direction.INPUT);
  }

  private Design run(Design parent, Predicate<Instance> dissolves) {
    if (parent.instances().stream().noneMatch(dissolves)) {
      return parent;
    }
    parent.instances().forEach(instance -> instanceNames.add(instance.name()));
    for (Instance instance : parent.instances()) {
      if (dissolves.test(instance)) {
        dissolve(instance);
      } else {
        result.instances().add(instance);
      }
    }
    applyJoins();
    return result;
  }

  /** Takes an instance that already has its name and nets in the result. */
  private void dissolve(Instance outer) {
    Design design = hierarchy.design((Subdesign) outer.type());
    String prefix = outer.name() + "/";
    int[] nets = connectPorts(outer, design);
    var described = new BitSet();
    IntUnaryOperator toResult =
        net -> {
          if (nets[net] == Nets.OPEN) {
            nets[net] = addNet();
          }
          if (net >= Nets.FIRST && !described.get(net)) {
            described.set(net);
            describe(nets[net], design.netName(net), prefix, design.netAttributes(net));
          }
          return nets[net];
        };
    for (Instance inner : design.instances()) {
      String name = prefix + inner.name();
      int[] pins = Instance.mapNets(inner.nets(), toResult);
      boolean dissolves = dissolvesInner.test(inner);
      var moved =
          new Instance(
              dissolves ? name : unique(name),
              inner.type(),
              pins,
              inner.place(),
              inner.attributes());
      if (dissolves) {
        dissolve(moved);
      } else {
        result.instances().add(moved);
      }
    }
  }

  /** The result's net for each net of a design; {@link Nets#OPEN} for those not on a port. */
  private int[] connectPorts(Instance outer, Design design) {
    int[] nets = new int[design.netLimit()];
    Arrays.setAll(nets, net -> net < Nets.FIRST ? net : Nets.OPEN);
    Signature signature = design.signature();
    for (int pin = 0; pin < signature.pinCount(); pin++) {
      int outside = outer.net(pin);
      int inside = design.portNet(pin);
      if (outside == Nets.OPEN
          || Nets.isConstant(outside) && signature.direction(pin) == Direction.OUTPUT) {
        continue;
      }
      if (nets[inside] == Nets.OPEN) {
        nets[inside] = outside;
      } else {
        join(nets[inside], outside, outer);
      }
    }
    return nets;
  }

  private void join(int first, int second, Instance where) {
    int low = Math.min(root(first), root(second));
    int high = Math.max(root(first), root(second));
    if (low == Nets.UNKNOWN || high == Nets.UNKNOWN) {
      dontCares.add(low == Nets.UNKNOWN ? high : low);
    } else if (low == Nets.ZERO && high == Nets.ONE) {
      throw HierarchyMessages.CONSTANT_DRIVEN
          .at(where.place(), "A net of cell '" + where.name() + "' is driven by both 0 and 1.")
          .exception();
    } else {
      joinedTo.set(high, low);
      joinsConstants |= low < Nets.FIRST;
    }
  }

  private int root(int net) {
    int at = net;
    while (joinedTo.getInt(at) != at) {
      joinedTo.set(at, joinedTo.getInt(joinedTo.getInt(at)));
      at = joinedTo.getInt(at);
    }
    return at;
  }

  private void applyJoins() {
    if (joinsConstants) {
      rejectDrivenConstants();
    }
    if (!dontCares.isEmpty()) {
      BitSet driven = drivenRoots();
      for (int i = 0; i < dontCares.size(); i++) {
        int root = root(dontCares.getInt(i));
        if (root >= Nets.FIRST && !driven.get(root)) {
          joinedTo.set(root, Nets.UNKNOWN);
        }
      }
    }
    for (int net = Nets.FIRST; net < result.netLimit(); net++) {
      if (root(net) != net) {
        describe(root(net), result.netName(net), "", result.netAttributes(net));
        result.setNetName(net, null);
      }
    }
    result.replaceNets(this::root);
  }

  /** Once a driven net has become a constant, nothing could tell that it had two drivers. */
  private void rejectDrivenConstants() {
    for (Instance instance : result.instances()) {
      for (int pin = 0; pin < instance.nets().length; pin++) {
        int net = instance.net(pin);
        if (net >= Nets.FIRST && root(net) < Nets.FIRST && isOutput(instance.type(), pin)) {
          throw HierarchyMessages.CONSTANT_DRIVEN
              .at(
                  instance.place(),
                  "A net has multiple drivers: cell '"
                      + instance.name()
                      + "' and logic "
                      + root(net)
                      + ".")
              .exception();
        }
      }
    }
  }

  private static boolean isOutput(CellType type, int pin) {
    return type instanceof Operator operator
        ? pin < operator.width()
        : type.signature().direction(pin) == Direction.OUTPUT;
  }

  /** A don't-care gives way to any real driver, as on a three-state bus. */
  private BitSet drivenRoots() {
    var driven = new BitSet();
    for (int pin = 0; pin < result.signature().pinCount(); pin++) {
      if (result.signature().direction(pin) != Direction.OUTPUT) {
        driven.set(root(result.portNet(pin)));
      }
    }
    for (Instance instance : result.instances()) {
      Signature signature = instance.type().signature();
      for (int pin = 0; pin < signature.pinCount(); pin++) {
        if (signature.direction(pin) != Direction.INPUT && instance.net(pin) != Nets.OPEN) {
          driven.set(root(instance.net(pin)));
        }
      }
    }
    return driven;
  }

  /** A net keeps its outermost name, and gathers the attributes of all its parts. */
  private void describe(int net, @Nullable NetName name, String prefix, Attributes attributes) {
    if (net < Nets.FIRST) {
      return;
    }
    if (name != null && result.netName(net) == null) {
      result.setNetName(net, name.withPrefix(prefix));
    }
    for (Map.Entry<String, String> entry : attributes.asMap().entrySet()) {
      Attributes known = result.netAttributes(net);
      if (known.get(entry.getKey()) == null || attributes.isTrue(entry.getKey())) {
        result.setNetAttributes(net, known.with(entry.getKey(), entry.getValue()));
      }
    }
  }

  private int addNet() {
    int net = result.addNet(null);
    joinedTo.add(net);
    return net;
  }

  private String unique(String wanted) {
    String name = wanted;
    for (int serial = 1; !instanceNames.add(name); serial++) {
      name = wanted + "_" + serial;
    }
    return name;
  }
}
