package dev.gatesmith.constraints;

import java.util.List;
import java.util.function.UnaryOperator;

/** The resistance of some nets' wires, in kOhm. */
public record NetResistance(List<Point> nets, Cases cases, float resistance) implements Annotation {
  @Override
  public NetResistance mapPoints(UnaryOperator<Point> change) {
    return on(Point.map(nets, change));
  }

  public NetResistance on(List<Point> otherNets) {
    return new NetResistance(otherNets, cases, resistance);
  }

  @Override
  public void write(SdcText out) {
    out.command(
        "set_resistance",
        SdcText.either(cases.max(), "-max", cases.min(), "-min"),
        out.resistance(resistance),
        out.objects(nets));
  }
}
