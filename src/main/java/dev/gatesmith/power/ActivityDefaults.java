package dev.gatesmith.power;

/**
 * The activity of a signal that nothing annotates and no known function drives.
 *
 * @param togglesPerCycle counted in cycles of the fastest clock
 */
public record ActivityDefaults(double probability, double togglesPerCycle) {}
