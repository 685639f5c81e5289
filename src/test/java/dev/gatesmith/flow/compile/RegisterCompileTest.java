package dev.gatesmith.flow.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.netlist.Simulator;
import dev.gatesmith.shell.TestShell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegisterCompileTest extends CompileTestBase {
  private static final String EVERY_KIND =
      """
      module top(input clk, rst, set, en, d, output reg [8:0] q);
        always @(posedge clk) q[0] <= d;
        always @(negedge clk) if (en) q[1] <= d;
        always @(posedge clk or posedge rst) if (rst) q[2] <= 0; else q[2] <= d;
        always @(posedge clk or negedge set) if (!set) q[3] <= 1; else q[3] <= d;
        always @(posedge clk or posedge rst or posedge set)
          if (rst) q[4] <= 0; else if (set) q[4] <= 1; else q[4] <= d;
        always @(posedge clk or posedge rst or posedge set)
          if (set) q[5] <= 1; else if (rst) q[5] <= 0; else q[5] <= d;
        always @* if (en) q[6] = d;
        always @* if (!en) q[7] = d;
        always @* if (rst) q[8] = 0; else if (clk) q[8] = d;
      endmodule
      """;

  private static final String RESET_AND_SET =
      """
      module top(input clk, rst, d, output reg a, b);
        always @(posedge clk or posedge rst) if (rst) {a, b} <= 2'b01; else {a, b} <= {d, a};
      endmodule
      """;

  private static final String LATCH =
      """
      cell (lat) { area : 4; latch (S, SN) { enable : "G"; data_in : "D"; }
        pin (D, G) { direction : input; } pin (Q) { direction : output; function : "S"; } }
      """;

  private static String flipFlop(String group, String inputs, String function) {
    return """
        cell (flop) { area : 5; ff (S, SN) { clocked_on : "CK"; %s }
          pin (D, CK%s) { direction : input; } pin (Q) { direction : output; function : "%s"; } }
        """
        .formatted(group, inputs, function);
  }

  @Test
  void everyKindOfRegisterMapsToItsOwnCell() {
    read(EVERY_KIND);
    shell.ok("compile");
    assertSameBehaviour();
    assertThat(references())
        .contains("DFF_X1", "DFFN_X1", "DFFR_X1", "DFFS_X1", "DFFRS_X1", "LATCH_X1", "LATCHN_X1");
    assertThat(registers()).contains("q_reg[0]", "q_reg[8]");
  }

  @ParameterizedTest(name = "next {0}, output {1}, clash {2} {3}")
  @CsvSource({
    "D, S, L, H",
    "D, S, H, L",
    "D, SN, L, L",
    "D, SN, H, H",
    "D, S, X, X",
    "!D, S, L, H",
    "!D, S, H, L",
    "!D, SN, L, L",
    "!D, !S, L, H"
  })
  void pitfall13And29ClearAndPresetWorkOnAnyFlipFlop(
      String next, String output, String state, String inverted) {
    String group =
        "next_state : \"%s\"; clear : \"!R\"; preset : \"P\";".formatted(next)
            + " clear_preset_var1 : %s; clear_preset_var2 : %s;".formatted(state, inverted);
    useLibrary(flipFlop(group, ", R, P", output) + LATCH);
    read(EVERY_KIND);
    shell.ok("compile");
    assertSameBehaviour();
  }

  @ParameterizedTest
  @ValueSource(strings = {"D", "!D", "(D !E) + (T E)", "(D E) + (S !E)"})
  void aResetFlipFlopAlsoServesForSet(String next) {
    useLibrary(flipFlop("next_state : \"%s\"; clear : \"R\";".formatted(next), ", R, E, T", "S"));
    read(RESET_AND_SET);
    shell.ok("compile");
    assertSameBehaviour();
  }

  @Test
  void aLibraryWithoutASuitableFlipFlopIsOneLocatedError() {
    useLibrary(flipFlop("next_state : \"D\";", "", "S"));
    read(RESET_AND_SET);
    TestShell.Run run = shell.run("compile");
    assertThat(run.errors()).containsExactly("OPT-103");
    assertThat(run.output()).contains("top.v:2", "asynchronous reset or set");
    assertThat(run.result()).isEqualTo("0");
    assertThat(current().top()).isSameAs(source.top());
  }

  @Test
  void pitfall15ASynchronousResetOutranksTheEnableAfterMapping() {
    read(
        """
        module top(input clk, rst, en, input [3:0] d, output reg [3:0] q);
          always @(posedge clk) if (rst) q <= 4'd9; else if (en) q <= d;
        endmodule
        """);
    shell.ok("compile");
    var gates = new Simulator(current()).set("rst", 0).set("en", 1).set("d", 6).tick("clk");
    assertThat(gates.get("q")).isEqualTo(6);
    assertThat(gates.set("en", 0).set("rst", 1).tick("clk").get("q")).isEqualTo(9);
  }

  @Test
  void constantDuplicateAndUnusedRegistersGo() {
    read(
        """
        module top(input clk, rst, en, d, output y, output reg a, b, zero, one, follows);
          reg unused, feedsUnused;
          always @(posedge clk) begin
            if (en) begin a <= d; b <= d; end
            if (rst) zero <= 0;
            one <= 1;
            follows <= one;
            feedsUnused <= d;
            unused <= feedsUnused ^ unused;
          end
          assign y = a ^ b;
        endmodule
        """);
    shell.ok("compile");
    assertThat(registers()).containsExactly("a_reg");
    assertSameBehaviour();
  }

  @Test
  void pitfall16RegistersMergeAndFoldOnlyWhereInitialAndResetValuesAllow() {
    read(
        """
        module top(input clk, rst, d, output reg a = 0, b = 1, ready = 0, busy = 1, output reg c, e, f);
          always @(posedge clk) begin a <= d; b <= d; ready <= 1; busy <= 0; end
          always @(posedge clk or posedge rst) if (rst) {c, e, f} <= 3'b011; else {c, e, f} <= {d, d, 1'b0};
        endmodule
        """);
    shell.ok("compile");
    assertThat(registers())
        .containsExactlyInAnyOrder(
            "a_reg", "b_reg", "ready_reg", "busy_reg", "c_reg", "e_reg", "f_reg");
  }

  @Test
  void aDontTouchRegisterIsMappedButNotMerged() {
    read(
        "module top(input clk, d, output reg a, b); always @(posedge clk) {a, b} <= {d, d}; endmodule");
    shell.ok("set_dont_touch [get_cells b_reg]; compile");
    assertThat(registers()).containsExactlyInAnyOrder("a_reg", "b_reg");
    assertSameBehaviour();
  }

  @Test
  void aNetlistOfAnotherLibraryIsMappedAfresh() {
    useLibrary(flipFlop("next_state : \"!D\"; clear : \"R\";", ", R", "S"));
    read(RESET_AND_SET);
    shell.ok("compile; set_dont_use [get_lib_cells */*]");
    shell.ok("set target_library " + Path.of("tech/gatesmith_demo.lib").toAbsolutePath());
    shell.ok("compile");
    assertThat(references()).doesNotContain("flop", "inv");
    assertSameBehaviour();
  }

  @ParameterizedTest
  @CsvSource({"L, L", "L, H", "H, L", "H, H"})
  void aSetAndResetFlipFlopOfAnotherLibraryKeepsItsClashValues(String first, String second) {
    useLibrary(
        """
        cell (flop) { area : 5;
          ff (V, VN) { clocked_on : "CK"; next_state : "D"; clear : "R"; preset : "S";
            clear_preset_var1 : %s; clear_preset_var2 : %s; }
          pin (D, CK, R, S) { direction : input; } pin (Q) { direction : output; function : "V"; }
          pin (QN) { direction : output; function : "VN"; } }
        """
            .formatted(first, second));
    read(
        """
        module top(input clk, d, r, s, output q, qn);
          flop f(.CK(clk), .D(d), .R(r), .S(s), .Q(q), .QN(qn));
        endmodule
        """);
    shell.ok("set target_library " + Path.of("tech/gatesmith_demo.lib").toAbsolutePath());
    shell.ok("compile");
    assertThat(references()).doesNotContain("flop");
    assertSameBehaviour();
  }
}
