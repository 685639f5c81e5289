package dev.gatesmith.hdl.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Simulator;
import dev.gatesmith.netlist.Unresolved;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Instances, parameters and the names of designs. */
class HierarchyTest {
  private static final String BLOCK =
      "module blk #(parameter W = 4, N = 1, parameter [7:0] K = 0) (output [31:0] y);\n"
          + "  localparam L = W * N; assign y = L + K;\nendmodule\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
      ^^                   | blk              | 4
      W=8, N = 2           | blk_W8_N2        | 16
      N=>2,W=>8            | blk_W8_N2        | 16
      8,2                  | blk_W8_N2        | 16
      W=-3, N=-1           | blk_Wn3_Nn1      | 3
      W={2'd1, 2'd2}       | blk_W4h6         | 6
      K=4'hf + 4'h1        | blk_K16          | 20
      K=257                | blk_K1           | 5
      W="AB"               | blk_W_AB         | 0x4142
      W=1.5, N=4           | blk_W1p5_N4      | 6
      """)
  void parametersNameTheDesign(String parameters, String name, long value) {
    var design = new Hdl(BLOCK, parameters, List.of());
    assertThat(design.designNames()).containsExactly(name);
    assertThat(design.simulator().get("y")).isEqualTo(value);
  }

  @Test
  void differentValuesNeverShareAName() {
    String source = "module m(output y); parameter A = 0, A1 = 0; assign y = 0; endmodule";
    List<String> settings =
        List.of(
            "A=12",
            "A1=2",
            "A=4'd12",
            "A=4'sd12",
            "A=5'd12",
            "A=32'd12",
            "A=12.0",
            "A=4'b11x0",
            "A=4'b11z0",
            "A={999{1'b1}}",
            "A={998{1'b1}}",
            "A=\"a b\"",
            "A=\"a_b\"",
            "A=-12");
    assertThat(settings.stream().map(each -> new Hdl(source, each, List.of()).top().name()))
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("\\w{1,40}"));
  }

  @Test
  void equalParametersShareADesign() {
    var design =
        new Hdl(
            BLOCK
                + "module t(output [31:0] p, q, r); blk #(8) a(p); blk #(.W(4 + 4), .N()) b(q); blk c(r); endmodule");
    assertThat(design.designNames()).containsExactly("t", "blk_W8", "blk");
  }

  @Test
  void defparamsReachDownAndWin() {
    Simulator design =
        new Hdl(
                BLOCK
                    + """
            module mid(output [31:0] y); if (1) begin : g blk #(.W(2)) b(y); end defparam g.b.N = 3; endmodule
            module t(output [31:0] p, q, r);
              mid a(p), b(q), c(r);
              defparam b.g.b.W = 5, t.c.g.b.N = 7;
            endmodule
            """)
            .simulator();
    assertThat(Stream.of("p", "q", "r").map(design::get)).containsExactly(6L, 15L, 14L);
  }

  @Test
  void aModuleMayInstantiateItself() {
    var design =
        new Hdl(
            """
            module parity #(parameter N = 5) (input [N-1:0] a, output y);
              if (N == 1) assign y = a;
              else begin
                parity #(N / 2) low(a[N/2-1:0], p);
                parity #(N - N / 2) high(a[N-1:N/2], q);
                assign y = p ^ q;
              end
            endmodule
            """);
    assertThat(design.designNames())
        .containsExactlyInAnyOrder("parity", "parity_N1", "parity_N2", "parity_N3");
    assertThat(design.top().instances()).extracting(Instance::name).contains("genblk1.low");
    assertThat(design.simulator().set("a", 0b10110).get("y")).isOne();
    assertThat(design.simulator().set("a", 0b10111).get("y")).isZero();
  }

  @Test
  void anArrayOfInstancesSharesOutItsConnections() {
    var design =
        new Hdl(
            """
            module gate(input [1:0] a, input e, output [1:0] y); assign y = e ? {a[0], a[1]} : 0; endmodule
            module t(input [5:0] a, input e, output [5:0] y); gate u [1:3] (.a(a), .e(e), .y(y)); endmodule
            """);
    assertThat(design.top().instances())
        .extracting(Instance::name)
        .containsExactly("u[1]", "u[2]", "u[3]");
    assertThat(design.instance("u[1]").net(0)).isEqualTo(design.top().portNet(4));
    assertThat(design.simulator().set("e", 1).set("a", 0b10_11_01).bits("y")).isEqualTo("011110");
  }

  @Test
  void threeStatesInSubdesignsShareANet() {
    Simulator design =
        new Hdl(
                """
            module driver(input e, d, output y); assign y = e ? d : 1'bz; endmodule
            module pad(input e, d, inout io, output seen); assign io = e ? d : 1'bz, seen = io; endmodule
            module t(input [2:0] e, d, inout bus, output seen);
              driver a(e[0], d[0], bus), b(e[1], d[1], bus);
              pad c(e[2], d[2], bus, seen);
            endmodule
            """)
            .simulator()
            .set("d", 0b010);
    assertThat(Stream.of(0, 1, 2, 4).map(e -> design.set("e", e).bits("bus")))
        .containsExactly("z", "0", "1", "0");
    assertThat(design.set("e", 0).set("bus", 1).get("seen")).isOne();
    assertThat(design.release("bus").bits("seen")).isEqualTo("z");
  }

  @Test
  void anUnknownModuleIsLeftForLinking() {
    Hdl design =
        Hdl.module(
            "input [1:0] a, output y",
            "(* dont_touch *) CELL u(.A(a), .B(), .Y(w)); OTHER v(w, , y); assign y = w;");
    var named = (Unresolved) design.instance("u").type();
    assertThat(named.signature().ports())
        .containsExactly(
            PortShape.bus("A", Direction.INOUT, 1, 0), PortShape.scalar("Y", Direction.INOUT));
    assertThat(design.instance("u").attributes().isTrue(Attributes.DONT_TOUCH)).isTrue();
    assertThat(((Unresolved) design.instance("v").type()).byPosition()).isTrue();
    assertThat(design.instance("v").net(1)).isEqualTo(Nets.OPEN);
    assertThat(design.warnings).isEmpty();
  }

  @Test
  void parametersOfAnUnknownModuleAreNotDroppedSilently() {
    for (String items : List.of("ram #(8) u(a);", "ram u(a); defparam u.W = 8;")) {
      Attributes attributes = Hdl.module("input a", items).instance("u").attributes();
      assertThat(attributes.isTrue(Attributes.UNAPPLIED_PARAMETERS)).isTrue();
    }
  }
}
