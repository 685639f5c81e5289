# Constraint procedures that work on any library: they take times in picoseconds, and find the
# cells that they need by shape. For example:
#
#   define_clock clk 800 clk
#   constrain_ports clk 0.2 0.2 -ideal rst_n

# A time in picoseconds, in the library's unit.
proc picoseconds {time} {
    set unit [get_attribute -quiet [index_collection [get_libs] 0] time_unit]
    if {![regexp -nocase {([0-9.]+) *([fpnu])s} $unit -> count prefix]} {
        set count 1
        set prefix n
    }
    set size [string map -nocase {f 1e-3 p 1.0 n 1e3 u 1e6} $prefix]
    return [expr {$time / ($count * $size)}]
}

# Creates a clock on some ports or, with none, a virtual one.
# GATESMITH_PERIOD in the environment replaces the period, to suit a slower or faster library.
proc define_clock {name period_ps {ports {}}} {
    global env
    if {[info exists env(GATESMITH_PERIOD)]} {
        set period_ps $env(GATESMITH_PERIOD)
    }
    if {$ports eq {}} {
        return [create_clock -name $name -period [picoseconds $period_ps]]
    }
    return [create_clock -name $name -period [picoseconds $period_ps] [get_ports $ports]]
}

# The smallest usable inverter or buffer, and of those the strongest.
# Returns its name and its input capacitance.
proc standard_driver {} {
    set candidates {}
    set usable "number_of_pins == 2 && is_combinational == true && dont_use == false && area > 0"
    foreach_in_collection cell [get_lib_cells -filter $usable */*] {
        set input [get_lib_pins -quiet -of_objects $cell -filter "direction == in"]
        set output [get_lib_pins -quiet -of_objects $cell -filter "direction == out"]
        if {[sizeof_collection $input] == 1 && [sizeof_collection $output] == 1} {
            set limit [get_attribute -quiet $output max_capacitance]
            lappend candidates [list [get_attribute $cell name] [get_attribute $input capacitance] \
                [get_attribute $cell area] [expr {$limit eq {} ? 0 : $limit}]]
        }
    }
    if {$candidates eq {}} {
        error "The library has no inverter or buffer to drive the inputs with."
    }
    set strongest_first [lsort -real -decreasing -index 3 $candidates]
    return [lrange [lindex [lsort -real -index 2 $strongest_first] 0] 0 1]
}

# Surrounds the design with logic like its own. The two shares are the parts of the clock period
# that are used up before the inputs and after the outputs. Each input has the standard driver,
# and each output feeds four of them.
#
#   -ideal ports   Inputs that get no driver, such as a reset whose tree is built later
proc constrain_ports {clock input_share output_share args} {
    array set options {-ideal {}}
    foreach {option value} $args {
        if {![info exists options($option)]} {
            error "constrain_ports has no option $option."
        }
        set options($option) $value
    }
    set period [get_attribute [get_clocks $clock] period]
    set inputs [all_inputs -no_clocks]
    set_input_delay [expr {$period * $input_share}] -clock $clock $inputs
    set_output_delay [expr {$period * $output_share}] -clock $clock [all_outputs]

    foreach {driver capacitance} [standard_driver] break
    set driven [remove_from_collection $inputs $options(-ideal)]
    if {[sizeof_collection $driven] > 0} {
        set_driving_cell -no_design_rule -lib_cell $driver $driven
    }
    return [set_load [expr {4 * $capacitance}] [all_outputs]]
}
