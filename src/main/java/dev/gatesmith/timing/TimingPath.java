package dev.gatesmith.timing;

import java.util.List;

/**
 * One path through a netlist: every pin from its start to its end.
 *
 * @param startDelay the input delay, or the time given to a path that starts at a latch's data pin,
 *     in ps
 */
public record TimingPath(Start start, double startDelay, List<Point> points, PathEnd end) {
  /** What launches a path. */
  public enum Start {
    INPUT_PORT,
    FLIP_FLOP,
    LATCH,
    /** The clock itself is the data. */
    CLOCK_SOURCE
  }

  /** A pin on a path, with its times in ps and its net's load in fF. */
  public record Point(int pin, int edge, double arrival, float transition, float load) {}

  public Point first() {
    return points.get(0);
  }
}
