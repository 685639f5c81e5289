package dev.gatesmith.shell;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryTest extends ShellTestBase {
  @BeforeEach
  void readDesign() {
    shell.ok("read_file -format verilog pair.v");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          get_ports                                          # clk d[1] d[0] q
          get_ports d                                        # d[1] d[0]
          get_ports d[*]                                     # d[1] d[0]
          get_ports [list q [get_ports clk] {d[0] q}]        # q clk d[0]
          get_ports -filter {@direction == out}              # q
          get_ports -of_objects [get_nets q]                 # q
          get_cells *                                        # u1 u2 g h
          get_cells u?/x*                                    # u1/x_reg[3] u2/x_reg[3]
          get_cells -hier i                                  # u1/i u2/i
          get_cells -hier -filter is_sequential              # u1/x_reg[3] u2/x_reg[3]
          get_cells -filter {!is_hierarchical and area > 1}  # g
          get_cells -filter {(ref_name=~N* || name=="h") && defined(area)} # g h
          get_cells -of [get_nets p]                         # g h
          get_pins g/*                                       # g/A g/B g/Y
          get_pins -hier */CK                                # u1/x_reg[3]/CK u2/x_reg[3]/CK
          get_pins -of u1 -filter pin_direction==in          # u1/clk u1/a
          get_pins -of [get_nets m]                          # u1/y g/A
          get_pins -leaf -of [get_nets u1/y]                 # u1/x_reg[3]/Q g/A
          get_nets u1/t                                      # u1/t
          get_nets -of {g/Y d[1]}                            # p d[1]
          get_designs                                        # top stage
          get_designs -hier                                  # stage
          get_libs                                           # tiny
          get_lib_cells tiny.db:tiny/*N*                     # tiny/INV tiny/NAND
          get_lib_cells -of g                                # tiny/NAND
          get_lib_pins */INV/*                               # tiny/INV/A tiny/INV/Y
          get_lib_pins -of [get_pins g/B]                    # tiny/NAND/B
          get_ports -regexp {d.[01]{1}. c.}                  # d[1] d[0]
          get_ports -regexp {d\\[1\\]}                       # d[1]
          get_ports -nocase {CL? D}                          # clk d[1] d[0]
          get_cells -regexp {u[12]/i}                        # u1/i u2/i
          get_cells -hier -regexp -nocase X_.*               # u1/x_reg[3] u2/x_reg[3]
          get_pins -regexp g/(A|Y)                           # g/A g/Y
          get_lib_cells -nocase */inv                        # tiny/INV
          all_connected [get_nets q]                         # q h/Y
          all_connected -leaf m                              # g/A u1/x_reg[3]/Q
          all_connected g/Y                                  # p
          ungroup -all -start_level 2; get_cells u*          # u1 u2
          ungroup -all -start_level 1; get_cells *i          # u1/i u2/i
          find port clk                                      # clk
          all_outputs                                        # q
          all_designs                                        # stage top
          all_registers                                      # u1/x_reg[3] u2/x_reg[3]
          all_registers -data_pins                           # u1/x_reg[3]/D u2/x_reg[3]/D
          remove_from_collection [all_inputs] clk            # d[1] d[0]
          remove_from_collection [all_inputs] [get_nets clk] # clk d[1] d[0]
          remove_from_collection -intersect [all_inputs] d   # d[1] d[0]
          add_to_collection [all_outputs] clk                # q clk
          add_to_collection -unique [all_outputs] q          # q
          index_collection [all_inputs] 1                    # d[1]
          create_clock -period 1 clk; all_inputs -no_clocks  # d[1] d[0]
          """)
  void finds(String query, String expected) {
    assertThat(names(query)).isEqualTo(expected);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sizeof_collection [all_inputs]              | 3
          sizeof_collection [all_registers -level]    | 0
          get_object_name [get_ports {d[0]}]          | d[0]
          get_object_name [all_inputs]                | clk {d[1]} {d[0]}
          get_attribute {g h} ref_name                | NAND INV
          get_attribute u1 area                       | 6.0
          get_attribute [current_design] area         | 15.0
          get_attribute tiny/DFF area                 | 5.0
          get_attribute [get_pins g/A] object_class   | pin
          load_of tiny/DFF/CK                         | 0.004
          set current_design stage; llength [get_object_name [get_cells]] | 2
          append_to_collection c [all_outputs]; append_to_collection c clk; sizeof_collection $c | 2
          """)
  void yields(String script, String result) {
    assertThat(shell.eval(script)).isEqualTo(result);
  }

  @Test
  void noMatchWarnsAndGivesTheEmptyString() {
    var run = shell.ok("get_ports nothing");
    assertThat(run.warnings()).containsExactly("UID-95");
    assertThat(run.result()).isEmpty();
    assertThat(shell.ok("get_ports -quiet nothing").output()).isEmpty();
  }

  @Test
  void loopsNestBreakAndSurviveAChangeOfDesign() {
    String script =
        """
        foreach_in_collection cell [get_cells] {
          current_design stage
          if {[get_attribute $cell is_hierarchical]} continue
          foreach_in_collection port [get_ports] { lappend seen [get_object_name $port]; break }
          lappend seen [get_attribute $cell ref_name]
        }
        set seen
        """;
    assertThat(shell.eval(script)).isEqualTo("clk NAND clk INV");
  }

  @Test
  void aCellIsStillFoundAfterUngrouping() {
    assertThat(shell.eval("set c [get_cells u2/i]; ungroup -all; get_attribute $c ref_name"))
        .isEqualTo("INV");
  }

  @Test
  void aScalarWithBracketsIsNotABusBit() {
    readVerilog("module m(foo, \\foo[7] ); input [7:6] foo; output \\foo[7] ; endmodule");
    assertThat(shell.eval("get_attribute [get_ports foo] direction")).isEqualTo("in in");
    assertThat(shell.eval("get_attribute [get_ports {foo[*]}] direction")).isEqualTo("in in");
    assertThat(shell.eval("get_attribute [get_ports {foo[7]}] direction")).isEqualTo("in");
    assertThat(shell.eval("get_attribute [get_ports {foo\\[7\\]}] direction")).isEqualTo("out");
    assertThat(shell.eval("get_attribute [get_object_name [get_ports]] direction"))
        .isEqualTo("in in out");
  }
}
