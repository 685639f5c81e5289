package dev.gatesmith.constraints;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** A pin or port that timing takes to be constant, or to switch one way only. */
public record CaseAnalysis(Terminal pin, Level level) implements Directive {
  /** What the pin does. */
  public enum Level {
    ZERO,
    ONE,
    RISING,
    FALLING;

    /** As SDC spells it. */
    public String word() {
      return this == ZERO ? "0" : this == ONE ? "1" : name().toLowerCase(Locale.ROOT);
    }
  }

  @Override
  public CaseAnalysis mapPoints(UnaryOperator<Point> change) {
    return new CaseAnalysis((Terminal) change.apply(pin), level);
  }

  @Override
  public void write(SdcText out) {
    out.command("set_case_analysis", level.word(), out.objects(List.of(pin)));
  }
}
