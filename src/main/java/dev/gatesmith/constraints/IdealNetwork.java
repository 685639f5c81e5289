package dev.gatesmith.constraints;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Pins, ports or nets from which signals take no time and obey no design rule.
 *
 * @param propagates whether that goes on through gates whose inputs are all ideal
 */
public record IdealNetwork(List<Point> sources, boolean propagates) implements Directive {
  @Override
  public IdealNetwork mapPoints(UnaryOperator<Point> change) {
    return new IdealNetwork(Point.map(sources, change), propagates);
  }

  @Override
  public void write(SdcText out) {
    out.command("set_ideal_network", propagates ? "" : "-no_propagate", out.objects(sources));
  }
}
