package dev.gatesmith.shell;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest extends ShellTestBase {
  private static final String TOP =
      "module top(input c, input [2:0] d, output [2:0] q); hold #(3) u(c, d, q); endmodule\n";
  private static final String HOLD =
      """
      module hold #(parameter W = 1) (input c, input [W-1:0] d, output reg [W-1:0] q);
        always @(posedge c) q <= d;
      endmodule
      """;

  @Test
  void elaboratesWithParametersDefinesAndIncludes() {
    shell.write("rtl/hold.v", "`include \"hold.vh\"");
    shell.write("include/hold.vh", "`ifdef WANTED\n" + HOLD + "`endif\n");
    var run =
        shell.ok(
            """
            lappend search_path {rtl absent} include
            define_design_lib Mine -path ./mine
            analyze -f verilog -lib MINE -define {WANTED OTHER=1} hold.v
            elaborate hold -lib mine -arch verilog -param "W = 4"
            """);
    assertThat(run.output()).contains("Inferred memory devices", "q_reg", "Flip-flop");
    assertThat(run.result()).isEqualTo("1");
    assertThat(names("current_design")).isEqualTo("hold_W4");
    assertThat(shell.eval("sizeof_collection [all_registers]")).isEqualTo("4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "read_verilog {top.v, hold.v}",
        "read_verilog -rtl hold.v; read_file -rtl top.v",
        "read_verilog top.v; read_verilog hold.v; current_design top",
        "analyze top.v; elaborate top; analyze hold.v"
      })
  void parametersApplyWhateverTheOrderOfReading(String script) {
    shell.write("top.v", TOP);
    shell.write("hold.v", HOLD);
    assertThat(shell.eval(script + "; link")).isEqualTo("1");
    assertThat(names("all_registers").split(" "))
        .containsExactlyInAnyOrder("u/q_reg[0]", "u/q_reg[1]", "u/q_reg[2]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pass #(1) u(a, y);", "pass u(a, y); defparam u.INVERT = 1;"})
  void parametersThatCannotBeAppliedFailTheLink(String instance) {
    shell.write("top.v", "module top(input a, output y); " + instance + " endmodule");
    shell.write("pass.v", "module pass(a, y); input a; output y; assign y = a; endmodule");
    shell.ok("read_verilog top.v; read_verilog pass.v");
    assertThat(shell.run("current_design top; link").output()).contains("(LINK-18)");
  }

  @Test
  void aChangedParentNeverLinksToDefaultParameters() {
    shell.write("top.v", "module top(input a, output y); pass #(1) u(a, y); endmodule");
    shell.write(
        "pass.v",
        "module pass #(parameter N = 0) (input a, output y); assign y = a ^ N; endmodule");
    assertThat(shell.run("read_verilog top.v; set_dont_touch u").output()).contains("(LINK-19)");
    shell.ok("read_verilog pass.v");
    assertThat(shell.run("current_design top; link").output()).contains("(LINK-18)");
    assertThat(shell.eval("elaborate top; link")).isEqualTo("1");
  }

  @Test
  void readingReturnsTheModulesAndMakesTheFirstCurrent() {
    shell.write("both.v", HOLD + TOP);
    assertThat(shell.eval("read_verilog {both.v pair.v}")).isEqualTo("hold top stage");
    assertThat(shell.ok("list_designs").output()).contains("hold (*)\n", "stage\n");
  }

  @Test
  void aNetlistFindsAnAnalysedModule() {
    shell.write("hold.v", HOLD);
    shell.ok("analyze hold.v");
    readVerilog("module t(c, d, q); input c, d; output q; hold h(c, d, q); endmodule");
    assertThat(shell.eval("link")).isEqualTo("1");
  }

  @Test
  void elaborationKeepsADontTouchSubdesign() {
    shell.write("all.v", TOP + HOLD);
    shell.ok("analyze all.v; elaborate hold -parameters W=3; set_dont_touch [current_design]");
    assertThat(names("elaborate top; ungroup -all; get_cells")).isEqualTo("u");
  }

  @Test
  void readsAiger() {
    shell.write("and.aag", "aag 3 2 0 1 1\n2\n4\n6\n6 2 4\ni0 a\ni1 b\no0 y\n");
    assertThat(names("read_file and.aag; get_ports")).isEqualTo("a b y");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          c[4:1] = g | p & c[3:0]                 # 1
          c[4:1] = i ? c[3:0] : g                 # 1
          c[4:1] = c[3:0] + g                     # 1
          c[4:1] = g | p & c[4:1]                 # 0
          c[4:1] = c[4] ? p : g                   # 0
          c[4:1] = {g[3:1], c[2]} + p             # 0
          """)
  void checkDesignFindsLoopsBitByBit(String assignment, String result) {
    readVerilog(
        "module t(input i, input [3:0] g, p, output [4:0] c); assign c[0] = i; assign "
            + assignment
            + "; endmodule");
    var run = shell.run("check_design");
    assertThat(run.result()).isEqualTo(result);
    assertThat(run.errors()).hasSize(result.equals("1") ? 0 : 1);
  }

  @Test
  void readingAMissingModuleLateKeepsEditsToTheOthers() {
    readVerilog(
        """
    module top(input a, output y, z); late u(a, y); side v(a, z); endmodule
    module side(input a, output reg y); always @(posedge a) y <= ~y; endmodule
    """);
    shell.ok("set_dont_touch [get_cells v/y_reg]");
    readVerilog("module late(input a, output y); assign y = ~a; endmodule");
    assertThat(shell.eval("current_design top; link")).isEqualTo("1");
    assertThat(shell.eval("get_attribute [get_cells v/y_reg] dont_touch")).isEqualTo("true");
  }
}
