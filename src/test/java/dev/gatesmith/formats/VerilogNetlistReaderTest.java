package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Unresolved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerilogNetlistReaderTest {
  @TempDir Path folder;

  @Test
  void pitfall36AnEscapedNameEndsAtAnyWhiteSpace() throws IOException {
    Design design =
        only("module \\top\n(\\a+b\t); input \\a+b\r\n; \\inv \\u(1);\n(.\\A (\\a+b )); endmodule");
    assertThat(design.name()).isEqualTo("top");
    assertThat(design.signature().pinName(0)).isEqualTo("a+b");
    Instance instance = design.instances().get(0);
    assertThat(instance.name()).isEqualTo("u(1);");
    assertThat(instance.place().line()).isEqualTo(3);
    assertThat(connections(design, 0)).containsExactly("A=a+b");
  }

  @Test
  void pitfall37BracketsInAnEscapedNameMakeNoBus() throws IOException {
    Design design =
        only(
            "module m; wire [7:0] foo; wire \\foo[7] ; c u (foo[7], \\foo[7] , \\foo [7]); endmodule");
    assertThat(Arrays.stream(design.instances().get(0).nets()).mapToObj(design::netName))
        .containsExactly(NetName.bit("foo", 7), NetName.scalar("foo[7]"), NetName.bit("foo", 7));
  }

  @Test
  void pitfall38AssignedPortsShareANet() throws IOException {
    Design design =
        only(
            """
            module m (input a, output [3:0] y);
              supply1 high;
              wire w = a;
              assign y = {high, w, a};
            endmodule
            """);
    int a = design.portNet(0);
    assertThat(IntStream.range(1, 5).map(design::portNet))
        .containsExactly(a, a, Nets.ONE, Nets.ZERO);
  }

  @Test
  void readsEveryFormOfConnection() throws IOException {
    Design design =
        only(
            """
            `timescale 1ns / 1ps
            (* top = 1 *) module m (a, y); // a comment
              input [3:0] a; wire [3:0] a; output [0:2] y;
              /* another */ (* src = "m.v" *)
              c u (.P({a[2:1], 2'b1x}), .Q(y), .R(), .S({2{implicit}}), .T(6'o4z)),
                v (y[1:2], , 3'd5);
            endmodule
            """);
    assertThat(connections(design, 0))
        .containsExactly(
            "P[0]=x",
            "P[1]=1",
            "P[2]=a[1]",
            "P[3]=a[2]",
            "Q[0]=y[2]",
            "Q[1]=y[1]",
            "Q[2]=y[0]",
            "R=z",
            "S[0]=implicit",
            "S[1]=implicit",
            "T[0]=z",
            "T[1]=z",
            "T[2]=z",
            "T[3]=0",
            "T[4]=0",
            "T[5]=1");
    assertThat(connections(design, 1))
        .containsExactly("0[0]=y[2]", "0[1]=y[1]", "1=z", "2[0]=1", "2[1]=0", "2[2]=1");
    assertThat(design.instances())
        .extracting(instance -> ((Unresolved) instance.type()).byPosition())
        .containsExactly(false, true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assign y = ~a;",
        "reg r;",
        "not (y, a);",
        "c #(2) u (a);",
        "c u [1:0] (a);",
        "c u (a); c u (a);",
        "c u (.A(a), .A(a));",
        "c u (a[0]);",
        "wire [1:0] w; c u (w[2]);",
        "wire [1:0] w; c u (w[0:1]);",
        "wire [1:0] a;",
        "wire signed w;",
        "assign y = a; assign y = 1'b0;",
        "assign a = y;",
        "assign y = y;",
        "assign y = undeclared;",
        "assign y = 1'sb1;",
        "input b;",
        "`ifdef X `endif",
        "/* synopsys translate_off */",
        "(* dont_touch *) c u (a);",
        "c u (a)",
        "/* never closed",
        "endmodule module m;"
      })
  void leavesAnythingElseToTheFrontEnd(String statements) throws IOException {
    String module = "module m (a, y); input a; output y; %s\nendmodule";
    assertThat(read(module.formatted(""))).isPresent();
    assertThat(read(module.formatted(statements))).isEmpty();
  }

  @Test
  void aWrittenNetlistReadsBackAsItself() throws IOException {
    String text =
        """
        // Netlist written by Gatesmith.

        module top ( a, y, \\z[0]  );
          input [0:1] a;
          output [1:0] y;
          output \\z[0] ;
          wire [5:4] \\u/w ;
          wire n1;

          assign y[1] = a[0];
          assign \\z[0]  = 1'b0;
          box first ( .I(a), .O(\\u/w ), .X() );
          box second ( { \\u/w [4], 1'b1 }, n1, y[0] );
        endmodule
        """;
    assertThat(Simulation.text(List.of(only(text)), warning -> {})).isEqualTo(text);
  }

  @Test
  void aLongChainOfAssignsNeedsNoDeepStack() throws IOException {
    int length = 100_000;
    var text = new StringBuilder("module m (input a, output y); wire [" + length + ":0] w;\n");
    for (int i = 0; i < length; i++) {
      text.append("assign w[" + i + "] = w[" + (i + 1) + "];\n");
    }
    Design design = only(text + "assign y = w[0], w[" + length + "] = a; endmodule");
    assertThat(design.portNet(1)).isEqualTo(design.portNet(0));
  }

  private static List<String> connections(Design design, int position) {
    Instance instance = design.instances().get(position);
    List<String> connections = new ArrayList<>();
    for (int pin = 0; pin < instance.nets().length; pin++) {
      int net = instance.net(pin);
      Object name = net < Nets.FIRST ? "z01x".charAt(net - Nets.OPEN) : design.netName(net);
      connections.add(instance.type().signature().pinName(pin) + "=" + name);
    }
    return connections;
  }

  private Design only(String text) throws IOException {
    List<Design> designs = read(text).orElseThrow();
    assertThat(designs).hasSize(1);
    return designs.get(0);
  }

  private Optional<List<Design>> read(String text) throws IOException {
    return VerilogNetlistReader.tryRead(
        Files.writeString(folder.resolve("netlist.v"), text),
        warning -> {
          throw new AssertionError(warning.render());
        });
  }
}
