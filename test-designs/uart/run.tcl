# From any folder: gatesmith -f <this file>. The results go to ./results/uart.
set here [file dirname [info script]]
source $here/../../scripts/flow.tcl
set done [synthesise uart [lsort [glob -directory $here/rtl *.v]] $here/constraints.sdc]
exit [expr {!$done}]
