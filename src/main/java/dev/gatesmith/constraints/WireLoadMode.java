package dev.gatesmith.constraints;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** Whose wire-load model a net takes. */
public record WireLoadMode(Mode mode) implements Directive {
  /** The choices. */
  public enum Mode {
    /** The top design's. */
    TOP,
    /** That of the lowest design that holds the whole net. */
    ENCLOSED,
    /** For each piece between boundaries, that of the design that it is in. */
    SEGMENTED;

    /** As SDC spells it. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The mode that is in force. */
  public static Mode of(Constraints constraints) {
    List<WireLoadMode> all = constraints.all(WireLoadMode.class);
    return all.isEmpty() ? Mode.TOP : all.get(all.size() - 1).mode();
  }

  @Override
  public WireLoadMode mapPoints(UnaryOperator<Point> change) {
    return this;
  }

  @Override
  public void write(SdcText out) {
    out.command("set_wire_load_mode", mode.word());
  }
}
