package dev.gatesmith.netlist;

import dev.gatesmith.liberty.Signature;

/** Another design, found by name. The signature is that design's. */
public record Subdesign(String referenceName, Signature signature) implements CellType {}
