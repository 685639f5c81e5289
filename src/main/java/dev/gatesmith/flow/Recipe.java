package dev.gatesmith.flow;

import dev.gatesmith.hdl.DesignUnit;
import dev.gatesmith.netlist.Design;
import java.util.List;

/**
 * How some designs were elaborated, kept so that they can be built again when a module that they
 * lacked is read.
 *
 * @param built the top first
 */
record Recipe(DesignUnit unit, String library, String parameters, List<Design> built) {}
