package dev.gatesmith.shell;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The layouts follow dc_shell's; the numbers are worked by hand from tiny.lib and pair.v. */
class ReportLayoutTest extends ShellTestBase {
  private String report(String command) {
    shell.ok("read_file -format verilog pair.v");
    return shell.ok(command).output();
  }

  @Test
  void area() {
    assertThat(report("report_area -hierarchy"))
        .containsPattern(
            "(?m)^ \n\\*{40}\nReport : area\nDesign : top\nVersion: .+\n"
                + "Date   : \\w{3} \\w{3} [ \\d]\\d \\d\\d:\\d\\d:\\d\\d \\d{4}\n\\*{40}\n")
        .contains("Library(s) Used:\n\n    tiny (File: ")
        .contains(
            """
            Number of ports:                           10
            Number of nets:                            15
            Number of cells:                            8
            Number of combinational cells:              4
            Number of sequential cells:                 2
            Number of macros/black boxes:               0
            Number of buf/inv:                          3
            Number of references:                       3

            Combinational area:                  5.000000
            Buf/Inv area:                        3.000000
            Noncombinational area:              10.000000
            Macro/Black Box area:                0.000000
            Net Interconnect area:      undefined  (No wire load specified)

            Total cell area:                    15.000000
            Total area:                 undefined
            """,
            """
                               Global cell area    Local cell area
                               ------------------  ---------------------------
            Hierarchical cell  Absolute   Percent  Combi-    Noncombi-  Black-
                               Total      Total    national  national   boxes   Design
            -----------------  ---------  -------  --------  ---------  ------  ------
            top                  15.0000    100.0    3.0000     0.0000  0.0000  top
            u1                    6.0000     40.0    1.0000     5.0000  0.0000  stage
            u2                    6.0000     40.0    1.0000     5.0000  0.0000  stage
            -----------------  ---------  -------  --------  ---------  ------  ------
            Total                                    5.0000    10.0000  0.0000
            """);
  }

  @Test
  void references() {
    assertThat(report("report_reference -hierarchy"))
        .contains(
            """
            Reference          Library       Unit Area   Count    Total Area   Attributes
            -----------------------------------------------------------------------------
            INV                tiny           1.000000       1      1.000000
            NAND               tiny           2.000000       1      2.000000
            stage                             6.000000       2     12.000000  h, n
            -----------------------------------------------------------------------------
            Total 3 references                                     15.000000
            """,
            "DFF                tiny           5.000000       1      5.000000  n\n");
  }

  @Test
  void cells() {
    assertThat(report("report_cell {g u1/x*}"))
        .contains(
            """
            Cell                      Reference       Library             Area  Attributes
            --------------------------------------------------------------------------------
            g                         NAND            tiny            2.000000
            u1/x_reg[3]               DFF             tiny            5.000000  n
            --------------------------------------------------------------------------------
            Total 2 cells                                               7.000000
            """);
  }

  @Test
  void aLongNameSplitsItsRowUnlessToldNotTo() {
    String name = "a_name_that_overflows_its_column";
    readVerilog("module t(a, y); input a; output y; INV " + name + "(a, y); endmodule");
    assertThat(shell.ok("report_cell").output()).contains(name + "\n" + " ".repeat(26) + "INV ");
    assertThat(shell.ok("report_cell -nosplit").output()).contains(name + " INV ");
  }

  @Test
  void checkDesign() {
    readVerilog("module t(a, b); input a, b; endmodule");
    assertThat(shell.ok("check_design").output())
        .contains(
            "check_design summary:\nVersion: ",
            """
                               Name                                            Total
            --------------------------------------------------------------------------------
            Inputs/Outputs                                                      2
                Unconnected ports (LINT-28)                                     2
            """,
            "Warning: In design 't', port 'b' is not connected to any nets. (LINT-28)");
  }
}
