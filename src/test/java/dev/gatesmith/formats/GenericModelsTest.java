package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator.Kind;
import dev.gatesmith.netlist.Primitive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenericModelsTest {
  /** Operands in binary, and the result worked by hand. */
  private static final String CASES =
      """
      NOT 0011 = 1100
      AND 0011 0101 = 0001
      OR 0011 0101 = 0111
      XOR 0011 0101 = 0110
      REDUCE_AND 111 = 1
      REDUCE_AND 1110 = 0
      REDUCE_OR 010 = 1
      REDUCE_XOR 110 = 0
      MUX 1 01 10 = 10
      SELECT 0 1 0 001 010 100 = 010
      SELECT 100 001 010 100 = 100
      INDEX 10 001 011 111 = 111
      ADD 1100 0101 = 0001
      SUBTRACT 0011 0101 = 1110
      MULTIPLY 0011 0111 = 0101
      DIVIDE 1001 0010 = 0100
      REMAINDER 1001 0010 = 0001
      SIGNED_DIVIDE 1001 0010 = 1101
      SIGNED_REMAINDER 1001 0010 = 1111
      EQUAL 101 101 = 1
      EQUAL 1101 0101 = 0
      LESS 100 001 = 0
      SIGNED_LESS 100 001 = 1
      SHIFT_LEFT 0101 01 1 = 1011
      SHIFT_LEFT 0101 10 0 = 0100
      SHIFT_RIGHT 0100 10 1 = 1101
      SHIFT_RIGHT 0100 11111 1 = 1111
      """;

  @TempDir Path folder;

  @Test
  void everyOperatorSimulatesAsDefined() throws IOException {
    var design = new Design("top", null);
    var bench = new StringBuilder("top dut ();\ninitial begin #1;\n");
    List<String> cases = CASES.lines().toList();
    for (String line : cases) {
      String[] words = line.split(" ");
      int[][] operands = new int[words.length - 3][];
      Arrays.setAll(operands, i -> constant(words[i + 1]));
      int[] result = design.addNets(words[words.length - 1].length());
      String port = "y" + design.instances().size();
      design.addPort(PortShape.bus(port, Direction.OUTPUT, result.length - 1, 0), result);
      design
          .instances()
          .add(Instance.operator("u" + port, Kind.valueOf(words[0]), result, operands, null));
      bench.append("$display(\"%s= %%b\", dut.%s);\n".formatted(line.split("=")[0], port));
    }
    assertThat(Simulation.run(folder, design, bench + "end\n")).isEqualTo(cases);
    assertThat(cases.stream().map(line -> Kind.valueOf(line.split(" ")[0])))
        .contains(Kind.values());
  }

  @Test
  void primitivesSimulateAsDefined() throws IOException {
    var design = new Design("top", null);
    int[] in = design.addNets(4);
    int[] out = design.addNets(3);
    design.addPort(
        PortShape.bus("in", Direction.INPUT, 0, 3), new int[] {in[3], in[2], in[1], in[0]});
    design.addPort(
        PortShape.bus("out", Direction.OUTPUT, 0, 2), new int[] {out[2], out[1], out[0]});
    for (Primitive primitive : Primitive.values()) {
      int[] pins = {out[primitive.ordinal()], in[0], in[1], in[2], in[3]};
      int[] used = Arrays.copyOf(pins, primitive.signature().pinCount());
      design.instances().add(new Instance(primitive.name(), primitive, used, null));
    }
    String bench =
        """
        reg [3:0] in = 0; wire [2:0] out;
        top dut (in, out);
        task step(input [3:0] data_clock_clear_preset);
          begin #1 in = data_clock_clear_preset; #1 $display("%b", out); end
        endtask
        initial begin
          step('b0011); step('b0001); step('b0000); step('b0100); step('b1100); step('b1000);
        end
        """;
    assertThat(Simulation.run(folder, design, bench))
        .as("flip-flop, latch, three-state")
        .containsExactly("00z", "11z", "11z", "000", "011", "01z");
  }

  private static int[] constant(String bits) {
    return new StringBuilder(bits)
        .reverse()
        .chars()
        .map(c -> c == '1' ? Nets.ONE : Nets.ZERO)
        .toArray();
  }
}
