package dev.gatesmith.timing;

import dev.gatesmith.constraints.Clock;

/**
 * The clock edge that starts or ends a path, in ps.
 *
 * @param edge the edge at the clock's source
 * @param isPropagated whether the latency holds the real delay of the clock's network
 */
public record ClockEvent(Clock clock, int edge, double time, float latency, boolean isPropagated) {
  public ClockEvent(Clock clock, int edge, double time, float latency) {
    this(clock, edge, time, latency, false);
  }

  public double arrival() {
    return time + latency;
  }

  ClockEvent withLatency(float changed) {
    return new ClockEvent(clock, edge, time, changed, isPropagated);
  }
}
