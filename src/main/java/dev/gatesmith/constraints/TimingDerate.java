package dev.gatesmith.constraints;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A factor on one kind of delay: in a cell, in a library cell or, if neither is given, everywhere.
 *
 * @param cases late delays are those of the longest paths, and early ones those of the shortest
 * @param libCell as {@code library/cell}, or empty
 */
public record TimingDerate(
    float factor,
    Kind kind,
    Cases cases,
    boolean onClocks,
    boolean onData,
    @Nullable Point cell,
    String libCell)
    implements Directive {
  /** What is multiplied. */
  public enum Kind {
    CELL_DELAY,
    NET_DELAY,
    CELL_CHECK;

    /** The option that picks it. */
    public String flag() {
      return "-" + name().toLowerCase(Locale.ROOT);
    }
  }

  @Override
  public TimingDerate mapPoints(UnaryOperator<Point> change) {
    return cell == null
        ? this
        : new TimingDerate(factor, kind, cases, onClocks, onData, change.apply(cell), libCell);
  }

  @Override
  public void write(SdcText out) {
    String ofLibrary = libCell.isEmpty() ? "" : "[get_lib_cells " + out.word(libCell) + "]";
    for (Analysis analysis : Analysis.values()) {
      if (analysis == Analysis.MAX ? cases.max() : cases.min()) {
        out.command(
            "set_timing_derate",
            analysis == Analysis.MAX ? "-late" : "-early",
            kind.flag(),
            SdcText.either(onClocks, "-clock", onData, "-data"),
            SdcText.either(cases.rise(), "-rise", cases.fall(), "-fall"),
            out.number(factor),
            cell == null ? ofLibrary : out.objects(List.of(cell)));
      }
    }
  }
}
