package dev.gatesmith.hdl;

import dev.gatesmith.netlist.Design;
import java.util.List;

/**
 * What elaborating a design unit gave.
 *
 * @param designs the top first, then every subdesign that was built
 */
public record Elaboration(List<Design> designs, List<InferredProcess> inferred) {}
