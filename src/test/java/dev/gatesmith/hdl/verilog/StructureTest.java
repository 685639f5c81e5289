package dev.gatesmith.hdl.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Operator.Kind;
import dev.gatesmith.netlist.Primitive;
import dev.gatesmith.netlist.Simulator;
import dev.gatesmith.report.InferenceReport;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is inferred, under which names, and how much logic it takes. */
class StructureTest {
  @Test
  void registersAreNamedAfterTheirVariables() {
    Hdl design =
        Hdl.module(
            "input clk, d, output reg [3:2] acc",
            """
            reg [1:1] mem [5:5];
            genvar i;
            for (i = 2; i < 3; i = i + 1) begin : gen reg q; always @(negedge clk) q <= d; end
            always @(posedge clk) begin : blk reg kept, t; t = kept; kept = d; acc <= {t, d}; mem[5] <= d; end
            """);
    assertThat(design.names(Primitive.FLIP_FLOP))
        .containsExactlyInAnyOrder(
            "acc_reg[2]", "acc_reg[3]", "mem_reg[5][1]", "gen[2].q_reg", "blk.kept_reg");
    assertThat(design.bitsOf(Kind.NOT)).isOne();
  }

  @Test
  void connectedNetsAreNamedAfterTheirPort() {
    Design design = Hdl.module("output y, z, input a", "wire w = a; assign y = w, z = ~w;").top();
    assertThat(design.portNet(0)).isEqualTo(design.portNet(2));
    assertThat(design.netName(design.portNet(0))).hasToString("a");
    assertThat(design.netName(design.portNet(1))).hasToString("z");
  }

  @Test
  void commentsAndBlankLinesChangeNothing() {
    String source = new RandomModule(7).source();
    assertThat(describe(new Hdl(source.replace(";\n", "; // note\n\n"))))
        .isEqualTo(describe(new Hdl(source)));
  }

  private static List<String> describe(Hdl design) {
    return design.top().instances().stream()
        .map(i -> i.name() + i.type() + Arrays.toString(i.nets()))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if (e) q = d;",
        "if (e) q <= d; else q <= q;",
        "q = e ? d : q;",
        "case (e) 1: q = d; endcase"
      })
  void aLatchNeedsNoLogic(String statement) {
    Hdl design = Hdl.module("input e, d, output reg q", "always @* " + statement);
    assertThat(design.top().instances())
        .extracting(Instance::type)
        .containsExactly(Primitive.LATCH);
    Simulator latch = design.simulator().set("e", 1).set("d", 1);
    assertThat(latch.set("e", 0).set("d", 0).get("q")).isOne();
    assertThat(latch.set("e", 1).get("q")).isZero();
  }

  @Test
  void anAsynchronousLoadFollowsItsData() {
    Simulator design =
        Hdl.module(
                "input clk, load, input [1:0] v, d, output reg [1:0] q",
                "always @(posedge clk, posedge load) if (load) q <= v; else q <= d;")
            .simulator();
    assertThat(design.set("v", 2).set("load", 1).get("q")).isEqualTo(2);
    assertThat(design.set("load", 0).set("v", 3).get("q")).isEqualTo(2);
    assertThat(design.set("d", 1).tick("clk").get("q")).isOne();
  }

  @Test
  void aClockedThreeStateRegistersItsEnable() {
    Hdl design =
        Hdl.module("input clk, e, d, output reg q", "always @(posedge clk) q <= e ? d : 1'bz;");
    assertThat(design.names(Primitive.FLIP_FLOP)).containsExactly("q_reg", "q_tri_enable_reg");
    Simulator simulator = design.simulator().set("d", 1).set("e", 1).tick("clk");
    assertThat(simulator.set("e", 0).bits("q")).isEqualTo("1");
    assertThat(simulator.tick("clk").bits("q")).isEqualTo("z");
  }

  @Test
  void processesMayShareALoopCounter() {
    String loop = "always @(posedge clk) if (e) for (i = 0; i < 2; i = i + 1) %s[i] <= d;";
    Hdl design =
        Hdl.module(
            "input clk, e, d, output reg [1:0] p, q",
            "integer i;" + loop.formatted("p") + loop.formatted("q"));
    assertThat(design.names(Primitive.FLIP_FLOP)).hasSize(4);
  }

  @Test
  void anExclusiveCaseIsOneSelectAmongItsDistinctValues() {
    Hdl design =
        Hdl.module(
            "input [2:0] s, input [7:0] a, b, c, output reg [7:0] y",
            "always @* case (s) 0: y = a; 1: y = b; 2, 5: y = a; 7: y = 8'bx; default: y = c; endcase");
    assertThat(design.operators()).contains(new Operator(Kind.SELECT, 8, List.of(3, 8, 8, 8)));
    assertThat(design.bitsOf(Kind.MUX)).isZero();
  }

  @Test
  void aCaseOfConstantsIsATable() {
    Hdl design =
        Hdl.module(
            "input [1:0] s, output reg [2:0] y",
            "always @* casez (s) 2'b01: y = 4; 2'b?1: y = 5; 2'b10: y = 6; default: y = 7; endcase");
    assertThat(design.operators())
        .containsExactly(new Operator(Kind.INDEX, 2, List.of(2, 2, 2, 2, 2)));
  }

  @Test
  void onlyTheBitsThatDifferGetAMultiplexer() {
    Hdl design =
        Hdl.module(
            "input s, input [7:0] a, input [1:0] b, output reg [7:0] y",
            "always @* begin y = a; if (s) y[4:3] = b; end");
    assertThat(design.operators()).containsExactly(new Operator(Kind.MUX, 2, List.of(1, 2, 2)));
  }

  @ParameterizedTest
  @CsvSource({"i * 8, 8", "i * 12 + 4, 12", "47 - 12 * i - 11, 12"})
  void aStridedSelectIsOneSmallMultiplexer(String position, int width) {
    Hdl design =
        Hdl.module(
            "input [1:0] i, input [63:0] a, output [" + width + ":1] y",
            "assign y = a[" + position + " +: " + width + "];");
    assertThat(design.operators())
        .containsExactly(new Operator(Kind.INDEX, width, List.of(2, width, width, width, width)));
  }

  @Test
  void aSlidingSelectIsAShift() {
    Hdl design =
        Hdl.module("input [4:0] i, input [63:0] a, output [15:0] y", "assign y = a[i +: 16];");
    assertThat(design.operators()).extracting(Operator::kind).containsExactly(Kind.SHIFT_RIGHT);
  }

  @Test
  void aMemoryHasOneMultiplexerForEachWordAndWritePort() {
    Hdl design =
        Hdl.module(
            "input clk, p, q, r, input [10:0] a, b, input [31:0] d, e, output [31:0] y",
            """
            reg [31:0] m [0:2047];
            always @(posedge clk) begin
              if (p) begin if (q) if (r) m[a] <= d; end
              if (q) if (!r) m[b] <= e;
            end
            assign y = m[a];
            """);
    assertThat(design.names(Primitive.FLIP_FLOP)).hasSize(65536);
    assertThat(design.bitsOf(Kind.MUX)).isBetween(2 * 65536, 2 * 65536 + 2 * 2048);
    assertThat(design.bitsOf(Kind.AND)).isLessThan(2 * 2048 + 10);
    assertThat(design.bitsOf(Kind.INDEX)).isEqualTo(32);
  }

  @Test
  void theTablesListRegistersThreeStatesAndMemories() {
    Hdl design =
        Hdl.module(
            "input clk, rst, e, output reg [7:0] cnt, output reg l, output [1:0] y",
            """
            always @(posedge clk, posedge rst) if (rst) cnt <= 0; else cnt <= cnt + 1;
            always @* if (e) l = rst;
            reg [1:0] rom [0:1]; initial begin rom[0] = 1; rom[1] = 2; end
            assign y = e ? rom[l] : 2'bz;
            """);
    assertThat(InferenceReport.render(design.elaboration.inferred()))
        .contains(
            """
            Inferred memory devices in process
            \tin routine t line 2 in file
            \t\t't.v'.
            ===============================================================================
            |    Register Name    |   Type    | Width | Bus | MB | AR | AS | SR | SS | ST |
            ===============================================================================
            |       cnt_reg       | Flip-flop |   8   |  Y  | N  | Y  | N  | N  | N  | N  |
            ===============================================================================
            """,
            "|        l_reg        |   Latch   |   1   |  N  | N  | N  | N  | -  | -  | -  |",
            "|        y_tri        | Tri-State Buffer |   2   | N  |",
            "|         rom         | ROM  |   2   |   2   |");
  }
}
