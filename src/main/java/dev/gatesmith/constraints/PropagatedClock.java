package dev.gatesmith.constraints;

import java.util.List;
import java.util.function.UnaryOperator;

/** A clock that takes the real delays of its network. */
public record PropagatedClock(Point.OfClock clock) implements Directive {
  @Override
  public PropagatedClock mapPoints(UnaryOperator<Point> change) {
    return new PropagatedClock((Point.OfClock) change.apply(clock));
  }

  @Override
  public void write(SdcText out) {
    out.command("set_propagated_clock", out.objects(List.of(clock)));
  }
}
