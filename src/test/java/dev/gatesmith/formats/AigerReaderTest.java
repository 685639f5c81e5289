package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.Oracle;
import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Primitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AigerReaderTest {
  @TempDir Path folder;

  private final List<Diagnostic> warnings = new ArrayList<>();

  @Test
  void readsGatesInAnyOrderWithConstantAndSharedOutputs() throws IOException {
    Design design =
        read(
            "aag 5 2 0 4 3\n2\n4\n10\n6\n1\n3\n10 7 9\n6 2 4\n8 3 5\ni0 a[0]\no0 sum bit\nc\ntext");
    assertThat(design.name()).isEqualTo("logic");
    assertThat(design.signature().ports())
        .noneMatch(PortShape::isBus)
        .extracting(PortShape::name)
        .containsExactly("a[0]", "pi1", "sum_bit", "po1", "po2", "po3");
    String bench =
        """
        reg a, b; wire [3:0] y; integer i;
        \\logic dut (a, b, y[3], y[2], y[1], y[0]);
        initial for (i = 0; i < 4; i = i + 1) begin {b, a} = i; #1 $display("%b", y); end
        """;
    assertThat(Simulation.run(folder, design, bench))
        .as("XOR, AND, 1, NOT a")
        .containsExactly("0011", "1010", "1011", "0110");
  }

  @Test
  void readsTheBinaryFormThatYosysWrites() throws IOException {
    Files.writeString(
        folder.resolve("source.v"),
        "module m (input [5:0] a, b, output [11:0] y); assign y = a * b; endmodule");
    Oracle.run(
        folder,
        "yosys",
        "-q",
        "-p",
        "read_verilog source.v; techmap; opt; aigmap; opt_clean; write_aiger -symbols product.aig");
    Design design = AigerReader.read(folder.resolve("product.aig"), warnings::add);
    String connections =
        design.signature().ports().stream()
            .map(port -> ".\\" + port.name() + " (" + port.name() + ")")
            .collect(Collectors.joining(", "));
    String bench =
        """
        reg [5:0] a, b; wire [11:0] y; integer i, right = 0;
        product dut (%s);
        initial begin
          for (i = 0; i < 4096; i = i + 7) begin {a, b} = i; #1 right = right + (y === a * b); end
          $display("%%0d", right);
        end
        """;
    assertThat(Simulation.run(folder, design, bench.formatted(connections))).containsExactly("586");
  }

  @Test
  void latchesBecomeFlipFlopsOnAClockPort() throws IOException {
    Design design = read("aag 3 1 2 1 0\n2\n4 3 1\n6 4 6\n6\nl0 first\n");
    assertThat(design.instances())
        .filteredOn(instance -> instance.type() == Primitive.FLIP_FLOP)
        .extracting(cell -> cell.name() + "=" + cell.attributes().get(Attributes.INITIAL_VALUE))
        .containsExactly("first_reg=1", "state1_reg=null");
    String bench =
        """
        reg clock = 0; wire y;
        \\logic dut (.clock(clock), .pi0(1'b0), .po0(y));
        initial repeat (2) begin #1 clock = 1; #1 clock = 0; $display(y); end
        """;
    assertThat(Simulation.run(folder, design, bench)).containsExactly("x", "1");
  }

  @Test
  void aRepeatedSymbolIsRenamed() throws IOException {
    Design design = read("aag 1 1 0 1 0\n2\n2\ni0 x\no0 x\n");
    assertThat(design.signature().pinName(1)).isEqualTo("x_1");
    assertThat(warnings).extracting(Diagnostic::id).containsExactly(FormatMessages.PORT_RENAMED);
  }

  @Test
  void aDeepGraphNeedsNoDeepStack() throws IOException {
    int gates = 200_000;
    // Each gate reads the one before it, in both phases.
    String header = "aig %d 1 0 1 %d\n%d\n".formatted(gates + 1, gates, 2 * gates + 2);
    assertThat(read(header + "\1\1".repeat(gates)).instances()).hasSize(2 * gates);
  }

  @ParameterizedTest
  @CsvSource({
    "module m;, 1, not an AIGER file",
    "aag 1 1 0 1 0/2/, 3, ends too early",
    "aig 2 1 0 0 1/, 2, ends too early",
    "aig 2 1 0 0 1/zz, 2, below zero",
    "aag 1 1 0 1 0/2/4/, 3, beyond the header",
    "aag 2 1 0 1 0/2/4/, 4, never defined",
    "aag 1 2 0 0 0/2/2/, 3, defined twice",
    "aag 1 1 0 0 0/3/, 2, cannot be an input",
    "aag 9 0 0 9999 0/, 1, more than the file holds",
    "aag 99999999999 0 0 0 0/, 1, too large",
    "aag 1 1 0 0 0 1/2/2/, 1, not supported",
    "aag 1 1 0 0 0/2/junk/, 3, Expected a symbol"
  })
  void faultsAreNamedAndLocated(String lines, int line, String message) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n')))
        .isInstanceOf(DiagnosticException.class)
        .hasMessageContainingAll("logic.aig:" + line + ":", message);
  }

  private Design read(String content) throws IOException {
    return AigerReader.read(Files.writeString(folder.resolve("logic.aig"), content), warnings::add);
  }
}
