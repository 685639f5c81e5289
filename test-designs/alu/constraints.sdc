# The procedures are in scripts/constraints.tcl. The design has no registers, so its clock is virtual.
define_clock clk 1300
constrain_ports clk 0 0
