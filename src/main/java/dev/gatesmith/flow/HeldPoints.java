package dev.gatesmith.flow;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.Directive;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Subdesign;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Marks the cells and nets that constraints name, so that no pass takes them away. Marks left from
 * earlier constraints are cleared.
 */
public final class HeldPoints {
  private final Hierarchy hierarchy;
  private final Set<String> cells = new HashSet<>();
  private final Map<String, Set<String>> pinsByCell = new HashMap<>();
  private final Set<NetName> nets = new HashSet<>();

  /** Every prefix, up to a slash, of a name that is held. */
  private final Set<String> prefixes = new HashSet<>();

  private final Set<Instance> held = new HashSet<>();
  private final Set<Instance> heldAtOutput = new HashSet<>();
  private final Map<Design, Map<Integer, NetName>> heldNets = new IdentityHashMap<>();

  private HeldPoints(Hierarchy hierarchy, Constraints constraints) {
    this.hierarchy = hierarchy;
    constraints.clocks().forEach(clock -> clock.sources().forEach(this::add));
    constraints.all(Directive.class).stream()
        .filter(Directive::holdsPoints)
        .forEach(directive -> directive.points().forEach(this::add));
  }

  /** Designs that need no change stay the same objects. */
  public static Hierarchy mark(Hierarchy hierarchy, Constraints constraints) {
    var points = new HeldPoints(hierarchy, constraints);
    if (!points.cells.isEmpty() || !points.nets.isEmpty()) {
      points.find(hierarchy.top(), "");
    }
    Map<String, Design> designs = new LinkedHashMap<>(hierarchy.designs());
    hierarchy.bottomUp().forEach(design -> designs.put(design.name(), points.marked(design)));
    return new Hierarchy(Objects.requireNonNull(designs.get(hierarchy.top().name())), designs);
  }

  /** Says which levels of a marked hierarchy cannot be ungrouped because constraints name them. */
  public static void warnOfKeptLevels(Hierarchy marked, Diagnostics diagnostics) {
    for (Design design : marked.bottomUp()) {
      for (Instance instance : design.instances()) {
        if (instance.type() instanceof Subdesign
            && instance.attributes().isTrue(Attributes.CONSTRAINED)) {
          diagnostics.report(
              DatabaseMessages.KEPT_FOR_CONSTRAINT.at(
                  instance.place(),
                  "Cell '%s' in design '%s' is never ungrouped while a constraint names it, its pins or their nets."
                      .formatted(instance.name(), design.name())));
        }
      }
    }
  }

  private void add(Point point) {
    if (point instanceof Terminal pin && !pin.isPort()) {
      cells.add(addPrefixes(pin.cell()));
      pinsByCell.computeIfAbsent(pin.cell(), key -> new HashSet<>()).add(pin.bit().toString());
    } else if (point instanceof Point.OfCell cell) {
      cells.add(addPrefixes(cell.path()));
    } else if (point instanceof Point.OfNet net) {
      addPrefixes(net.name().base());
      nets.add(net.name());
    }
  }

  private String addPrefixes(String path) {
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      prefixes.add(path.substring(0, slash + 1));
    }
    return path;
  }

  /** Returns whether a net on one of the design's ports is held. */
  private boolean find(Design design, String prefix) {
    Map<Integer, NetName> ownNets = heldNets.computeIfAbsent(design, key -> new HashMap<>());
    boolean onPort = false;
    if (!nets.isEmpty()) {
      NetNames names = NetNames.of(design);
      for (int net = Nets.FIRST; net < design.netLimit(); net++) {
        if (names.isUsed(net) && nets.contains(names.name(net).withPrefix(prefix))) {
          ownNets.put(net, names.name(net));
          onPort |= names.isPortNet(net);
        }
      }
    }
    for (Instance instance : design.instances()) {
      String path = prefix + instance.name();
      boolean isNamed = cells.contains(path);
      if (instance.type() instanceof Subdesign type) {
        isNamed |= prefixes.contains(path + "/") && find(hierarchy.design(type), path + "/");
      } else if ((isNamed || !ownNets.isEmpty()) && drivesPoint(instance, path, ownNets.keySet())) {
        heldAtOutput.add(instance);
        isNamed = true;
      }
      if (isNamed) {
        held.add(instance);
      }
    }
    return onPort;
  }

  /** An operator is not held for its net: compile gives such a net a buffer. */
  private boolean drivesPoint(Instance instance, String path, Set<Integer> ownNets) {
    if (instance.type() instanceof Operator) {
      return false;
    }
    Signature signature = instance.type().signature();
    Set<String> pins = pinsByCell.getOrDefault(path, Set.of());
    return IntStream.range(0, signature.pinCount())
        .filter(pin -> signature.direction(pin) == Direction.OUTPUT)
        .anyMatch(
            pin -> pins.contains(signature.pinName(pin)) || ownNets.contains(instance.net(pin)));
  }

  private Design marked(Design design) {
    Design result = design.copy(design.name());
    result
        .instances()
        .replaceAll(
            instance -> {
              Attributes wanted =
                  set(
                      set(instance.attributes(), Attributes.CONSTRAINED, held.contains(instance)),
                      Attributes.CONSTRAINED_OUTPUT,
                      heldAtOutput.contains(instance));
              return wanted == instance.attributes() ? instance : instance.withAttributes(wanted);
            });
    boolean changed = !result.instances().equals(design.instances());
    Map<Integer, NetName> ownNets = heldNets.getOrDefault(design, Map.of());
    for (int net = Nets.FIRST; net < design.netLimit(); net++) {
      Attributes wanted =
          set(design.netAttributes(net), Attributes.CONSTRAINED, ownNets.containsKey(net));
      if (wanted != design.netAttributes(net)) {
        result.setNetAttributes(net, wanted);
        changed = true;
      }
    }
    // A name that was only invented for display must now last.
    ownNets.forEach(result::setNetName);
    return changed ? result : design;
  }

  private static Attributes set(Attributes attributes, String name, boolean value) {
    return attributes.isTrue(name) == value ? attributes : attributes.with(name, "" + value);
  }
}
