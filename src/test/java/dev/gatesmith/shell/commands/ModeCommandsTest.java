package dev.gatesmith.shell.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.shell.TestShell;
import dev.gatesmith.timing.Circuit;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Case analysis, disabled timing and ideal networks, worked by hand from {@link Circuit}. */
class ModeCommandsTest {
  /**
   * With no load outside, a reaches y in 12 + 14.1 + 12.1 through u1, u2/g and u3, and b in 15. The
   * flip-flop r sends q through x to z, and e reaches r/D in 12.
   */
  private static final String NETLIST =
      """
      module s(input i, output o); INV g(.A(i), .Y(o)); endmodule
      module t(input ck, input a, input b, input c, input e, input m, output y, output z, output w);
        wire n1, n2, d, q;
        INV u1(.A(a), .Y(n1)); s u2(.i(n1), .o(n2)); NAND u3(.A(n2), .B(b), .Y(y));
        INV u4(.A(e), .Y(d)); DFF r(.CK(ck), .D(d), .Q(q)); XOR x(.A(q), .B(m), .Y(z));
        BUF u5(.A(c), .Y(w));
      endmodule""";

  @TempDir Path folder;
  private TestShell shell;

  private void load(String verilog) {
    shell = Circuit.load(verilog, folder);
    shell.ok(
        """
        create_clock -period 100 ck
        set_input_delay 0 -clock ck [all_inputs]
        set_output_delay 0 -clock ck [all_outputs]
        proc slack {args} {
          set paths [eval get_timing_paths $args]
          if {[sizeof_collection $paths] == 0} { return none }
          set slack [get_attribute $paths slack]
          if {[string match -nocase inf* $slack] || $slack eq ""} { return none }
          format %.1f $slack
        }
        """);
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          list                                                  | -to y   | 61.8
          set_case_analysis 0 b                                 | -to y   | none
          set_case_analysis 1 b                                 | -to y   | 61.8
          set_case_analysis 1 a                                 | -to y   | 85.0
          set_case_analysis 0 a                                 | -to y   | none
          set_case_analysis 0 a; set_case_analysis one a        | -to y   | 85.0
          set_case_analysis 1 u3/A                              | -to y   | 85.0
          set_case_analysis 0 u1/Y                              | -to y   | 85.0
          set_case_analysis 0 u2/i                              | -to y   | 85.0
          set_case_analysis 0 y                                 | -to y   | none
          set_case_analysis 0 a; remove_case_analysis a         | -to y   | 61.8
          set_case_analysis 0 {a b}; remove_case_analysis -all  | -to y   | 61.8
          list                                                  | -to z   | 5.0
          set_case_analysis 0 m                                 | -to z   | 20.0
          set_case_analysis 1 r/Q                               | -to z   | 80.0
          list                                                  | -to r/D | 73.0
          set_case_analysis 1 r/D                               | -to r/D | none
          set_case_analysis 0 r/CK                              | -to r/D | none
          set_case_analysis rising c                            | -to w   | 80.0
          set_case_analysis falling c                           | -to w   | 70.0
          set_case_analysis rise u5/A                           | -to w   | 80.0
          set_case_analysis rising u5/Y                         | -to w   | 80.0
          set_case_analysis rising w                            | -to w   | 80.0
          set_disable_timing u1                                 | -to y   | 85.0
          set_disable_timing a                                  | -to y   | 85.0
          set_disable_timing y                                  | -to y   | none
          set_disable_timing u2/o                               | -to y   | 85.0
          set_disable_timing u3/A                               | -to y   | 85.0
          set_disable_timing u3/Y                               | -to y   | none
          set_disable_timing -from A -to Y u3                   | -to y   | 85.0
          set_disable_timing -from B u3                         | -to y   | 61.8
          set_disable_timing hand/INV                           | -to y   | 85.0
          set_disable_timing -from A -to Y hand/NAND            | -to y   | 85.0
          set_disable_timing hand/NAND/A                        | -to y   | 85.0
          set_disable_timing u1; set_case_analysis 0 a          | -to y   | none
          set_disable_timing -from A u3; remove_disable_timing u3 | -to y | 61.8
          set_disable_timing hand/INV; remove_disable_timing hand/INV | -to y | 61.8
          set_disable_timing r                                  | -to z   | 80.0
          set_disable_timing r                                  | -to r/D | 73.0
          set_disable_timing -from CK -to D r                   | -to r/D | none
          set_disable_timing -from CK -to D r                   | -to z   | 5.0
          set_ideal_network a                                   | -from a | 90.0
          set_ideal_network {a b}                               | -to y   | 100.0
          set_ideal_network a; set_case_analysis 1 b            | -to y   | 100.0
          set_ideal_network -no_propagate u1/Y                  | -to y   | 65.9
          set_ideal_network -no_propagate [get_nets n1]         | -to y   | 65.9
          set_ideal_network -no_propagate u2/i                  | -to y   | 65.9
          set_ideal_network u1/Y                                | -to y   | 80.0
          set_drive 5 a; set_ideal_network -no_propagate a      | -to y   | 61.8
          set_ideal_network {a b}; remove_ideal_network a       | -to y   | 61.8
          """)
  void movesTheSlack(String commands, String paths, String slack) {
    load(NETLIST);
    assertThat(shell.eval(commands + "; slack " + paths)).isEqualTo(slack);
    shell.ok("write_sdc out.sdc");
    load(NETLIST);
    assertThat(shell.eval("read_sdc out.sdc; slack " + paths)).as("read back").isEqualTo(slack);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          set_disable_timing u2            | SDC-60
          set_disable_timing -from Z u1    | SDC-60
          set_disable_timing -from Y -to A u1 | SDC-60
          set_ideal_network u1/A           | SDC-60
          set_ideal_network y              | SDC-60
          remove_case_analysis a           | SDC-22
          remove_disable_timing u1         | SDC-22
          remove_ideal_network -all        | SDC-22
          """)
  void warnsWithThePlace(String command, String id) {
    load(NETLIST);
    shell.write("bad.sdc", "\n" + command + "\n");
    TestShell.Run run = shell.ok("read_sdc bad.sdc");
    assertThat(run.warnings()).containsExactly(id);
    assertThat(run.output()).contains("bad.sdc:2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"set_case_analysis 2 a", "set_disable_timing -from A u1/A"})
  void rejects(String command) {
    load(NETLIST);
    assertThat(shell.run(command).errors()).containsExactly("SDC-1");
  }

  @Test
  void idealNetsHaveNoRulesButAssumedConstantsDo() {
    load(NETLIST);
    shell.ok("set_max_capacitance 2.5; set_case_analysis 0 c");
    assertThat(shell.database().timer().designRuleCost()).isEqualTo(3 - 2.5);
    shell.ok("set_ideal_network c");
    assertThat(shell.database().timer().designRuleCost()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"-from A -to Y u1, 68.9", "u2/A, none"})
  void aDisabledArcBreaksItsLoopThere(String disabled, String slack) {
    load(
        """
        module t(input ck, input a, output y); wire n;
          NAND u1(.A(y), .B(a), .Y(n)); INV u2(.A(n), .Y(y));
        endmodule""");
    // 17 through u1 and 14.1 through u2, which u1/A loads.
    TestShell.Run run = shell.ok("set_disable_timing " + disabled + "; slack -to y");
    assertThat(run.warnings()).isEmpty();
    assertThat(run.result()).isEqualTo(slack);
  }

  @Test
  void reportsCasesAndDeadArcs() {
    load(NETLIST);
    shell.ok("set_case_analysis 0 b; set_case_analysis rising c; set_disable_timing {u4 m}");
    assertThat(rows("report_case_analysis")).contains("b 0", "c rising").doesNotContain("y 1");
    assertThat(rows("report_case_analysis -all")).contains("u3/B 0", "u3/Y 1", "y 1");
    assertThat(rows("report_disable_timing").filter(row -> row.matches(".* [clpu]")))
        .containsExactlyInAnyOrder("m u", "u4 A Y u", "u3 A Y c", "u3 B Y c");
  }

  @Test
  void reportsLoopsAndTies() {
    load(
        """
        module t(input ck, input a, output y, output z);
          NAND u1(.A(y), .B(a), .Y(y)); NAND u2(.A(a), .B(1'b1), .Y(z));
        endmodule""");
    assertThat(rows("report_disable_timing").filter(row -> row.matches(".* [clpu]")))
        .containsExactlyInAnyOrder("u1 A Y l", "u2 B Y p");
  }

  private Stream<String> rows(String command) {
    return shell.ok(command).output().lines().map(line -> line.trim().replaceAll(" +", " "));
  }
}
