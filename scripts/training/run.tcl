# The launcher runs this after each build and archives the classes that it loads, so that later runs
# start faster. It should touch whatever a typical run does, and take only seconds.
set here [file dirname [info script]]
lappend search_path $here [file join $here .. .. tech]
set target_library gatesmith_demo.lib
set link_library "* $target_library"

define_design_lib work -path ./work
analyze -format verilog -define {STEP=3} {sample.v}
elaborate sample -parameters {WIDTH=6}
link
check_design
uniquify
ungroup -all -flatten

create_clock -name clock -period 0.6 [get_ports clock]
set inputs [remove_from_collection [all_inputs] [get_ports clock]]
get_object_name [get_cells -hierarchical -filter is_sequential]
set_input_delay 0.05 -clock clock $inputs
set_output_delay 0.05 -clock clock [all_outputs]
set_driving_cell -lib_cell BUF_X2 $inputs
set_load [expr {2 * [load_of gatesmith_demo/INV_X1/A]}] [all_outputs]
set_max_area 0
set_fix_multiple_port_nets -all -buffer_constants
compile

report_timing
report_qor > qor.txt
redirect area.txt { report_area -hierarchy; report_reference; report_constraint -all_violators }
foreach_in_collection path [get_timing_paths] {
  puts [format "%.3f" [get_attribute $path slack]]
}
write -format verilog -hierarchy -output gates.v

remove_design -all
read_verilog gates.v
link

set file [open and.aag w]
puts $file "aag 3 2 0 1 1\n2\n4\n6\n6 2 4"
close $file
read_file -format aiger and.aag
compile -no_design_rule
exit
