package dev.gatesmith.constraints;

import java.util.function.UnaryOperator;

/**
 * A pin or some arcs that are not timed in any instance of a library cell.
 *
 * @param cell as {@code library/cell}
 * @param pin empty if the arcs are meant
 */
public record DisabledLibraryTiming(String cell, String pin, ArcChoice arcs) implements Directive {
  @Override
  public DisabledLibraryTiming mapPoints(UnaryOperator<Point> change) {
    return this;
  }

  @Override
  public void write(SdcText out) {
    arcs.writeDisabled(
        out,
        pin.isEmpty()
            ? "[get_lib_cells " + out.word(cell) + "]"
            : "[get_lib_pins " + out.word(cell + "/" + pin) + "]");
  }
}
