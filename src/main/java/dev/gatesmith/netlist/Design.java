package dev.gatesmith.netlist;

import dev.gatesmith.diag.Place;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.liberty.Signature;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One level of hierarchy, at any stage from word-level operators to mapped gates.
 *
 * <p>There are no assignments: things that are connected share a net. So an output port's net may
 * be a constant, an input port's net or another output's. A design that is in the database is never
 * changed; a command changes a {@link #copy} and stores that when it has succeeded.
 */
public final class Design {
  private final String name;
  private final @Nullable Place place;
  private final List<PortShape> ports = new ArrayList<>();
  private final IntArrayList portNets = new IntArrayList();
  private final List<Instance> instances = new ArrayList<>();
  private final List<@Nullable NetName> netNames = new ArrayList<>();
  private final Map<Integer, Attributes> netAttributes = new TreeMap<>();
  private Attributes attributes = Attributes.NONE;
  private @Nullable Signature signature;

  public Design(String name, @Nullable Place place) {
    this.name = name;
    this.place = place;
    for (int net = 0; net < Nets.FIRST; net++) {
      netNames.add(null);
    }
  }

  /** A copy with the same net numbers, which shares the immutable instances. */
  public Design copy(String newName) {
    var copy = new Design(newName, place);
    copy.ports.addAll(ports);
    copy.portNets.addAll(portNets);
    copy.instances.addAll(instances);
    copy.netNames.addAll(netNames.subList(Nets.FIRST, netNames.size()));
    copy.netAttributes.putAll(netAttributes);
    copy.attributes = attributes;
    return copy;
  }

  public String name() {
    return name;
  }

  public @Nullable Place place() {
    return place;
  }

  public Attributes attributes() {
    return attributes;
  }

  public void setAttributes(Attributes newAttributes) {
    attributes = newAttributes;
  }

  /** Adds a port, with the net of each of its bits. None may be {@link Nets#OPEN}. */
  public void addPort(PortShape port, int[] nets) {
    ports.add(port);
    portNets.addElements(portNets.size(), nets);
    signature = null;
  }

  public Signature signature() {
    if (signature == null) {
      signature = new Signature(ports);
    }
    return signature;
  }

  /** The net inside the design of a pin of its signature. */
  public int portNet(int pin) {
    return portNets.getInt(pin);
  }

  public void setPortNet(int pin, int net) {
    portNets.set(pin, net);
  }

  /** Whether the design only declares its ports: it has no cells, and wires no port to anything. */
  public boolean isOnlyPorts() {
    if (!instances.isEmpty()) {
      return false;
    }
    var seen = new BitSet();
    for (int pin = 0; pin < portNets.size(); pin++) {
      int net = portNet(pin);
      if (net == Nets.ZERO || net == Nets.ONE || net >= Nets.FIRST && seen.get(net)) {
        return false;
      }
      seen.set(net);
    }
    return true;
  }

  /** The type of an instance of this design. */
  public Subdesign asType() {
    return new Subdesign(name, signature());
  }

  /** The instances, in a list that the caller may edit. */
  public List<Instance> instances() {
    return instances;
  }

  /** Adds a net. Names must be unique; a net without one is given one when it is shown. */
  public int addNet(@Nullable NetName netName) {
    netNames.add(netName);
    return netNames.size() - 1;
  }

  /** Adds nets without names. */
  public int[] addNets(int count) {
    int[] nets = new int[count];
    for (int i = 0; i < count; i++) {
      nets[i] = addNet(null);
    }
    return nets;
  }

  /** One more than the highest net number. Some numbers may be unused. */
  public int netLimit() {
    return netNames.size();
  }

  public @Nullable NetName netName(int net) {
    return netNames.get(net);
  }

  public void setNetName(int net, @Nullable NetName netName) {
    netNames.set(net, netName);
  }

  public Attributes netAttributes(int net) {
    return netAttributes.getOrDefault(net, Attributes.NONE);
  }

  public void setNetAttributes(int net, Attributes newAttributes) {
    netAttributes.put(net, newAttributes);
  }

  /** Passes the net of every port and connected pin through a function. */
  public void replaceNets(IntUnaryOperator replacement) {
    portNets.replaceAll(replacement);
    instances.replaceAll(instance -> instance.mapNets(replacement));
  }
}
