package dev.gatesmith.constraints;

import dev.gatesmith.liberty.Library;
import java.util.function.UnaryOperator;

/** The {@code wire_load_selection} group of a library that picks models by area. */
public record WireLoadSelection(Library library, String group, boolean max, boolean min)
    implements Directive {
  @Override
  public WireLoadSelection mapPoints(UnaryOperator<Point> change) {
    return this;
  }

  @Override
  public void write(SdcText out) {
    out.command(
        "set_wire_load_selection_group",
        "-library " + out.word(library.name()),
        SdcText.either(max, "-max", min, "-min"),
        out.word(group));
  }
}
