package dev.gatesmith.liberty;

/** A library's units, each as a multiple of the one used inside: ps, fF and kOhm. */
public record Units(double time, double capacitance, double resistance) {}
