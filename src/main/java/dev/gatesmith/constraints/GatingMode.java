package dev.gatesmith.constraints;

import java.util.List;
import java.util.function.UnaryOperator;

/** Overrides what is inferred about the clock-gating checks of a gate or of one of its pins. */
public record GatingMode(Point subject, Mode mode) implements Directive {
  /** While the clock is at which level the enable must be steady, if at all. */
  public enum Mode {
    HIGH,
    LOW,
    DISABLED
  }

  @Override
  public GatingMode mapPoints(UnaryOperator<Point> change) {
    return new GatingMode(change.apply(subject), mode);
  }

  @Override
  public void write(SdcText out) {
    String objects = out.objects(List.of(subject));
    if (mode == Mode.DISABLED) {
      out.command("set_disable_clock_gating_check", objects);
    } else {
      out.command("set_clock_gating_check", mode == Mode.HIGH ? "-high" : "-low", objects);
    }
  }
}
