package dev.gatesmith.constraints;

import org.jspecify.annotations.Nullable;

/**
 * An input or output delay against one clock edge, in ps.
 *
 * @param clock null for a delay against no clock
 */
public record ExternalDelay(@Nullable String clock, int clockEdge, PerCase<Float> delay) {}
