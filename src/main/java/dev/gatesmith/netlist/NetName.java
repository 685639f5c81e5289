package dev.gatesmith.netlist;

import dev.gatesmith.liberty.PortShape;

/** The bare name of a net: a scalar, which may itself hold brackets, or one bit of a bus. */
public record NetName(String base, boolean isBusBit, int index) {
  public static NetName scalar(String name) {
    return new NetName(name, false, 0);
  }

  public static NetName bit(String bus, int index) {
    return new NetName(bus, true, index);
  }

  public static NetName of(PortShape port, int bit) {
    return port.isBus() ? bit(port.name(), port.index(bit)) : scalar(port.name());
  }

  public NetName withPrefix(String prefix) {
    return new NetName(prefix + base, isBusBit, index);
  }

  @Override
  public String toString() {
    return isBusBit ? base + "[" + index + "]" : base;
  }
}
