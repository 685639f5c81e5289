package dev.gatesmith.constraints;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The capacitance of some nets' wires, in fF.
 *
 * @param includesPins whether the pins' capacitance must first be taken off it
 */
public record NetLoad(List<Point> nets, Cases cases, float capacitance, boolean includesPins)
    implements Annotation {
  @Override
  public NetLoad mapPoints(UnaryOperator<Point> change) {
    return on(Point.map(nets, change));
  }

  public NetLoad on(List<Point> otherNets) {
    return new NetLoad(otherNets, cases, capacitance, includesPins);
  }

  @Override
  public void write(SdcText out) {
    out.command(
        "set_load",
        SdcText.either(cases.max(), "-max", cases.min(), "-min"),
        includesPins ? "-subtract_pin_load" : "",
        out.capacitance(capacitance),
        out.objects(nets));
  }
}
