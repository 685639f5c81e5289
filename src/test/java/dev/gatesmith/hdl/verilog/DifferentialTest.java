package dev.gatesmith.hdl.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.Oracle;
import dev.gatesmith.hdl.verilog.RandomExpressions.Signal;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.Simulator;
import dev.gatesmith.shell.TestShell;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares our netlists of random modules with Icarus Verilog's simulation of their source. The
 * system properties {@code differential.seed} and {@code differential.batches} widen the search.
 */
class DifferentialTest {
  private static final int MODULES_PER_BATCH = 60;
  private static final int MAPPED_PER_BATCH = 8;
  private static final int CYCLES = 24;

  @TempDir Path folder;

  static LongStream firstSeeds() {
    long first = Long.getLong("differential.seed", 0);
    return LongStream.range(0, Long.getLong("differential.batches", 2))
        .map(batch -> first + batch * MODULES_PER_BATCH);
  }

  @ParameterizedTest
  @MethodSource("firstSeeds")
  void wordLevelNetlistsAgreeWithIcarus(long firstSeed) throws IOException {
    compare(
        modules(firstSeed, MODULES_PER_BATCH, true),
        module -> new Hdl(module.source()).simulator());
  }

  @ParameterizedTest
  @MethodSource("firstSeeds")
  void mappedNetlistsAgreeWithIcarus(long firstSeed) throws IOException {
    var shell = new TestShell(folder);
    compare(
        modules(firstSeed, MAPPED_PER_BATCH, false),
        module -> {
          shell.write("module.v", module.source());
          shell.ok("read_verilog module.v; compile");
          Hierarchy mapped = shell.database().linked();
          assertThat(mapped.top().instances()).allMatch(cell -> cell.type() instanceof LibraryCell);
          // Gates can turn an unknown state into x even under a synchronous reset.
          return new Simulator(mapped).zeroRegisters();
        });
  }

  private static List<RandomModule> modules(long firstSeed, int count, boolean hasWideSignals) {
    return LongStream.range(firstSeed, firstSeed + count)
        .mapToObj(seed -> new RandomModule(seed, hasWideSignals))
        .toList();
  }

  private void compare(List<RandomModule> modules, Function<RandomModule, Simulator> synthesis)
      throws IOException {

    Map<String, List<String>> traces = simulate(modules);
    int knownBits = 0;
    List<String> mismatches = new ArrayList<>();
    for (RandomModule module : modules) {
      String mismatch = null;
      Simulator netlist = synthesis.apply(module);
      Random stimulus = stimulus(module);
      for (int cycle = 0; cycle < CYCLES && mismatch == null; cycle++) {
        Map<String, BigInteger> inputs = inputs(module, cycle, stimulus);
        inputs.forEach(netlist::set);
        netlist.tick("clk");
        String[] expected = traces.get(module.name).get(cycle).split(" ");
        for (int i = 0; i < module.outputs.size(); i++) {
          String output = module.outputs.get(i).name();
          String actual = netlist.bits(output);
          if (mismatch == null && !actual.matches(expected[i + 1].replace('x', '.'))) {
            mismatch =
                "%s is %s, not %s, for %s in%n%s"
                    .formatted(output, actual, expected[i + 1], inputs, module.source());
            mismatches.add(mismatch);
          }
          knownBits += expected[i + 1].replace("x", "").length();
        }
      }
    }
    assertThat(String.join("\n", mismatches)).isEmpty();
    assertThat(knownBits).isGreaterThan(modules.size() * CYCLES * 30);
  }

  private static Random stimulus(RandomModule module) {
    return new Random(module.name.hashCode());
  }

  /** Small and extreme values are frequent, since they take the rare branches. */
  private static Map<String, BigInteger> inputs(RandomModule module, int cycle, Random random) {
    Map<String, BigInteger> values = new LinkedHashMap<>();
    values.put("rst", BigInteger.valueOf(cycle % 13 == 0 ? 1 : 0));
    for (Signal input : module.inputs) {
      BigInteger value =
          random.nextInt(3) == 0
              ? BigInteger.valueOf(random.nextInt(6) - 2L).mod(BigInteger.TWO.pow(input.width()))
              : new BigInteger(input.width(), random);
      values.put(input.name(), value);
    }
    return values;
  }

  /** For each module, a line of outputs for each cycle. */
  private Map<String, List<String>> simulate(List<RandomModule> modules) throws IOException {
    Files.writeString(
        folder.resolve("all.v"),
        modules.stream().map(each -> each.source() + bench(each)).collect(Collectors.joining()));
    Oracle.run(folder, "iverilog", "-g2005", "-gstrict-expr-width", "-o", "all", "all.v");
    return Oracle.run(folder, "vvp", "-n", "all")
        .lines()
        .collect(Collectors.groupingBy(line -> line.split(" ")[0]));
  }

  private static String bench(RandomModule module) {
    var text = new StringBuilder("module bench_%s;\nreg clk = 0, rst;\n".formatted(module.name));
    module.inputs.forEach(input -> text.append("reg %s;\n".formatted(input.declaration())));
    module.outputs.forEach(output -> text.append("wire %s;\n".formatted(output.declaration())));
    String inputs = module.inputs.stream().map(Signal::name).collect(Collectors.joining(", "));
    String outputs = module.outputs.stream().map(Signal::name).collect(Collectors.joining(", "));
    text.append("%s dut(clk, rst, %s, %s);\n".formatted(module.name, inputs, outputs));
    String format = module.name + " %b".repeat(module.outputs.size());
    text.append(
        "task cycle; begin #1 clk = 1; #1 clk = 0; #1 $display(\"%s\", %s); end endtask\n"
            .formatted(format, outputs));
    text.append("initial begin #1;\n");
    Random stimulus = stimulus(module);
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      inputs(module, cycle, stimulus)
          .forEach(
              (name, value) -> text.append("%s = 80'h%s; ".formatted(name, value.toString(16))));
      text.append("cycle;\n");
    }
    return text + "end\nendmodule\n";
  }
}
