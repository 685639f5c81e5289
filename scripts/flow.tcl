# A reusable flow from Verilog to a timed netlist:
#
#   source flow.tcl
#   synthesise cpu [glob rtl/*.v] constraints.sdc -map_effort high
#
# GATESMITH_LIBRARY in the environment names the Liberty files, separated by colons.
# Without it, target_library stays as it is; if that is empty, the built-in technology is used.

source [file join [file dirname [info script]] constraints.tcl]

# Writes the netlist and the reports to results/<top>. Further arguments go to compile.
# Returns 1, or 0 if a step failed.
proc synthesise {top sources constraints args} {
    use_library_from_environment
    if {![analyze -format verilog $sources] || ![elaborate $top] || ![link]} {
        return 0
    }
    if {![read_sdc $constraints]} {
        return 0
    }
    set_max_area 0
    set_fix_multiple_port_nets -all [all_designs]
    if {![eval compile $args]} {
        return 0
    }
    return [write_results [file join results $top] $top]
}

proc use_library_from_environment {} {
    global env target_library link_library
    if {[info exists env(GATESMITH_LIBRARY)]} {
        set target_library [split $env(GATESMITH_LIBRARY) :]
        set link_library [concat * $target_library]
    }
}

proc write_results {folder top} {
    file mkdir $folder
    redirect -tee $folder/timing.rpt {report_timing -significant_digits 3}
    redirect -tee $folder/qor.rpt {report_qor}
    redirect $folder/area.rpt {report_area}
    redirect $folder/cells.rpt {report_reference}
    redirect $folder/violations.rpt {report_constraint -all_violators}
    if {![write -format verilog -hierarchy -output $folder/$top.v]} {
        return 0
    }
    echo "The netlist and the reports are in $folder."
    return 1
}
