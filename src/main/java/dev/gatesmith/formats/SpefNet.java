package dev.gatesmith.formats;

import dev.gatesmith.diag.Place;
import java.util.List;

/**
 * One net of a SPEF file, in fF, kOhm and ps. Its nodes are numbered from 0.
 *
 * @param capacitance in all
 * @param nodeCapacitances to ground, with those to other nets added
 */
public record SpefNet(
    String name,
    Place place,
    float capacitance,
    List<Pin> pins,
    float[] nodeCapacitances,
    List<Resistor> resistors) {
  /**
   * A pin or a port on the net.
   *
   * @param delay from the driver, as a reduced net gives it; else 0
   */
  public record Pin(PinPath path, int node, float delay, Place place) {}

  /** A resistor between two nodes. */
  public record Resistor(int first, int second, float resistance) {}
}
