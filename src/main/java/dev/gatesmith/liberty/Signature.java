package dev.gatesmith.liberty;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ports of a cell. Its pins are their bits, numbered port by port from each port's bit 0. */
public final class Signature {
  private final List<PortShape> ports;
  private final int[] firstPins;
  private final int[] portOfPin;

  public Signature(List<PortShape> ports) {
    this.ports = List.copyOf(ports);
    firstPins = new int[ports.size() + 1];
    for (int port = 0; port < ports.size(); port++) {
      firstPins[port + 1] = firstPins[port] + ports.get(port).width();
    }
    portOfPin = new int[firstPins[ports.size()]];
    for (int port = 0; port < ports.size(); port++) {
      Arrays.fill(portOfPin, firstPins[port], firstPins[port + 1], port);
    }
  }

  public List<PortShape> ports() {
    return ports;
  }

  public int pinCount() {
    return portOfPin.length;
  }

  public int firstPin(int port) {
    return firstPins[port];
  }

  /** The position of the port with this name, or -1. */
  public int findPort(String name) {
    for (int port = 0; port < ports.size(); port++) {
      if (ports.get(port).name().equals(name)) {
        return port;
      }
    }
    return -1;
  }

  /** The position of the port that a pin is a bit of. */
  public int portOf(int pin) {
    return portOfPin[pin];
  }

  public Direction direction(int pin) {
    return ports.get(portOfPin[pin]).direction();
  }

  public String pinName(int pin) {
    int port = portOfPin[pin];
    return ports.get(port).bitName(pin - firstPins[port]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Signature signature && ports.equals(signature.ports);
  }

  @Override
  public int hashCode() {
    return ports.hashCode();
  }
}
