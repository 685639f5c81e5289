package dev.gatesmith.timing;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.FlatNetlist;

/**
 * How the clock meets the start of a path.
 *
 * @param isClockPin false at a port, and at the data pin of a latch that borrows
 * @param clockEdge the edge at the register's clock pin, or else the clock's own
 */
public record PathStart(boolean isClockPin, int clockEdge) {
  public static PathStart of(FlatNetlist flat, TimingPath path) {
    TimingPath.Point first = path.first();
    ClockEvent launch = path.end().launch();
    if (path.start() == TimingPath.Start.FLIP_FLOP) {
      return new PathStart(true, first.edge());
    }
    if (path.start() == TimingPath.Start.LATCH) {
      for (TimingArc arc : RegisterClocks.arcs(flat, flat.cell(first.pin()))) {
        boolean rising = arc.kind() == TimingArc.Kind.RISING_EDGE;
        if (rising || arc.kind() == TimingArc.Kind.FALLING_EDGE) {
          return new PathStart(
              arc.from() == flat.pinIndex(first.pin()), rising ? Edge.RISE : Edge.FALL);
        }
      }
    }
    return new PathStart(false, launch == null ? first.edge() : launch.edge());
  }
}
