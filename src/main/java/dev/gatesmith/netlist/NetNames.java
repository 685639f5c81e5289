package dev.gatesmith.netlist;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The name by which netlists, reports and queries know each net that a design uses.
 *
 * <p>A net on a port takes the port's name: an input's before an output's, and otherwise the first
 * port's. Another net keeps its own name unless a port, an instance or an earlier net has it. The
 * rest are {@code n1}, {@code n2} and so on.
 */
public final class NetNames {
  private final @Nullable NetName[] names;
  private final BitSet onPort = new BitSet();
  private final Set<String> taken = new HashSet<>();

  private NetNames(Design design) {
    names = new NetName[design.netLimit()];
  }

  public static NetNames of(Design design) {
    var result = new NetNames(design);
    result.namePortNets(design, Direction.INPUT);
    result.namePortNets(design, Direction.INOUT);
    result.namePortNets(design, Direction.OUTPUT);
    var inner = new BitSet(design.netLimit());
    for (Instance instance : design.instances()) {
      result.taken.add(instance.name());
      for (int net : instance.nets()) {
        if (net >= Nets.FIRST && !result.onPort.get(net)) {
          inner.set(net);
        }
      }
    }
    result.keepOwnNames(design, inner);
    result.inventNames(inner);
    return result;
  }

  /** Whether a port or a pin is on the net. Only such nets have names; constants have none. */
  public boolean isUsed(int net) {
    return net >= Nets.FIRST && names[net] != null;
  }

  /** The name of a net that {@link #isUsed}. */
  public NetName name(int net) {
    return Objects.requireNonNull(names[net]);
  }

  /** Whether the net is named after a port. */
  public boolean isPortNet(int net) {
    return onPort.get(net);
  }

  /** Whether a port, an instance, a net or a bus has this name. */
  public boolean isTaken(String name) {
    return taken.contains(name);
  }

  private void namePortNets(Design design, Direction direction) {
    int pin = 0;
    for (PortShape port : design.signature().ports()) {
      if (port.direction() == direction) {
        taken.add(port.name());
        for (int bit = 0; bit < port.width(); bit++) {
          int net = design.portNet(pin + bit);
          if (net >= Nets.FIRST && !onPort.get(net)) {
            onPort.set(net);
            names[net] = NetName.of(port, bit);
          }
        }
      }
      pin += port.width();
    }
  }

  private void keepOwnNames(Design design, BitSet inner) {
    Map<String, IntOpenHashSet> buses = new HashMap<>();
    for (int net = inner.nextSetBit(0); net >= 0; net = inner.nextSetBit(net + 1)) {
      NetName own = design.netName(net);
      if (own != null && own.isBusBit() && own.index() < 0) {
        // Netlist readers commonly refuse a negative index.
        own = NetName.scalar(own.toString());
      }
      if (own != null && claim(own, buses)) {
        names[net] = own;
      }
    }
  }

  private boolean claim(NetName name, Map<String, IntOpenHashSet> buses) {
    if (!name.isBusBit()) {
      return taken.add(name.base());
    }
    if (taken.add(name.base())) {
      buses.put(name.base(), new IntOpenHashSet());
    }
    IntOpenHashSet indices = buses.get(name.base());
    return indices != null && indices.add(name.index());
  }

  private void inventNames(BitSet inner) {
    int serial = 0;
    for (int net = inner.nextSetBit(0); net >= 0; net = inner.nextSetBit(net + 1)) {
      while (names[net] == null) {
        String name = "n" + ++serial;
        if (taken.add(name)) {
          names[net] = NetName.scalar(name);
        }
      }
    }
  }
}
