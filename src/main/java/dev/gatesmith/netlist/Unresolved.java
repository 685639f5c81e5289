package dev.gatesmith.netlist;

import dev.gatesmith.liberty.Signature;

/**
 * A reference that is not linked yet, or a black box. Its signature has one {@code INOUT} port for
 * each connection as it was written.
 *
 * @param byPosition whether the connections were written without names
 */
public record Unresolved(String referenceName, Signature signature, boolean byPosition)
    implements CellType {}
