package dev.gatesmith.shell.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.shell.TestShell;
import dev.gatesmith.timing.Circuit;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures are worked by hand from those in {@link Circuit}. */
class ClockCommandsTest {
  /** From a_reg to b_reg takes 50 ps, and b_reg needs 15 more. */
  private static final String NETLIST =
      """
      module t(input ck, input ck2, input a, input en, output y, output z, output cko);
        wire q, half, gated, late;
        DFF a_reg(.CK(ck), .D(a), .Q(q));
        BUF tree(.A(ck2), .Y(late));
        DFF b_reg(.CK(late), .D(q), .Q(y));
        DFF divider(.CK(ck), .D(a), .Q(half));
        NAND gate(.A(ck), .B(en), .Y(gated));
        DFFN c_reg(.CK(gated), .D(a), .Q(z));
        INV out(.A(half), .Y(cko));
      endmodule""";

  @TempDir Path folder;
  private TestShell shell;

  @BeforeEach
  void constrain() {
    shell = Circuit.load(NETLIST, folder);
    shell.ok(
        """
        create_clock -period 1000 ck
        create_clock -period 1000 ck2
        set_input_delay 100 -clock ck {a en}
        """);
  }

  private String slack(String pin, String type) {
    String slack =
        shell.eval(
            "get_attribute -quiet [get_timing_paths -to %s -delay %s] slack".formatted(pin, type));
    return Arrays.stream(slack.split(" "))
        .filter(word -> word.matches("-?[0-9.]+"))
        .map(word -> Math.round(Double.parseDouble(word)))
        .min(Long::compare)
        .map(String::valueOf)
        .orElse("none");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -divide_by 2                            | 2000 | 0 1000
      -divide_by 3                            | 3000 | 0 1500
      -divide_by 2 -invert                    | 2000 | 1000 2000
      -multiply_by 4                          | 250  | 0 125
      -multiply_by 2 -duty_cycle 20           | 500  | 0 100
      -combinational                          | 1000 | 0 500
      -edges {2 4 6}                          | 2000 | 500 1500
      -edges {1 1 3} -edge_shift {0 100 0}    | 1000 | 0 100
      -edges {1 2 3 4 7}                      | 3000 | 0 500 1000 1500
      """)
  void generatesWaveforms(String shape, double period, String waveform) {
    shell.ok("create_generated_clock -name g -source divider/CK " + shape + " divider/Q");
    Clock clock = Objects.requireNonNull(shell.database().constraints().clock("g"));
    assertThat(clock.period()).isEqualTo(period);
    assertThat(clock.waveform())
        .isEqualTo(Arrays.stream(waveform.split(" ")).map(Double::valueOf).toList());
  }

  @Test
  void generatedClocksFollowTheirMaster() {
    shell.ok(
        """
        create_generated_clock -name g -source ck -divide_by 2 divider/Q
        create_generated_clock -name h -source divider/Q -divide_by 1 -invert cko
        create_clock -period 300 ck
        """);
    assertThat(Double.parseDouble(shell.eval("get_attribute [get_generated_clocks h] period")))
        .isEqualTo(600);
    assertThat(shell.ok("report_clock").output())
        .containsPattern("h +600.00 +\\{300 600} +G +\\{cko}");
    shell.ok("remove_clock ck");
    assertThat(shell.eval("get_object_name [all_clocks]")).isEqualTo("ck2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      list                                                                  | b_reg/D | 935  | 46
      create_clock -period 1000 -waveform {0 100 300 400} ck2               | b_reg/D | 235  | 46
      create_clock -add -name fast -period 500 ck2                          | b_reg/D | 435  | 46
      set_clock_latency 30 ck2                                              | b_reg/D | 965  | 16
      set_clock_latency 30 ck2; remove_clock_latency ck2                    | b_reg/D | 935  | 46
      set_clock_latency 30 ck2; set_clock_latency 70 tree/Y                 | b_reg/D | 1005 | -24
      set_clock_latency 70 -clock ck tree/Y                                 | b_reg/D | 935  | 46
      set_clock_latency -so -early 5 ck2; set_clock_latency -so -late 9 ck2 | b_reg/D | 940  | 37
      set_clock_latency -so -late 9 ck2; set_clock_latency -so 2 ck2        | b_reg/D | 937  | 44
      set_propagated_clock ck2                                              | b_reg/D | 956  | 25
      set_propagated_clock ck2; remove_propagated_clock ck2                 | b_reg/D | 935  | 46
      set_clock_uncertainty 5 ck2; set_clock_uncertainty -setup -from ck -to ck2 20 | b_reg/D | 915 | 41
      set_clock_uncertainty -fall_from ck -to ck2 20                        | b_reg/D | 935  | 46
      set_clock_uncertainty -from ck -to ck2 9; remove_clock_uncertainty -hold -from ck -to ck2 | b_reg/D | 926 | 46
      set_clock_groups -asynchronous -group ck -group ck2                   | b_reg/D | none | none
      set_clock_groups -physically_exclusive -group ck                      | b_reg/D | none | none
      set_clock_groups -asynchronous -allow_paths -group ck                 | b_reg/D | 935  | 46
      set_clock_groups -async -group ck; remove_clock_groups -async -all    | b_reg/D | 935  | 46
      set_clock_sense -stop_propagation tree/Y                              | b_reg/D | none | none
      set_clock_sense -negative tree/Y                                      | b_reg/D | none | none
      set_clock_sense -positive tree/Y                                      | b_reg/D | 935  | 46
      set_clock_latency 30 ck; set_input_delay 100 -clock ck -network_latency_included a | a_reg/D | 915 | 66
      remove_input_delay -max a                                             | a_reg/D | none | 96
      list                                                                  | gate/B  | 900  | -400
      set_clock_gating_check -setup 20 -hold 10                             | gate/B  | 880  | -410
      set_clock_gating_check -setup 20; set_clock_gating_check -setup 5 gate | gate/B | 895  | -400
      set_clock_gating_check -low gate                                      | gate/B  | 400  | 100
          set_clock_gating_check -low gate; set_input_delay 0 -clock ck -clock_fall en | gate/B | 1000 | -500
          create_clock -name inner -period 400 b_reg/CK                         | b_reg/D | 135  | 46
          create_clock -name inner -period 400 tree/A; set_propagated_clock inner | b_reg/D | 156 | 25
          set_output_delay 0 -clock ck2 y; set_clock_latency 30 ck2; set_max_delay 200 -through b_reg/Q | y | 150 | 50
          set_multicycle_path 2 -start -to a_reg/D; create_clock -period 500 ck2; set_multicycle_path 2 -end -to b_reg/D | b_reg/D | 935 | -454
          remove_clock ck2; set_max_delay 200 -to b_reg/D                       | b_reg/D | 135  | none
          set_data_check -from b_reg/D -to a_reg/D 10                           | a_reg/D | -60  | 96
          set_data_check -from a_reg/D -to out/A 10                             | out/A   | 40   | 940
          set_clock_uncertainty 5 ck2; set_clock_latency 30 ck2; set_max_delay 200 -to b_reg/D | b_reg/D | 160 | 11
      """)
  void timesByHand(String script, String pin, String setup, String hold) {
    shell.ok(script);
    assertThat(List.of(slack(pin, "max"), slack(pin, "min"))).containsExactly(setup, hold);
    shell.ok("write_sdc saved.sdc");
    shell = Circuit.load(NETLIST, folder);
    shell.ok("read_sdc saved.sdc");
    assertThat(List.of(slack(pin, "max"), slack(pin, "min"))).containsExactly(setup, hold);
  }

  /** The data comes 200 ps after the latch opens for the second time, and takes 40 to pass. */
  @Test
  void borrowsAfterAMulticyclePath() {
    shell =
        Circuit.load(
            "module t(input ck, input a, output y); LATCH l(.G(ck), .D(a), .Q(y)); endmodule",
            folder);
    shell.ok(
        """
      create_clock -period 1000 ck; set_output_delay 0 -clock ck y
      set_input_delay 1700 -clock ck -clock_fall a; set_multicycle_path 2 -from a -to l/D
      """);
    assertThat(slack("l/D", "max")).isEqualTo("0");
    assertThat(slack("y", "max")).isEqualTo("760");
  }

  @Test
  void leavesOutDisabledGatingChecks() {
    assertThat(shell.ok("report_timing -path end").output()).contains("gate/B");
    assertThat(shell.ok("set_disable_clock_gating_check gate; report_timing -path end").output())
        .doesNotContain("gate/B");
  }

  /** The buffer rises in 21 ps and falls in 31. */
  @Test
  void measuresPulsesAtRegisters() {
    shell.ok("set_propagated_clock ck2; set_min_pulse_width 495 [get_clocks ck2]");
    assertThat(shell.ok("report_min_pulse_width").output().replaceAll(" +", " "))
        .contains(
            "b_reg/CK (low) 495.00 490.00 -5.00 (VIOLATED)\nb_reg/CK (high) 495.00 510.00 15.00 (MET)\n");
    assertThat(shell.ok("create_clock -period 100 b_reg/CK; report_min_pulse_width").output())
        .contains("No pulse width");
  }

  /** The clock is high from 0 to 500; the data, launched at 0, comes at 100. */
  @Test
  void readsNoChangeChecksAndPulseWidthsFromTheLibrary() {
    shell.write(
        "memory.lib",
        """
        library (memory) { time_unit : "1ps"; capacitive_load_unit (1, ff); delay_model : table_lookup;
          cell (RAM) {
            pin (WE) { direction : input; min_pulse_width_high : 600; }
            pin (A) { direction : input;
              timing () { related_pin : WE; timing_type : nochange_high_high;
                rise_constraint (scalar) { values ("30"); } fall_constraint (scalar) { values ("7"); } } } } }
        """);
    shell.write("m.v", "module m(input ck, input a); RAM ram(.WE(ck), .A(a)); endmodule");
    shell.ok(
        """
        set link_library {* hand.lib memory.lib}; read_verilog m.v; current_design m
        create_clock -period 1000 ck; set_input_delay 100 -clock ck a
        """);
    assertThat(slack("ram/A", "max")).isEqualTo("870");
    assertThat(slack("ram/A", "min")).isEqualTo("-407");
    assertThat(shell.ok("report_min_pulse_width -all_violators").output())
        .containsPattern("ram/WE \\(high\\) +600.00 +500.00 +-100.00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      create_generated_clock -source a -divide_by 2 divider/Q                | No clock reaches
      create_generated_clock -source ck -divide_by 0 divider/Q               | at least 1
      create_generated_clock -source ck -edges {1 2} divider/Q               | odd count
      create_generated_clock -source ck -edges {3 2 5} divider/Q             | not in order
      create_generated_clock -source ck -edges {1 2 3} -edge_shift 1 cko     | one time for each
      create_generated_clock -name g -source ck -divide_by 2 ck              | its own master
      create_clock -period 10 -waveform {0 2 4 11} ck                        | within one period
      set_clock_latency -early 1 ck                                          | need '-source'
      set_clock_uncertainty -from ck 1                                       | both
      set_clock_groups -asynchronous -group ck -group {ck ck2}               | two groups
      set_clock_gating_check -high                                           | cells and pins
      """)
  void rejectsBadConstraints(String command, String reason) {
    Constraints before = shell.database().constraints();
    TestShell.Run run = shell.run(command);
    assertThat(run.errors()).hasSize(1);
    assertThat(run.output()).contains(reason);
    assertThat(shell.database().constraints()).isSameAs(before);
  }
}
