package dev.gatesmith.shell.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gatesmith.Oracle;
import dev.gatesmith.shell.TestShell;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares power with OpenSTA's on test designs, and reads what Icarus Verilog dumps. */
class PowerOracleTest {
  private static final Path DESIGNS = Path.of("test-designs").toAbsolutePath();
  private static final Path TECH = Path.of("tech").toAbsolutePath();
  private static final String CONSTRAINTS =
      "create_clock -period 1 clk; set_load 0.004 [all_outputs]\n"
          + "set_input_delay 0 -clock clk [all_inputs]\n";

  @TempDir Path folder;
  private TestShell shell;

  private void synthesise(String design, String options) {
    shell = new TestShell(folder);
    shell.ok("analyze -format verilog [lsort [glob {" + DESIGNS.resolve(design) + "/rtl/*.v}]]");
    shell.ok("elaborate " + design + "; " + CONSTRAINTS + "compile " + options);
    shell.ok("write -format verilog -hierarchy -output gates.v");
  }

  /** The ratios are those of docs/power.md, which explains them. */
  @ParameterizedTest
  @CsvSource({"uart, 1.84", "fifo, 1.90", "fir, 1.73"})
  void openStaDiffersOnlyByCountingBothEdgesForEachToggle(String design, double totalRatio) {
    synthesise(design, "-ungroup_all");
    shell.ok(
        "set_switching_activity -toggle_rate 0.2 -static_probability 0.5 [remove_from_collection [get_nets *] [get_nets clk]]");
    shell.write(
        "power.tcl",
        """
        read_liberty %s/gatesmith_demo.lib; read_verilog gates.v; link_design %s
        %s
        set_delay_calculator lumped_cap
        set_power_activity -global -activity 0.2 -duty 0.5
        report_power -digits 6
        report_power -digits 6 -instances [get_cells -filter "ref_name =~ INV_*" *]
        exit
        """
            .formatted(TECH, design, CONSTRAINTS));
    String theirs = Oracle.run(folder, "sta", "-no_splash", "power.tcl");
    double[] watts = numbers(theirs, "Total ");
    double[] ours = numbers(shell.ok("report_power").output(), "Total  ");
    assertThat(ours[1] * 1e-3).as("switching").isCloseTo(watts[1], withinPercentage(1));
    assertThat(ours[2] * 1e-9).as("leakage").isCloseTo(watts[2], withinPercentage(0.1));
    assertThat(watts[0] / (ours[0] * 1e-3)).as("internal").isBetween(1.9, 2.25);
    assertThat(watts[3] / (ours[3] * 1e-3)).isCloseTo(totalRatio, withinPercentage(10));

    String cells = shell.ok("report_power -cell -nosplit").output();
    List<String[]> inverters =
        theirs
            .substring(theirs.lastIndexOf("----"))
            .lines()
            .map(line -> line.strip().split(" +"))
            .filter(words -> words.length == 5)
            .toList();
    assertThat(inverters).isNotEmpty();
    for (String[] inverter : inverters) {
      assertThat(2e-3 * numbers(cells, inverter[4] + " ")[0])
          .as(inverter[4])
          .isCloseTo(Double.parseDouble(inverter[0]), withinPercentage(1));
    }
  }

  @Test
  void readsTheDumpOfAGateLevelSimulation() {
    synthesise("uart", "");
    shell.write(
        "bench.v",
        """
        `timescale 1ns/1ps
        module bench;
          reg clk = 0, rst_n = 0;
          uart dut(.clk(clk), .rst_n(rst_n), .divisor(12'd3), .send(1'b1), .send_data(8'h55), .rx(1'b1));
          always #0.25 clk = !clk;
          initial begin $dumpfile("run.vcd"); $dumpvars; #10 rst_n = 1; #90.1 $finish; end
        endmodule
        """);
    Oracle.run(
        folder,
        "iverilog",
        "-s",
        "bench",
        "bench.v",
        "gates.v",
        TECH.resolve("gatesmith_demo.v").toString());
    Oracle.run(folder, "vvp", "-n", "a.out");
    assertThat(shell.ok("read_vcd -strip_path bench/dut run.vcd").warnings()).isEmpty();
    String nets = shell.ok("report_power -net -flat -nosplit").output();
    assertThat(numbers(nets, "clk ")[2]).isCloseTo(4, withinPercentage(0.5));
    assertThat(numbers(nets, "rst_n ")[1]).isCloseTo(0.9, withinPercentage(0.5));
    assertThat(nets.lines().filter(line -> line.matches("\\S+( +\\d[-.e\\d]+){4}.*")))
        .hasSizeGreaterThan(100)
        .allMatch(line -> line.endsWith(" a"));
  }

  private static double[] numbers(String report, String rowStart) {
    String row =
        report
            .lines()
            .filter(line -> line.startsWith(rowStart))
            .findFirst()
            .orElseThrow(() -> new AssertionError(report));
    return Arrays.stream(row.split(" +"))
        .filter(word -> word.matches("\\d[-+.e\\d]*"))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
