package dev.gatesmith.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.Oracle;
import dev.gatesmith.diag.Severity;
import dev.gatesmith.liberty.LibCell;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HierarchyTest extends ShellTestBase {
  private static final String AWKWARD =
      """
      module top (a, b, y, z);
        input a, b;
        output [5:0] y;
        output z;
        wire t;
        mid m (.a(a), .k(1'b1), .y(y[3:0]));
        leaf l (.a(b), .through(y[4]), .twin1(t), .twin2(), .one(y[5]));
        NAND \\l/i (.A(t), .B(a), .Y(z));
      endmodule
      module mid (a, k, y);
        input a, k;
        output [3:0] y;
        wire t;
        leaf first (a, y[0], y[1], t, );
        leaf second (k, y[2], , , );
        NAND n (.A(t), .B(k), .Y(y[3]));
      endmodule
      module leaf (a, through, twin1, twin2, one);
        input a;
        output through, twin1, twin2, one;
        INV i (.A(a), .Y(twin1));
        assign through = a;
        assign twin2 = twin1;
        assign one = 1'b1;
      endmodule
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {"ungroup -all -flatten", "ungroup -all", "ungroup {m/first l}", "uniquify"})
  void restructuringKeepsTheFunction(String command) {
    readVerilog(AWKWARD);
    shell.ok(command + "; write -hierarchy -output after.v");
    Oracle.run(
        folder,
        "yosys",
        "-p",
        "read_liberty tiny.lib; read_verilog source.v; hierarchy -top top; flatten;"
            + " rename top gold; design -stash before; read_liberty tiny.lib; read_verilog after.v;"
            + " hierarchy -top top; flatten; design -copy-from before gold;"
            + " miter -equiv -flatten -make_assert gold top miter; sat -verify -prove-asserts miter");
  }

  @Test
  void ungroupingJoinsNamesWithSlashesAndKeepsThemUnique() {
    readVerilog(AWKWARD);
    assertThat(names("ungroup -all -flatten; get_cells"))
        .isEqualTo("m/first/i m/second/i m/n l/i_1 l/i");
    assertThat(names("get_nets -of {l/i_1/Y m/n/A}")).isEqualTo("t y[1]");
  }

  @Test
  void dontTouchKeepsALevelAndItsContents() {
    readVerilog(AWKWARD);
    assertThat(names("set_dont_touch m; ungroup -all -flatten; get_cells"))
        .isEqualTo("m l/i_1 l/i");
    assertThat(shell.ok("ungroup {m m/first}").warnings()).containsExactly("UNG-2", "UNG-2");
    assertThat(names("set_dont_touch m false; set_dont_touch leaf; ungroup -fl m; get_cells m/*"))
        .isEqualTo("m/first m/second m/n");
  }

  @Test
  void dontTouchOnANetSurvivesUngrouping() {
    shell.ok("read_file -f verilog pair.v; set_dont_touch [get_nets u1/y]; ungroup -all");
    assertThat(shell.eval("get_attribute [get_nets {m p}] dont_touch")).isEqualTo("true false");
  }

  @Test
  void innerNetsTakeTheirCellsName() {
    assertThat(names("read_file -f verilog pair.v; ungroup u1; get_nets -of u1/i"))
        .isEqualTo("d[0] u1/t");
  }

  @Test
  void aMacrosStubIsNotDissolved() {
    readVerilog("module t(y); output y; ram r(y); endmodule module ram(q); output q; endmodule");
    assertThat(names("ungroup -all -flatten; get_cells")).isEqualTo("r");
  }

  @Test
  void uniquifyAvoidsTakenNames() {
    readVerilog("module stage_0(a); input a; endmodule");
    shell.ok("read_file -f verilog pair.v; uniquify");
    assertThat(shell.eval("get_attribute {u1 u2} ref_name")).isEqualTo("stage_1 stage_2");
    assertThat(shell.eval("uniquify; get_attribute u1 ref_name")).isEqualTo("stage_1");
  }

  @Test
  void aDesignThatIsReadAgainIsLinkedByItsNewPorts() {
    shell.ok("read_file -f verilog pair.v; uniquify");
    readVerilog(
        "module stage_0(y, a, clk); output y; input a, clk; INV i(.A(a), .Y(y)); endmodule");
    shell.ok("current_design top");
    assertThat(names("get_nets -of u1/y")).isEqualTo("m");
    assertThat(names("get_pins u1/*")).isEqualTo("u1/y u1/a u1/clk");
  }

  @Test
  void aRemovedDesignLeavesABlackBox() {
    var run = shell.ok("read_file -f verilog pair.v; uniquify; remove_design stage_1; link");
    assertThat(run.warnings()).containsExactly("LINK-5", "UID-341");
    assertThat(run.result()).isEqualTo("0");
    assertThat(shell.eval("get_attribute {u1 u2} is_black_box")).isEqualTo("false true");
  }

  @Test
  void aChangeOfLibraryRelinksTheCells() throws IOException {
    shell.write("other.lib", read("tiny.lib").replace("area : 2", "area : 20"));
    shell.ok("read_file -f verilog pair.v; ungroup -all");
    var run = shell.ok("set target_library other.db; get_attribute g area");
    assertThat(run.result()).isEqualTo("20.0");
    assertThat(run.ids(Severity.INFORMATION)).containsExactly("UID-6");
  }

  @Test
  void theBuiltInTechnologyIsTheDefault() {
    var run = shell.ok("set target_library {}; get_object_name [get_libs]");
    assertThat(run.result()).isEqualTo("gatesmith_demo");
    assertThat(run.ids(Severity.INFORMATION)).containsExactly("UID-7");
  }

  @Test
  void directivesReachTheDatabase() {
    shell.ok("read_file -f verilog pair.v; set_dont_use tiny/N*; set_dont_touch tiny/DFF");
    shell.ok("set_fix_multiple_port_nets -outputs");
    assertThat(shell.database().dontUse()).extracting(LibCell::name).containsExactly("NAND");
    assertThat(names("get_cells u1/* -filter dont_touch")).isEqualTo("u1/x_reg[3]");
    assertThat(shell.database().current().attributes().asMap())
        .containsEntry("fix_outputs", "true")
        .containsEntry("fix_feedthroughs", "false");
  }

  @Test
  void constraintsOutliveUngroupingButNotRereading() {
    shell.ok("read_file -f verilog pair.v; create_clock -period 1 clk; ungroup -all");
    assertThat(shell.database().constraints().clocks()).hasSize(1);
    shell.ok("read_file -f verilog pair.v");
    assertThat(shell.database().constraints().clocks()).isEmpty();
  }
}
