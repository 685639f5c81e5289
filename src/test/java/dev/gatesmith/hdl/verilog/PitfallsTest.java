package dev.gatesmith.hdl.verilog;

import static dev.gatesmith.netlist.Primitive.FLIP_FLOP;
import static dev.gatesmith.netlist.Primitive.LATCH;
import static dev.gatesmith.netlist.Primitive.THREE_STATE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Primitive;
import dev.gatesmith.netlist.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The known miscompiles of other tools, by number. Expected values follow IEEE 1364-2005. */
class PitfallsTest {
  /** Checks an expression of the signed s = -8 and the unsigned u = 0, as signals and constants. */
  private static void assertByte(String expression, long expected) {
    String item = "assign y = " + expression + ";";
    Simulator signals =
        Hdl.module("input signed [3:0] s, input [3:0] u, output [7:0] y", item).simulator();
    assertThat(signals.set("s", -8).set("u", 0).get("y")).as("of signals").isEqualTo(expected);
    String constants = "localparam signed [3:0] s = -8; localparam [3:0] u = 0; ";
    assertThat(Hdl.module("output [7:0] y", constants + item).simulator().get("y"))
        .as("of constants")
        .isEqualTo(expected);
  }

  private static void assertNamed(String items, String construct) {
    assertThat(Hdl.errors("module t(input [3:0] a, output reg [7:0] y);\n" + items + "\nendmodule"))
        .singleElement()
        .satisfies(error -> assertThat(error.id()).isEqualTo(HdlMessages.UNSUPPORTED))
        .satisfies(error -> assertThat(error.text()).contains(construct, "SystemVerilog"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      s + 4'sh0                # 0xf8
      s + u                    # 0x08
      (s + s) + u              # 0x10
      1'b1 ? s : u             # 0x08
      u ? 4'sh0 : s            # 0xf8
      (s >>> 1) + u            # 0x04
      s < 4'sh1                # 1
      s < 4'h1                 # 0
      s + (s < 4'sh1)          # 0x09
      {s + s}                  # 0
      """)
  void pitfall01MixedSigns(String expression, long expected) {
    assertByte(expression, expected);
  }

  @ParameterizedTest
  @CsvSource({
    "s[3:0], 0x08",
    "{s}, 0x08",
    "s[0 +: 4], 0x08",
    "$signed(s[3:0]), 0xf8",
    "$unsigned(s), 8"
  })
  void pitfall02SelectsAreUnsigned(String expression, long expected) {
    assertByte(expression, expected);
  }

  @Test
  void pitfall02CastsAreNamed() {
    assertNamed("always @* y = 8'(a);", "cast");
  }

  @Test
  void pitfall03HiddenAssignmentsExtendTheSign() {
    Simulator design =
        new Hdl(
                """
            module sub(input [7:0] i, input [3:0] j, output [7:0] o, output signed [3:0] p);
              assign o = i, p = j;
            endmodule
            module t(input signed [3:0] s, output [7:0] in, out, call, output [9:0] part);
              function [7:0] pass(input [7:0] x); pass = x; endfunction
              sub u(s, s, in, out);
              assign part[8:1] = s, {part[9], part[0]} = 0, call = pass(s);
            endmodule
            """)
            .simulator()
            .set("s", -6);
    assertThat(Stream.of("in", "out", "call").map(design::get)).containsOnly(0xfaL);
    assertThat(design.get("part")).isEqualTo(0xfa << 1);
  }

  @Test
  void pitfall04UnsizedLiteralsFillTheirContext() {
    Simulator design =
        Hdl.module(
                "output [39:0] x, z, sized, ones",
                "localparam [39:0] P = ~0; assign x = 'bx, z = 'bz, sized = 32'bx, ones = P;")
            .simulator();
    assertThat(design.bits("x")).isEqualTo("x".repeat(40));
    assertThat(design.bits("z")).isEqualTo("z".repeat(40));
    assertThat(design.bits("sized")).isEqualTo("0".repeat(8) + "x".repeat(32));
    assertThat(design.bits("ones")).isEqualTo("1".repeat(40));
    assertNamed("always @* y = '1;", "'1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      8'hff << s                   # 0
      8'hff >> -1                  # 0
      s >>> 40'h1_0000_0000        # 0xff
      s >> 68'h1_0000_0000_0000_0000 # 0
      8'h81 << {s, 64'd1}          # 0
      s >>> {s, 32'd0}             # 0xff
      s >> 1                       # 0x7c
      """)
  void pitfall05Shifts(String expression, long expected) {
    assertByte(expression, expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      (s + 4'sd1) / 4'sd2          # 0xfd
      (s + 4'sd1) >>> 1            # 0xfc
      (s + 4'sd1) % 4'sd4          # 0xfd
      {(u + 4'd9) * 4'd4 / 4'd4}   # 1
      2 ** s                       # 0
      2 ** (u + 4'd7)              # 0x80
      {2'd2 ** (u + 4'd2)}         # 0
      2'sb10 ** (u + 4'd3)         # 0xf8
      -1 ** (s + 4'sd1)            # 0xff
      """)
  void pitfall06Algebra(String expression, long expected) {
    assertByte(expression, expected);
  }

  @Test
  void pitfall07VariableSelects() {
    Simulator design =
        Hdl.module(
                "input [3:1] down, input [5:15] up, input [4:0] i, output b, output [3:0] r, output reg [5:15] w",
                "assign b = down[i], r = up[i +: 4]; always @* begin w = 0; w[i -: 3] = 3'b111; end")
            .simulator()
            .set("down", 0b100)
            .set("up", 0b101_0000_0011);
    assertThat(design.set("i", 3).get("b")).isOne();
    assertThat(design.bits("r")).endsWith("10");
    assertThat(design.get("w")).isZero();
    assertThat(design.set("i", 2).get("b")).isZero();
    assertThat(design.set("i", 5).bits("r")).isEqualTo("1010");
    assertThat(design.bits("w")).isEqualTo("10000000000");
    assertThat(design.set("i", 14).bits("r")).startsWith("11");
    assertThat(design.set("i", 16).bits("w")).isEqualTo("00000000011");
    assertThat(design.set("i", 21).get("w")).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      case (s) -8: y = 1; 8: y = 2; endcase               # 1
      case (s) -8: y = 1; 8: y = 2; 1'b0: y = 3; endcase  # 2
      case (s + s) 4'd0: y = 1; 5'd16: y = 2; endcase     # 2
      case (~u) 15: y = 1; -1: y = 2; endcase             # 2
      """)
  void pitfall08CaseSizing(String statement, long expected) {
    assertCase(statement, expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      case (s) 4'b1x00, 4'b1z00, 4'b1?00: y = 1; endcase          # 0
      casez (s) 4'b1x00: y = 1; 4'b1z?0: y = 2; endcase           # 2
      casex (s) 4'b1x00: y = 1; 4'b1z?0: y = 2; endcase           # 1
      casez (s) 4'b???0: y = 1; 4'b1000: y = 2; endcase           # 1
      casez ({s[3:1], 1'bz}) 4'b1001: y = 1; endcase              # 1
      case (s) default: y = 3; 4'b1000: y = 2; endcase            # 2
      """)
  void pitfall09Wildcards(String statement, long expected) {
    assertCase(statement, expected);
  }

  private static void assertCase(String statement, long expected) {
    Simulator design =
        Hdl.module(
                "input signed [3:0] s, input [3:0] u, output reg [1:0] y",
                "always @* begin y = 0; " + statement + " end")
            .simulator();
    assertThat(design.set("s", -8).set("u", 0).get("y")).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"priority", "unique", "unique0"})
  void pitfall10QualifiersAreNamed(String qualifier) {
    assertNamed("always @* " + qualifier + " case (a) 0: y = 1; endcase", "'" + qualifier + "'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      ''                               # ''                                   # 1 # 0
      (* full_case *)                  # ''                                   # 0 # 0
      (* full_case = 0 *)              # ''                                   # 1 # 0
      (* parallel_case *)              # ''                                   # 1 # 1
      ''                               # /* synopsys full_case */             # 0 # 0
      ''                               # /* synthesis parallel_case full_case */ # 0 # 1
      """)
  void pitfall10FullPromisesCoverageAndParallelNoOverlap(
      String attribute, String comment, int latches, int selects) {
    Hdl design =
        Hdl.module(
            "input [2:0] s, d, output reg y",
            "always @* %s case (1'b1) %s s[0]: y = d[0]; s[1]: y = d[1]; s[2]: y = d[2]; endcase"
                .formatted(attribute, comment));
    assertThat(design.names(LATCH)).hasSize(latches);
    assertThat(design.bitsOf(Operator.Kind.SELECT)).isEqualTo(selects);
    Simulator simulator = design.simulator().set("s", 2);
    assertThat(simulator.set("d", 2).get("y")).isOne();
    assertThat(simulator.set("d", 5).get("y")).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "case (s) 0: y = d[0]; 1: y = d[1]; 2: y = d[2]; 3: y = d[3]; endcase",
        "casez (s) 2'b11: y = d[0]; 2'b?1: y = d[1]; 2'b?0: y = d[2]; endcase",
        "if (s == 0) y = d[0]; else if (s == 1) y = d[1]; else if (s[1]) y = d[2];",
        "if (s[0]) y = d[0]; if (!s[0]) y = d[1];",
        "if (d < 5) y = s[0]; else if (d > 9) y = s[1]; else if (d >= 5 && d <= 9) y = 0;",
        "for (i = 0; i < 4; i = i + 1) if (s == i) y = d[i];",
        "y = 0; for (i = 0; i < 4; i = i + 1) if (d[i]) begin y = s[i % 2]; disable all; end",
        "for (i = 0; i < 4; i = i + 1) if (d[i]) begin y = s[i % 2]; disable all; end y = 0;",
        "y = 0; if (s[0]) begin i = d + 1; y = i[2]; end"
      })
  void pitfall11NoFalseLatches(String statements) {
    Hdl design =
        Hdl.module(
            "input [1:0] s, input [3:0] d, output reg y",
            "integer i; always @* begin : all " + statements + " end");
    assertThat(design.names(LATCH)).isEmpty();
    assertThat(design.elaboration.inferred()).isEmpty();
    assertThat(design.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assign y = a ? (b ? 1'b0 : d) : 1'bz;",
        "assign y = !a ? 1'bz : b ? 0 : d;",
        "assign y = b ? (a ? 0 : 1'bz) : (a ? d : 1'bz);",
        "reg r; assign y = r; always @* begin r = 1'bz; if (a) r = d & !b; end",
        "reg r; assign y = r; always @* case ({a, b}) 2: r = d; 3: r = 0; default: r = 1'bz; endcase",
        "bufif1 (y, d & !b, a);"
      })
  void pitfall12HighImpedanceIsADriver(String items) {
    Hdl design = Hdl.module("input a, b, d, output y", items);
    assertThat(design.names(THREE_STATE)).hasSize(1);
    Simulator simulator = design.simulator().set("d", 1);
    assertThat(simulator.set("a", 0).set("b", 0).bits("y")).isEqualTo("z");
    assertThat(simulator.set("b", 1).bits("y")).isEqualTo("z");
    assertThat(simulator.set("a", 1).bits("y")).isEqualTo("0");
    assertThat(simulator.set("b", 0).bits("y")).isEqualTo("1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      if (r) q <= 0; else if (s) q <= 1; else q <= d;  # 0
      if (s) q <= 1; else if (r) q <= 0; else q <= d;  # 1
      q <= d; if (r) q <= 0; if (s) q <= 1;            # 1
      q <= d; if (s) q <= 1; if (r) q <= 0;            # 0
      """)
  void pitfall13SourceOrderGivesPriority(String statements, int underBoth) {
    Simulator design =
        Hdl.module(
                "input clk, r, s, d, output reg q",
                "always @(posedge clk or posedge r or posedge s) begin " + statements + " end")
            .simulator();
    // The data and the clock stay unknown: neither may reach the asynchronous pins.
    assertThat(design.set("s", 0).set("r", 1).get("q")).isZero();
    assertThat(design.set("r", 0).set("s", 1).get("q")).isOne();
    assertThat(design.set("r", 1).get("q")).isEqualTo(underBoth);
    design.set("r", 0).set("s", 0);
    assertThat(design.set("d", 0).tick("clk").get("q")).isZero();
    assertThat(design.set("d", 1).tick("clk").get("q")).isOne();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if (!rn) q <= 0; else begin q <= d; kept <= d; end",
        "begin q <= rn ? d : 1'b0; kept <= rn ? d : kept; end",
        "case (rn) 0: begin q <= 0; kept <= kept; end 1: {q, kept} <= {2{d}}; endcase"
      })
  void pitfall14ResetBranches(String statement) {
    Hdl design =
        Hdl.module(
            "input clk, rn, d, output reg q, kept",
            "always @(posedge clk, negedge rn) " + statement);
    assertThat(design.instance("kept_reg").net(Primitive.CLEAR)).isEqualTo(Nets.ZERO);
    assertThat(design.instance("kept_reg").net(Primitive.PRESET)).isEqualTo(Nets.ZERO);
    Simulator simulator = design.simulator().set("rn", 1).set("d", 1).tick("clk");
    assertThat(simulator.get("q")).isOne();
    assertThat(simulator.set("rn", 0).get("q")).isZero();
    assertThat(simulator.set("d", 0).tick("clk").get("kept")).isOne();
  }

  @Test
  void pitfall16InitialValuesBelongToTheRegister() {
    Hdl design =
        Hdl.module(
            "input clk, d, output [2:0] y",
            "reg a = 1, b, c; initial b = 0; assign y = {a, b, c}; always @(posedge clk) {a, b, c} <= {3{d}};");
    assertThat(design.names(FLIP_FLOP)).containsExactlyInAnyOrder("a_reg", "b_reg", "c_reg");
    assertThat(
            Stream.of("a_reg", "b_reg", "c_reg")
                .map(name -> design.instance(name).attributes().get(Attributes.INITIAL_VALUE)))
        .containsExactly("1", "0", null);
    assertThat(design.warningIds()).containsExactly("VER-708");
  }

  private static Simulator memory(String statements) {
    return Hdl.module(
            "input clk, input [2:0] a, b, input [3:0] d, e, output reg [3:0] seen, output [3:0] y",
            "reg [3:0] m [0:3]; assign y = m[b]; always @(posedge clk) begin "
                + statements
                + " end")
        .simulator()
        .zeroRegisters();
  }

  @Test
  void pitfall17TheLaterWriteWins() {
    Simulator design = memory("m[a] <= d; m[b] <= e;").set("d", 5).set("e", 9);
    assertThat(design.set("a", 2).set("b", 2).tick("clk").get("y")).isEqualTo(9);
    assertThat(design.set("b", 1).tick("clk").set("b", 2).get("y")).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"=, 5", "<=, 0"})
  void pitfall18ReadDuringWrite(String operator, long seen) {
    Simulator design = memory("m[a] " + operator + " d; seen <= m[b];");
    assertThat(design.set("a", 1).set("b", 1).set("d", 5).tick("clk").get("seen")).isEqualTo(seen);
    assertThat(design.get("y")).isEqualTo(5);
  }

  @Test
  void pitfall19AWriteOutOfRangeIsDropped() {
    Simulator design = memory("m[a] <= d;").set("d", 5).set("b", 1);
    assertThat(design.set("a", 5).tick("clk").get("y")).isZero();
    assertThat(design.set("a", 1).tick("clk").get("y")).isEqualTo(5);
  }

  @Test
  void pitfall19TheLastAddressOfReadmemIsIncluded(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("rom.hex"), "1a // first\n2b /* second */ 3_c\n");
    String source =
        """
        module t(input [2:0] a, output [7:0] y);
          reg [7:0] rom [0:7];
          initial begin rom[4] = 7; $readmemh("rom.hex", rom, 1, 3); end
          assign y = rom[a];
        endmodule
        """;
    var design = new Hdl(source, "", List.of(folder));
    Simulator simulator = design.simulator();
    assertThat(Stream.of(1, 2, 3, 4).map(a -> simulator.set("a", a).get("y")))
        .containsExactly(0x1aL, 0x2bL, 0x3cL, 7L);
    assertThat(design.warnings).isEmpty();
    assertThat(design.names(FLIP_FLOP)).isEmpty();
  }
}
