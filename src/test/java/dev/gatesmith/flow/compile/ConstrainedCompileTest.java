package dev.gatesmith.flow.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.Oracle;
import dev.gatesmith.diag.InputFiles;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compile obeys exceptions, and constraints outlive it. */
class ConstrainedCompileTest extends CompileTestBase {
  private static final String MULTIPLIER =
      """
      module top(input clk, input [7:0] a, b, output reg [15:0] p);
        reg [7:0] x, y;
        always @(posedge clk) begin x <= a; y <= b; p <= x * y; end
      endmodule
      """;

  private static final String PIPELINE =
      """
      module add(input [3:0] a, b, output [3:0] y); assign y = a + b; endmodule
      module top(input clk, rst, mode, input [3:0] a, b, output [3:0] y, output reg z);
        reg [3:0] r, copy, s;
        reg half;
        wire [3:0] sum, masked = r & b;
        add u(masked, copy, sum);
        always @(posedge clk or posedge rst) if (rst) half <= 0; else half <= ~half;
        always @(posedge clk) begin r <= a; copy <= a; s <= mode ? sum : ~sum; end
        always @(posedge half) z <= ^s;
        assign y = s;
      endmodule
      """;

  private static final String PIPELINE_CONSTRAINTS =
      """
      create_clock -name clk -period 0.9 -waveform {0.1 0.5} clk
      create_generated_clock -name slow -source clk -divide_by 2 [get_pins half_reg/Q]
      set_clock_uncertainty -setup 0.03 clk
      set_clock_latency -source 0.2 clk
      set_input_delay -clock clk -max 0.15 {a b mode rst}
      set_input_delay -clock clk -min 0.05 {a b mode rst}
      set_output_delay -clock clk 0.1 y
      set_output_delay -clock slow -clock_fall 0.1 z
      set_driving_cell -lib_cell BUF_X2 {a b}
      set_input_transition 0.08 mode
      set_load 0.01 [all_outputs]
      set_false_path -from [get_cells {copy_reg[0]}]
      set_multicycle_path 2 -through [get_nets {masked[1]}]
      set_multicycle_path 3 -through [get_pins {u/y[3]}]
      set_max_delay 0.7 -from mode -to [get_pins {s_reg[2]/D}]
      set_min_delay 0.1 -from [get_pins {r_reg[0]/CLOCK}] -to [get_cells {s_reg[0]}]
      """;

  private double compiledArea(String verilog, String constraints) {
    read(verilog);
    shell.ok(constraints + "; compile");
    assertThat(shell.database().timer().worstSlack()).isNotNegative();
    assertSameBehaviour();
    return area();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set_multicycle_path 3 -to [get_cells p_reg*]",
        "set_false_path -from [get_cells {x_reg* y_reg*}]"
      })
  void anExceptionOnAMultiplierIsSpentOnArea(String exception) {
    String clock = "create_clock -period 0.8 clk";
    double singleCycle = compiledArea(MULTIPLIER, clock);
    assertThat(compiledArea(MULTIPLIER, clock + "; " + exception)).isLessThan(0.95 * singleCycle);
  }

  @Test
  void nothingIsSpentOnAFalsePathToAnEndpointThatOthersMustReach() {
    String design =
        """
        module top(input clk, late, input [15:0] a, b, output reg q);
          always @(posedge clk) q <= late & ^(a + b);
        endmodule
        """;
    String ports = "set_input_delay 0 -clock clk {a b late}";
    double relaxed = compiledArea(design, "create_clock -period 100 clk; " + ports);
    assertThat(
            compiledArea(
                design, "create_clock -period 0.3 clk; " + ports + "; set_false_path -from {a b}"))
        .isLessThan(1.03 * relaxed);
  }

  @Test
  void logicBeforeABorrowingLatchIsSpedUpForThePathAfterIt() {
    read(
        """
    module top(input clk, s, input [31:0] a, output [31:0] y);
      reg [31:0] held;
      always @* if (clk) held = a ^ {32{s}};
      assign y = held;
    endmodule
    """);
    shell.ok(
        """
    create_clock -period 2 clk
    set_input_delay 0.1 -clock clk s
    set_output_delay 1.72 -clock clk y
    set_driving_cell -lib_cell BUF_X1 s
    compile -no_design_rule
    """);
    assertThat(shell.database().timer().worstSlack()).isNotNegative();
    assertSameBehaviour();
  }

  @Test
  void anIdealNetworkGetsNoBuffers() {
    read(
        "module top(input s, input [99:0] a, output [99:0] y); assign y = a & {100{s}}; endmodule");
    shell.ok(
        """
        set_driving_cell -lib_cell BUF_X1 s
        set_max_delay 0.03 -from s
        set_max_fanout 4 top
        set_ideal_network s
        compile
        """);
    assertThat(references()).noneMatch(name -> name.startsWith("BUF"));
  }

  @Test
  void theHeavierGroupWinsWhatTwoGroupsMustShare() {
    assertThat(slackOfY("y")).isGreaterThan(slackOfY("z"));
  }

  private double slackOfY(String heavy) {
    read(
        "module top(input s, input [7:0] a, b, output [7:0] y, z); assign y = a ^ {8{s}}, z = b ^ {8{s}}; endmodule");
    shell.ok(
        """
        set_driving_cell -lib_cell INV_X1 [all_inputs]
        set_load 0.02 [all_outputs]
        set_max_delay 0.02 -from s
        group_path -name heavy -weight 20 -to %s
        compile
        """
            .formatted(heavy));
    return Double.parseDouble(shell.eval("get_attribute [get_timing_paths -to y] slack"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compile",
        "compile -ungroup_all",
        "uniquify; ungroup -all -flatten; compile; compile"
      })
  void namedPointsOutliveOptimisation(String commands) {
    read(PIPELINE);
    shell.ok(PIPELINE_CONSTRAINTS + commands);
    assertSameBehaviour();
    assertThat(registers()).contains("r_reg[0]", "copy_reg[0]");
    assertThat(shell.database().timer().ignoredExceptions()).isEmpty();
    Map<String, Double> before = slacks();
    shell.ok("write_sdc out.sdc; write -hierarchy -output gates.v; remove_design -all");
    assertThat(shell.ok("read_verilog gates.v; current_design top; read_sdc out.sdc").warnings())
        .isEmpty();
    assertSame(slacks(), before);
  }

  @Test
  void openStaReadsOurConstraintsAndFindsTheSameSlacks() {
    read(PIPELINE);
    // This OpenSTA cannot name a hierarchical pin of a bus reliably, so the design is flat here.
    shell.ok("ungroup -all -flatten");
    shell.ok(PIPELINE_CONSTRAINTS.replaceAll(".*u/y.*", "") + "compile");
    shell.ok("write_sdc out.sdc; write -hierarchy -output gates.v");
    shell.write(
        "check.tcl",
        """
        read_liberty %s
        read_verilog gates.v
        link_design top
        set_delay_calculator lumped_cap
        read_sdc out.sdc
        foreach delay {max min} {
          foreach end [find_timing_paths -path_delay $delay -group_count 1000] {
            puts "SLACK $delay [get_full_name [[$end vertex] pin]] [expr [$end slack] * 1e9]"
          }
        }
        """
            .formatted(Path.of("tech/gatesmith_demo.lib").toAbsolutePath()));
    String log = Oracle.run(folder, "sta", "-no_splash", "-no_init", "-exit", "check.tcl");
    assertThat(log).doesNotContain("Error", "Warning");
    assertSame(slacks(), parse(log));
  }

  @Test
  void aClockOnAnOutputSurvivesALibraryWithOnlyInvertedOutputs() {
    String library = InputFiles.readText(Path.of("tech/gatesmith_demo.lib"));
    shell.write("inverted.lib", library.replace("function : \"IQ\"", "function : \"IQN\""));
    shell.ok("set target_library inverted.lib");
    read(PIPELINE);
    assertThat(shell.ok(PIPELINE_CONSTRAINTS + "compile").warnings()).isEmpty();
    assertThat(shell.eval("get_object_name [get_attribute [get_clocks slow] sources]"))
        .isEqualTo("half_reg_output/Y");
    assertSameBehaviour();
  }

  @Test
  void aScriptRestoresWhatSdcCannotSay() {
    read(PIPELINE);
    shell.ok(
        PIPELINE_CONSTRAINTS
            + "set_dont_touch u; set_critical_range 0.1 top; set_fix_multiple_port_nets -all");
    String script = shell.ok("write_script").output();
    assertThat(script)
        .contains("set_dont_touch [get_cells {u}]", "set_critical_range 0.1", "-feedthroughs");
    shell.write("again.tcl", script);
    read(PIPELINE);
    assertThat(shell.ok("source again.tcl; write_script").output()).isEqualTo(script);
  }

  private Map<String, Double> slacks() {
    return parse(
        shell
            .ok(
                """
                foreach delay {max min} {
                  foreach_in_collection path [get_timing_paths -delay_type $delay -max_paths 1000] {
                    set end [get_object_name [get_attribute $path endpoint]]
                    echo "SLACK $delay $end [get_attribute $path slack]"
                  }
                }
                """)
            .output());
  }

  /** The worst slack of each analysis at each endpoint. */
  private static Map<String, Double> parse(String log) {
    Map<String, Double> slacks = new TreeMap<>();
    for (String line : log.lines().filter(text -> text.startsWith("SLACK")).toList()) {
      String[] words = line.replaceAll("[\\\\{}]", "").split(" ");
      slacks.merge(words[1] + " " + words[2], Double.parseDouble(words[3]), Math::min);
    }
    return slacks;
  }

  private static void assertSame(Map<String, Double> actual, Map<String, Double> expected) {
    assertThat(actual.keySet()).hasSizeGreaterThan(20).isEqualTo(expected.keySet());
    expected.forEach(
        (end, slack) -> assertThat(actual.get(end)).as(end).isBetween(slack - 5e-4, slack + 5e-4));
  }
}
