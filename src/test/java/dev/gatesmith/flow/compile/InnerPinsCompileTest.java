package dev.gatesmith.flow.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Ungrouper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pins inside the hierarchy that carry a clock, or that signals cross in both directions. */
class InnerPinsCompileTest extends CompileTestBase {
  @ParameterizedTest
  @ValueSource(strings = {"compile", "compile -ungroup_all", "compile; compile"})
  void cellsWithAClockOnThemStay(String command) {
    read(
        """
        module clocks(input clk, en, output gated, output reg first, twin);
          AND2_X1 gate(.A(clk), .B(en), .Y(gated));
          always @(posedge clk) {first, twin} <= {en, en};
        endmodule
        module top(input clk, en, d, output first, output reg a, b);
          wire gated, twin;
          clocks u(clk, en, gated, first, twin);
          always @(posedge gated) a <= d;
          always @(posedge twin) b <= d;
        endmodule
        """);
    shell.ok("create_clock -name g -period 1 [get_pins u/gate/Y]");
    shell.ok("create_clock -name t -period 2 [get_pins u/twin_reg/Q]");
    shell.ok(command);
    assertThat(Ungrouper.leavesOf(current()).instances())
        .extracting(Instance::name)
        .contains("u/gate", "u/twin_reg");
  }

  @Test
  void aClockOnQIsNotTakenFromQn() {
    useLibrary(
        """
        cell (flop) { area : 5; ff (S, SN) { clocked_on : "CK"; next_state : "D"; }
          pin (D, CK) { direction : input; } pin (Q) { direction : output; function : "S"; }
          pin (QN) { direction : output; function : "SN"; } }
        """);
    read(
        """
        module top(input clk, en, d, output reg q);
          reg slow;
          always @(posedge clk) slow <= en;
          always @(negedge slow) q <= d;
        endmodule
        """);
    shell.ok("create_clock -name slow -period 2 [get_pins slow_reg/Q]; compile");
    assertThat(references()).containsExactlyInAnyOrder("flop", "flop", "inv");
  }

  @Test
  void noBufferGoesOnANetThatCrossesAnInoutPort() {
    read(
        """
        module inner(inout x, input [5:0] i, output [3:0] o);
          assign x = i[0] & i[1];
          assign o = {4{x}} ^ i[5:2];
        endmodule
        module top(input [6:0] i, output [4:0] o);
          wire x;
          inner u(x, i[5:0], o[3:0]);
          assign o[4] = x ^ i[6];
        endmodule
        """);
    shell.ok("set_max_fanout 2 top; compile");
    assertSameBehaviour();
  }

  @Test
  void logicThatFeedsTheInoutPortOfAStubStays() {
    read(
        """
        module pad(inout x); endmodule
        module top(input a, b, output y);
          wire x = ~(a & b);
          pad u(x);
          assign y = ~a;
        endmodule
        """);
    shell.ok("create_clock -name c -period 0.001; set_input_delay 0 -clock c [all_inputs]");
    shell.ok("set_output_delay 0 -clock c y; compile");
    assertThat(references()).anyMatch(name -> name.startsWith("NAND2"));
  }
}
