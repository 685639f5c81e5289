package dev.gatesmith.hdl.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.netlist.Instance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The language's constructs, one by one. Expected values are worked out from IEEE 1364-2005. */
class LanguageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '^',
      textBlock =
          """
      4'hf + 4'h1                      # 16
      {4'hf + 4'h1}                    # 0
      1 + 2 * 3 << 1 | 1               # 15
      2 ** 3 ** 2                      # 64
      -2 ** 2                          # 4
      8 'h 1_f + 'o17 + 'd3            # 49
      4'hff                            # 15
      "AB"                             # 0x4142
      "\\n\\101"                       # 0x0a41
      {2{2'b10, {0{1'b1}}}}            # 10
      4'b10x1 === 4'b10x1              # 1
      4'b10x1 === 4'b10z1              # 0
      4'b10x1 == 4'b00x1               # 0
      1'bx ? 2'b11 : 2'b11             # 3
      $clog2(0) + $clog2(1)            # 0
      $clog2(256) * 16 + $clog2(257)   # 137
      $clog2(80'h1_0000_0000_0000_0001) # 65
      (100'd1 << 99) / (100'd1 << 96)  # 8
      2.5                              # 3
      -1.5                             # 0xfffe
      7 / 2 * 1.0 + 7 / 2.0 * 2        # 10
      $rtoi(2.9) + $ceil(1e2 / 33)     # 6
      $floor($ln(1000) / $ln(2))       # 9
      (1:2:3)                          # 2
      1 + (* fast *) 2                 # 3
      """)
  void constants(String expression, long expected) {
    Hdl design = Hdl.module("output [15:0] y", "assign y = " + expression + ";");
    assertThat(design.simulator().get("y")).isEqualTo(expected);
    assertThat(design.top().instances()).isEmpty();
  }

  /** Each computes y from a, which is 8'b1011_0100 (180). */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      function automatic integer f(input integer n); f = n < 2 ? 1 : n * f(n - 1); endfunction localparam P = f(5); assign y = P; # 120
      function [7:0] f(input [7:0] v); begin for (f = 0; v != 0; v = v >> 1) f = f + v[0]; end endfunction assign y = f(a); # 4
      function [3:0] f(input [7:0] v); integer i; for (i = 0; i < 8; i = i + 1) if (v[i]) begin f = i; disable f; end endfunction assign y = f(a); # 2
      function real half(input real r); half = r / 2; endfunction assign y = half(9) * 2; # 9
      task swap(inout [3:0] p, q); {p, q} = {q, p}; endtask reg [7:0] r; always @* begin r = a; swap(r[7:4], r[3:0]); end assign y = r; # 0x4b
      reg [7:0] r; task clear; r = 0; endtask always @(a) begin r = a; if (a[2]) clear; end assign y = r; # 0
      reg [7:0] r; function f(input v); begin r = 1; f = v; end endfunction reg t; always @* begin r = 0; t = a[0] ? f(1) : 0; end assign y = r; # 0
      reg [7:0] r; always @(*) begin : b r = a; forever begin if (r[0] || r == 0) disable b; r = r >> 1; end end assign y = r; # 45
      reg [7:0] r; integer i; always @( * ) begin r = a; for (i = 0; i < 10000; i = i + 1) r = r + 8'd1; end assign y = r; # 196
      genvar g; for (g = 0; g < 8; g = g + 1) begin : s wire x; if (g == 0) assign x = a[0]; else assign x = s[g - 1].x ^ a[g]; assign y[g] = x; end # 0x6c
      assign y = late.w; generate case (P) 1, 2: begin : late wire [7:0] w = ~a; end default: ; endcase endgenerate parameter P = 2; # 75
      wire [3:0] m [0:1][2:1]; assign {m[0][1], m[1][2]} = a, m[0][2] = 0, m[1][1] = 0; assign y = m[a[2]][a[1:0] + 2]; # 4
      wire [4:0] c; assign c[0] = 1, c[4:1] = a[7:4] & a[3:0] | (a[7:4] | a[3:0]) & c[3:0]; assign y = c; # 31
      wand [7:0] w; assign w = a, w = 8'h3c; assign y = w; # 0x34
      wor [7:0] w; assign w = a, w = a[0] ? 8'h01 : 8'hzz, w = 8'h40; assign y = w; # 0xf4
      supply1 v; supply0 g; assign y = {v, g, v}; # 5
      nand (p, a[7], a[5], a[4]); xor x1 (q, p, a[2]), x2 (r, q, a[7]); not (y[0], y[1], r); buf b [7:2] (y[7:2], a[5:0]); # 0xd3
      localparam [4:11] P = 8'hc5; assign y = {P[4:7], P[a[3:0] + 5 +: 3]}; # 0x65
      wire [7:0] \\a+b[0] = a; assign y = \\a+b[0] [7:4]; # 11
      reg [7:0] squares [0:15]; integer i; initial for (i = 0; i < 16; i = i + 1) squares[i] = i * i; assign y = squares[a[7:4]]; # 121
      assign y = $clog2(a); # 8
      """)
  void items(String items, long expected) {
    Hdl design = Hdl.module("input [7:0] a, output [7:0] y", items);
    assertThat(design.simulator().set("a", 180).get("y")).isEqualTo(expected);
    assertThat(design.warnings).isEmpty();
  }

  @Test
  void portsMayBeExpressions() {
    Hdl design =
        new Hdl(
            """
            module sub(.pair({p, q}), , r[1:0]);
              input p, q; output [1:0] r; reg [1:0] r;
              always @(p, q) r = {q, p};
            endmodule
            module t(a, y); input [0:1] a; output [4:3] y; sub u(a, , y); endmodule
            """);
    assertThat(design.top().signature().ports())
        .containsExactly(
            PortShape.bus("a", Direction.INPUT, 0, 1), PortShape.bus("y", Direction.OUTPUT, 4, 3));
    assertThat(design.simulator().set("a", 2).get("y")).isOne();
  }

  @Test
  void simulationOnlyConstructsWarnOnceAndChangeNothing() {
    Hdl design =
        Hdl.module(
            "input clk, a, output reg q, output y",
            """
            assign #2 y = a;
            specify (a => y) = (1, 2); $setup(a, posedge clk, 1); endspecify
            initial begin #10 q = 1; end
            initial if (0) $finish;
            always @(posedge clk) begin q <= #1 a; $display("%d at %t", a, $time, , q); $display; end
            """);
    assertThat(design.warningIds()).hasSize(4).containsOnly("VER-130");
    assertThat(design.top().instances()).extracting(Instance::name).containsExactly("q_reg");
    assertThat(design.instance("q_reg").attributes().asMap()).isEmpty();
  }

  @Test
  void aSimulatorsTestIsSkippedOnlyIfItGuardsNoHardware() {
    String source = "always @(posedge clk) begin q <= a; if ($time > 5 && a) %s; end";
    Hdl design = Hdl.module("input clk, a, output reg q", source.formatted("$display(a)"));
    assertThat(design.warningIds()).containsExactly("VER-130");
    assertThat(design.top().instances()).extracting(Instance::name).containsExactly("q_reg");
    assertThat(
            Hdl.errors(
                "module t(input clk, a, output reg q); "
                    + source.formatted("q <= 0")
                    + " endmodule"))
        .extracting(error -> error.id().id())
        .containsExactly("VER-700");
  }
}
