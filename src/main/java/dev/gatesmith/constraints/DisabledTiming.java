package dev.gatesmith.constraints;

import java.util.List;
import java.util.function.UnaryOperator;

/** A pin or port that no path passes, or arcs of a leaf cell that are not timed. */
public record DisabledTiming(Point object, ArcChoice arcs) implements Directive {
  @Override
  public DisabledTiming mapPoints(UnaryOperator<Point> change) {
    return new DisabledTiming(change.apply(object), arcs);
  }

  @Override
  public void write(SdcText out) {
    arcs.writeDisabled(out, out.objects(List.of(object)));
  }
}
