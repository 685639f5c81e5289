package dev.gatesmith.timing;

import dev.gatesmith.constraints.Clock;

/**
 * The clock edge that starts or ends a path, in ps.
 *
 * @param edge the edge at the clock's source
 */
public record ClockEvent(Clock clock, int edge, double time, float latency) {
  public double arrival() {
    return time + latency;
  }
}
