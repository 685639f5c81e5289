package dev.gatesmith.flow.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.diag.InputFiles;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.shell.TestShell;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompileTest extends CompileTestBase {
  private static final String ADDER =
      "module top(input [23:0] a, b, output [24:0] y); assign y = a + b; endmodule";

  private static final String NESTED =
      """
      module add(input [7:0] a, b, output [7:0] y, output [1:0] copy);
        assign y = a + b;
        assign copy = {a[0], 1'b1};
      endmodule
      module mask(input m, input [7:0] a, output [7:0] y); assign y = a ^ {8{m}}; endmodule
      module top(input clk, m, input [7:0] a, b, c, output reg [7:0] q, output [1:0] copy);
        wire [7:0] s, t, u, v;
        add first(a, b, s, copy);
        mask left(m, s, t), right(m, c, u);
        add second(.a(t), .b(u), .y(v), .copy());
        always @(posedge clk) q <= v;
      endmodule
      """;

  private static final String ALIASED_PORTS =
      """
      module top(input a, b, output through, x, y, zero, zero2, one);
        assign {through, x, y, zero, zero2, one} = {a, a & b, a & b, 3'b001};
      endmodule
      """;

  private void constrain(double period) {
    shell.ok(
        """
        set clocks [get_ports -quiet clk]
        if {$clocks == ""} { create_clock -name c -period %1$s } else { create_clock -name c -period %1$s $clocks }
        set inputs [remove_from_collection [all_inputs] $clocks]
        set_input_delay 0 -clock c $inputs
        set_output_delay 0 -clock c [all_outputs]
        set_driving_cell -lib_cell BUF_X1 $inputs
        set_load 0.005 [all_outputs]
        """
            .formatted(period));
  }

  /** In ns. */
  private double slack() {
    return shell.database().timer().worstSlack() / 1000;
  }

  /** Compiles for area alone, and returns the period that this gives. */
  private double relaxedPeriod(String verilog) {
    read(verilog);
    constrain(100);
    shell.ok("compile");
    return 100 - slack();
  }

  @ParameterizedTest
  @ValueSource(strings = {"low", "medium", "high"})
  void aTightClockBuysSpeedWithArea(String effort) {
    double ripple = relaxedPeriod(ADDER);
    double smallest = area();
    read(ADDER);
    constrain(0.45 * ripple);
    shell.ok("compile -map_effort " + effort);
    assertThat(slack()).isNotNegative();
    assertThat(area()).isGreaterThan(smallest);
    assertSameBehaviour();
  }

  @Test
  void aLibraryWithoutAreasIsStillTunedForTiming() {
    String library = InputFiles.readText(Path.of("tech/gatesmith_demo.lib"));
    shell.write("flat.lib", library.replaceAll("\\barea : [\\d.]+", "area : 0"));
    shell.ok("set target_library flat.lib");
    read("module top(input s, input [63:0] a, output [63:0] y); assign y = a ^ {64{s}}; endmodule");
    constrain(0.5);
    shell.ok("compile -no_design_rule");
    assertThat(area()).isZero();
    assertThat(slack()).isNotNegative();
  }

  @Test
  void hierarchyIsKeptAndTimedFlat() {
    double relaxed = relaxedPeriod(NESTED);
    read(NESTED);
    constrain(0.7 * relaxed);
    shell.ok("compile");
    assertThat(slack()).isNotNegative();
    assertThat(current().bottomUp()).hasSize(5);
    assertThat(shell.eval("get_object_name [get_cells -filter is_hierarchical]").split(" "))
        .containsExactlyInAnyOrder("first", "left", "right", "second");
    assertSameBehaviour();
  }

  @Test
  void ungroupAllLeavesOneDesign() {
    read(NESTED);
    shell.ok("compile -ungroup_all");
    assertThat(current().bottomUp()).hasSize(1);
    assertSameBehaviour();
  }

  @Test
  void aDontTouchSubdesignStaysAsItWasCompiled() {
    read(NESTED);
    shell.ok("current_design add; compile; current_design top; set_dont_touch [get_designs add]");
    List<Instance> before = List.copyOf(shell.database().design("add").instances());
    constrain(0.1);
    shell.ok("set_max_fanout 3 top; compile -ungroup_all");
    assertThat(shell.database().design("add").instances()).isEqualTo(before);
    assertSameBehaviour();
  }

  @Test
  void oneDontTouchInstanceDoesNotFreezeItsTwin() {
    read(NESTED);
    shell.ok("current_design add; compile; current_design top; set_dont_touch [get_cells first]");
    List<Instance> before = List.copyOf(shell.database().design("add").instances());
    constrain(0.1);
    shell.ok("compile");
    assertThat(shell.eval("get_attribute [get_cells first] ref_name")).isEqualTo("add");
    assertThat(shell.eval("get_attribute [get_cells second] ref_name")).isNotEqualTo("add");
    assertThat(shell.database().design("add").instances()).isEqualTo(before);
    assertSameBehaviour();
  }

  @Test
  void unmappedLogicUnderDontTouchIsReported() {
    read(NESTED);
    assertThat(shell.ok("set_dont_touch [get_designs mask]; compile").warnings())
        .containsExactly("OPT-110");
  }

  @Test
  void dontTouchCellsAndNetsSurvive() {
    read(
        """
        module top(input a, b, c, output y, z);
          wire n, kept;
          BUF_X8 slow(.A(a), .Y(n));
          BUF_X8 free(.A(n), .Y(y));
          assign kept = a & b;
          assign z = kept & c;
        endmodule
        """);
    shell.ok("set_dont_touch [get_cells slow]; set_dont_touch [get_nets kept]; compile");
    assertThat(references()).containsOnlyOnce("BUF_X8");
    assertThat(netlist()).contains("BUF_X8 slow", "(kept)");
    assertSameBehaviour();
  }

  @Test
  void dontUseCellsAreNeverChosen() {
    read(ADDER);
    constrain(0.5);
    shell.ok("set_dont_use [get_lib_cells {*/*_X1 */X* */BUF*}]; compile");
    assertThat(references()).noneMatch(n -> n.endsWith("_X1") || n.matches("(X|BUF).*"));
    assertSameBehaviour();
  }

  @Test
  void constantsComeFromTieCells() {
    read(ALIASED_PORTS);
    shell.ok("compile");
    assertThat(references()).containsExactlyInAnyOrder("AND2_X1", "TIELO_X1", "TIEHI_X1");
    assertSameBehaviour();
  }

  @ParameterizedTest
  @CsvSource({
    "-feedthroughs, 2",
    "-outputs, 2",
    "-constants, 2",
    "-feedthroughs -outputs, 1",
    "-all, 0",
    "-all -buffer_constants, 0"
  })
  void pitfall38PortsGetNetsOfTheirOwn(String options, int assignsLeft) {
    read(ALIASED_PORTS);
    shell.ok("set_fix_multiple_port_nets " + options + "; compile");
    assertThat(netlist().split("assign", -1)).hasSize(assignsLeft + 1);
    constrain(0.05);
    shell.ok("compile");
    assertThat(netlist().split("assign", -1)).hasSizeLessThanOrEqualTo(assignsLeft + 1);
    assertSameBehaviour();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"set_max_fanout 4", "set_max_transition 0.15", "set_max_capacitance 0.02"})
  void designRulesAreRepairedAcrossTheHierarchy(String rule) {
    String design =
        """
        module bank(input s, input [39:0] a, output [39:0] y); assign y = a ^ {40{s}}; endmodule
        module top(input s, t, input [39:0] a, output [39:0] y, z, output w);
          bank one(s & t, a, y), two(s & t, ~a, z);
          assign w = s & t;
        endmodule
        """;
    read(design);
    constrain(100);
    shell.ok(rule + " top; compile -no_design_rule");
    assertThat(shell.database().timer().designRuleCost()).isPositive();
    shell.ok("compile");
    assertThat(shell.database().timer().designRuleCost()).isZero();
    assertSameBehaviour();
  }

  @Test
  void threeStateBusesAreNeverBuffered() {
    read(
        """
        module pad(input en, d, inout io, output seen, bus);
          assign io = en ? d : 1'bz;
          assign bus = en ? 1'bz : ~d;
          assign seen = ~io;
        endmodule
        module top(input en, d, e, inout io, output seen, bus, copy);
          pad u(en, d, io, seen, bus);
          assign bus = en & e ? d : 1'bz;
          assign copy = bus;
        endmodule
        """);
    constrain(0.05);
    shell.ok("set_load 0.3 [all_outputs]; set_fix_multiple_port_nets -all; compile");
    assertSameBehaviour();
  }

  @Test
  void theNetlistDoesNotDependOnCommentsOrBlankLines() {
    read(NESTED);
    constrain(0.5);
    shell.ok("compile");
    String first = netlist();
    read("\n// a remark\n" + NESTED.replace(";\n", "; /* more */\n\n"));
    constrain(0.5);
    shell.ok("compile");
    assertThat(netlist()).isEqualTo(first);
  }

  @Test
  void theProgressTableFollowsThePhases() {
    read(ADDER);
    constrain(0.01);
    assertThat(shell.ok("compile -map_effort low").output())
        .containsSubsequence(
            "Beginning Pass 1 Mapping",
            "Processing 'top'",
            "Beginning Mapping Optimizations",
            "WORST NEG",
            "Beginning Delay Optimization Phase",
            "Beginning Area-Recovery Phase",
            "Optimization Complete")
        .containsPattern(
            "(?m)^ +\\d+:\\d\\d:\\d\\d +[\\d.]+ +0\\.\\d\\d +[\\d.]+ +[\\d.]+ y\\[\\d+]$");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "module top(input a, output y);\n wire n; assign n = ~(a & y), y = n; endmodule",
        "module g(input a, b, output y); assign y = a ^ b; endmodule\n"
            + "module top(input a, output y); wire n; g u(a, y, n), v(a, n, y); endmodule"
      })
  void aCombinationalLoopIsOneLocatedError(String verilog) {
    read(verilog);
    TestShell.Run run = shell.run("compile");
    assertThat(run.errors()).containsExactly("OPT-150");
    assertThat(run.output()).containsPattern("top.v:\\d: .* net '\\w+'");
    assertThat(current().top()).isSameAs(source.top());
  }

  @Test
  void shortedGatesAreOneLocatedError() {
    read("module top(input a, b, output y);\n INV_X1 u(.A(a), .Y(y)), v(.A(b), .Y(y)); endmodule");
    TestShell.Run run = shell.run("compile");
    assertThat(run.errors()).containsExactly("OPT-151");
    assertThat(run.output()).contains("top.v:2", "net 'y'");
  }

  @ParameterizedTest
  @CsvSource({"A B, OPT-101", "!A, OPT-102"})
  void aLibraryThatCannotBuildLogicIsOneError(String function, String id) {
    useOnly(
        """
        cell (only) { area : 1; pin (%s) { direction : input; }
          pin (Y) { direction : output; function : "%s"; } }
        """
            .formatted(function.contains("B") ? "A, B" : "A", function));
    read(ADDER);
    assertThat(shell.run("compile").errors()).containsExactly(id);
    assertThat(current().top()).isSameAs(source.top());
  }

  @Test
  void randomHierarchiesKeepTheirFunctionUnderTightConstraints() {
    var random = new Random(5);
    for (int trial = 0; trial < 12; trial++) {
      read(randomHierarchy(random));
      constrain(0.2 + random.nextDouble());
      shell.ok(trial % 3 == 0 ? "set_max_fanout 5 top" : "set_load 0.1 [all_outputs]");
      shell.ok("compile");
      assertSameBehaviour();
    }
  }

  private static String randomHierarchy(Random random) {
    String[] operators = {"+", "-", "^", "&", "|", "<", ">>", "<<", "*", "=="};
    Supplier<String> operator = () -> operators[random.nextInt(operators.length)];
    var text = new StringBuilder();
    var body = new StringBuilder("wire [5:0] w0 = a, w1 = b, w2 = q;\n");
    for (int unit = 0; unit < 4; unit++) {
      text.append(
          "module m%d(input [5:0] a, b, c, output [5:0] y); assign y = c[0] ? (a %s b) : (~b %s c); endmodule\n"
              .formatted(unit, operator.get(), operator.get()));
      int[] in = random.ints(3, 0, unit + 3).toArray();
      body.append(
          "wire [5:0] w%d; m%d u%2$d(w%d, w%d, w%d, w%1$d);\n"
              .formatted(unit + 3, unit, in[0], in[1], in[2]));
    }
    return text
        + "module top(input clk, input [5:0] a, b, output [5:0] y, z, output reg [5:0] q);\n"
        + body
        + "assign y = w6, z = w5 ^ w4; always @(posedge clk) q <= a[0] ? b : w3; endmodule\n";
  }
}
