package dev.gatesmith.constraints;

import dev.gatesmith.liberty.Edge;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A setup or hold time, in ps, of one data pin against another.
 *
 * @param fromEdge the edge of the reference that is checked against
 * @param cases setup is max and hold is min; the edges are those of {@code to}
 */
public record DataCheck(Terminal from, int fromEdge, Terminal to, Cases cases, float margin)
    implements Directive {
  @Override
  public DataCheck mapPoints(UnaryOperator<Point> change) {
    return new DataCheck(
        (Terminal) change.apply(from), fromEdge, (Terminal) change.apply(to), cases, margin);
  }

  @Override
  public void write(SdcText out) {
    out.command(
        "set_data_check",
        new PathPoints(List.of(from), fromEdge == Edge.RISE, fromEdge == Edge.FALL)
            .option("from", out),
        new PathPoints(List.of(to), cases.rise(), cases.fall()).option("to", out),
        SdcText.either(cases.max(), "-setup", cases.min(), "-hold"),
        out.time(margin));
  }
}
