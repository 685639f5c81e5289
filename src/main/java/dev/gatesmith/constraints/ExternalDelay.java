package dev.gatesmith.constraints;

import org.jspecify.annotations.Nullable;

/**
 * An input or output delay against one clock edge, in ps.
 *
 * @param clock null for a delay against no clock
 * @param includesSourceLatency whether the clock's source latency is already in the delay
 */
public record ExternalDelay(
    @Nullable String clock,
    int clockEdge,
    PerCase<Float> delay,
    boolean includesSourceLatency,
    boolean includesNetworkLatency) {
  /** A delay to which the clock's latency adds. */
  public ExternalDelay(@Nullable String clock, int clockEdge, PerCase<Float> delay) {
    this(clock, clockEdge, delay, false, false);
  }

  public ExternalDelay withDelay(PerCase<Float> changed) {
    return new ExternalDelay(
        clock, clockEdge, changed, includesSourceLatency, includesNetworkLatency);
  }

  /** The same delay, with other latencies included. */
  public ExternalDelay including(boolean sourceLatency, boolean networkLatency) {
    return new ExternalDelay(clock, clockEdge, delay, sourceLatency, networkLatency);
  }
}
