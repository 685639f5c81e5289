package dev.gatesmith.constraints;

import java.util.function.UnaryOperator;

/**
 * How much less late than the worst of its group an endpoint may be and still be worked on, in ps.
 */
public record CriticalRange(float range) implements Directive {
  @Override
  public CriticalRange mapPoints(UnaryOperator<Point> change) {
    return this;
  }

  @Override
  public void write(SdcText out) {
    out.shellCommand("set_critical_range", out.time(range), "[current_design]");
  }
}
