package dev.gatesmith.constraints;

import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.NetName;

/**
 * A port or pin, by name, so that a constraint outlives the netlist that it was set on.
 *
 * @param cell the instance path, which ungrouping keeps; empty for a port of the top design
 * @param bit tells the scalar {@code \foo[7] } from bit 7 of {@code foo}
 */
public record Terminal(String cell, NetName bit) implements Point {
  public static Terminal port(NetName bit) {
    return new Terminal("", bit);
  }

  /** A pin of a signature, on the instance with this path. */
  public static Terminal of(String cell, Signature signature, int pin) {
    int port = signature.portOf(pin);
    return new Terminal(
        cell, NetName.of(signature.ports().get(port), pin - signature.firstPin(port)));
  }

  public boolean isPort() {
    return cell.isEmpty();
  }

  @Override
  public String toString() {
    return isPort() ? bit.toString() : cell + "/" + bit;
  }
}
