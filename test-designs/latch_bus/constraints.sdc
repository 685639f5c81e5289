# The procedures are in scripts/constraints.tcl.
define_clock clk 1200 clk
constrain_ports clk 0.1 0.1 -ideal rst_n
