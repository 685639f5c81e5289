package dev.gatesmith.liberty;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The pins that a cell's {@code pin}, {@code bus} and {@code bundle} groups declare. */
final class CellPins {
  /** A group that describes a pin, and which of the group's {@code width} pins that one is. */
  record Source(Group group, int position, int width) {}

  /** One bit, with the groups that describe it. A later group overrides an earlier one. */
  static final class Pin {
    final String name;
    final List<Source> sources = new ArrayList<>(1);

    /** The pin's number in the signature, or -1 for an internal pin. */
    int number = -1;

    Pin(String name) {
      this.name = name;
    }

    /** The group that has the last word on an attribute. */
    Source source(String attribute) {
      int last = sources.size() - 1;
      while (last > 0 && !sources.get(last).group().has(attribute)) {
        last--;
      }
      return sources.get(last);
    }

    Group group(String attribute) {
      return source(attribute).group();
    }

    double number(String attribute, double fallback) {
      return group(attribute).number(attribute, fallback);
    }

    /** Null for an internal pin. */
    @Nullable Direction direction() {
      Group group = group("direction");
      Group.Attribute direction = group.require("direction");
      return switch (direction.text()) {
        case "input" -> Direction.INPUT;
        case "output" -> Direction.OUTPUT;
        case "inout" -> Direction.INOUT;
        case "internal" -> null;
        default -> throw group.badValue(direction, "input, output, inout or internal");
      };
    }
  }

  /** A port's pins, leftmost first. */
  private record Port(String name, boolean isBus, int left, int right, List<Pin> pins) {}

  private static final int MAX_BUS_WIDTH = 1 << 16;

  private final Map<String, List<Pin>> byName = new HashMap<>();
  private final List<Port> ports = new ArrayList<>();
  private final List<Pin> signalPins = new ArrayList<>();
  private final Signature signature;

  CellPins(Group cell, Group library) {
    for (Group group : cell.groups()) {
      switch (group.kind()) {
        case "pin" -> {
          for (String name : group.names()) {
            List<Pin> known = find(name);
            describe(known.isEmpty() ? List.of(scalar(name)) : known, group);
          }
        }
        case "bus" -> declareBus(group, cell, library);
        case "bundle" -> declareBundle(group);
        default -> {}
      }
    }
    signature = numberPins();
  }

  Signature signature() {
    return signature;
  }

  /** The pins of the signature, in its order. */
  List<Pin> signalPins() {
    return signalPins;
  }

  /** The pins, leftmost first, of a pin, bus, bundle or range such as {@code A[3:0]}; or none. */
  List<Pin> find(String name) {
    List<Pin> known = byName.get(name);
    if (known != null) {
      return known;
    }
    int colon = name.indexOf(':');
    if (colon < 0) {
      return List.of();
    }
    int start = colon;
    while (start > 0 && Character.isDigit(name.charAt(start - 1))) {
      start--;
    }
    int end = colon + 1;
    while (end < name.length() && Character.isDigit(name.charAt(end))) {
      end++;
    }
    List<Pin> first = byName.get(name.substring(0, colon) + name.substring(end));
    List<Pin> last = byName.get(name.substring(0, start) + name.substring(colon + 1));
    return first == null || last == null ? List.of() : range(first.get(0), last.get(0));
  }

  private List<Pin> range(Pin first, Pin last) {
    for (Port port : ports) {
      int from = port.pins().indexOf(first);
      int to = port.pins().indexOf(last);
      if (from >= 0 && to >= 0) {
        var pins = new ArrayList<>(port.pins().subList(Math.min(from, to), Math.max(from, to) + 1));
        if (from > to) {
          Collections.reverse(pins);
        }
        return pins;
      }
    }
    return List.of();
  }

  private Pin scalar(String name) {
    var pin = new Pin(name);
    byName.put(name, List.of(pin));
    ports.add(new Port(name, false, 0, 0, List.of(pin)));
    return pin;
  }

  private void declareBus(Group bus, Group cell, Group library) {
    Group type = busType(bus, cell, library);
    int last = (int) type.number("bit_width", 1) - 1;
    boolean downwards = type.isTrue("downto");
    int left = (int) type.number("bit_from", downwards ? last : 0);
    int right = (int) type.number("bit_to", downwards ? left - last : left + last);
    if (Math.abs((long) left - right) >= MAX_BUS_WIDTH) {
      throw type.error("A bus may have at most " + MAX_BUS_WIDTH + " bits.");
    }
    String style = library.text("bus_naming_style", "%s[%d]");
    for (String name : bus.names()) {
      List<Pin> pins = new ArrayList<>();
      for (int i = 0; i <= Math.abs(left - right); i++) {
        int index = left >= right ? left - i : left + i;
        var pin = new Pin(name + "[" + index + "]");
        pins.add(pin);
        byName.put(pin.name, List.of(pin));
        byName.put(style.replace("%d", Integer.toString(index)).replace("%s", name), List.of(pin));
      }
      byName.put(name, pins);
      ports.add(new Port(name, true, left, right, pins));
      describe(pins, bus);
    }
    describeMembers(bus);
  }

  private static Group busType(Group bus, Group cell, Group library) {
    Group.Attribute name = bus.require("bus_type");
    for (Group scope : List.of(cell, library)) {
      for (Group type : scope.groups("type")) {
        if (type.name().equals(name.text())) {
          return type;
        }
      }
    }
    throw bus.badValue(name, "the name of a 'type' group");
  }

  private void declareBundle(Group bundle) {
    List<Pin> pins = new ArrayList<>();
    for (String member : bundle.require("members").values()) {
      List<Pin> known = find(member);
      pins.add(known.isEmpty() ? scalar(member) : known.get(0));
    }
    byName.put(bundle.name(), pins);
    describe(pins, bundle);
    describeMembers(bundle);
  }

  private void describeMembers(Group parent) {
    for (Group member : parent.groups("pin")) {
      for (String name : member.names()) {
        List<Pin> pins = find(name);
        if (pins.isEmpty()) {
          throw member.error("The pin '" + name + "' is no member of " + parent + ".");
        }
        describe(pins, member);
      }
    }
  }

  private static void describe(List<Pin> pins, Group group) {
    for (int i = 0; i < pins.size(); i++) {
      pins.get(i).sources.add(new Source(group, i, pins.size()));
    }
  }

  private Signature numberPins() {
    List<PortShape> shapes = new ArrayList<>();
    for (Port port : ports) {
      Direction direction = direction(port);
      if (direction != null) {
        shapes.add(new PortShape(port.name(), direction, port.isBus(), port.left(), port.right()));
        for (int i = port.pins().size() - 1; i >= 0; i--) {
          port.pins().get(i).number = signalPins.size();
          signalPins.add(port.pins().get(i));
        }
      }
    }
    return new Signature(shapes);
  }

  /** A bus may leave its direction to its pins. Where they differ, it goes both ways. */
  private static @Nullable Direction direction(Port port) {
    Set<@Nullable Direction> stated = new HashSet<>();
    for (Pin pin : port.pins()) {
      if (pin.group("direction").has("direction")) {
        stated.add(pin.direction());
      }
    }
    if (stated.isEmpty()) {
      throw port.pins().get(0).group("direction").error("'" + port.name() + "' has no direction.");
    }
    return stated.size() == 1 ? stated.iterator().next() : Direction.INOUT;
  }
}
