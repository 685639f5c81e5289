package dev.gatesmith.shell.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.shell.TestShell;
import dev.gatesmith.timing.Circuit;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures are worked by hand from those in {@link Circuit}. */
class InspectionCommandsTest {
  private static final String NETLIST =
      """
      module s(input i, output o); INV g(.A(i), .Y(o)); endmodule
      module t(input ck, input k2, input a, input b, output y, output z); wire q, n, d, kn;
        DFF r1(.CK(ck), .D(a), .Q(q));
        s u1(.i(q), .o(n));
        NAND u2(.A(n), .B(b), .Y(d));
        INV ki(.A(ck), .Y(kn));
        DFF r2(.CK(kn), .D(d), .Q(y));
        DFFN r3(.CK(kn), .D(d), .Q());
        LATCH l1(.G(k2), .D(d), .Q(z));
      endmodule""";

  @TempDir Path folder;
  private TestShell shell;

  @BeforeEach
  void constrain() {
    shell = Circuit.load(NETLIST, folder);
    shell.ok(
        """
        create_clock -period 100 ck
        set_input_delay 5 -clock ck a
        set_output_delay 20 -clock ck y
        """);
  }

  private String report(String command) {
    return shell.ok(command).output().replaceAll(" +", " ");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      all_fanin -to r2/D -flat                  | b r1/CK r1/Q r2/D u1/g/A u1/g/Y u2/A u2/B u2/Y
      all_fanin -to r2/D                        | b r1/CK r1/Q r2/D u1/i u1/o u2/A u2/B u2/Y
      all_fanin -to d -startpoints_only         | b r1/CK
      all_fanin -to r2/D -only_cells            | r1 r2 u1 u2
      all_fanin -to r2/D -only_cells -flat -levels 1 | r2 u1/g u2
      all_fanin -to r2/CK -startpoints_only     | ck
      all_fanout -from r1/Q -endpoints_only     | l1/D r2/D r3/D
      all_fanout -from r2/CK -endpoints_only    | r2/CK y
      all_fanout -from a                        | a r1/D
      all_fanout -clock_tree -endpoints_only    | r1/CK r2/CK r3/CK
      all_registers -clock ck                   | r1 r2 r3
      all_registers -rise_clock ck              | r1 r3
      all_registers -fall_clock ck -clock_pins  | r2/CK
      all_registers -clock ck -level_sensitive  | ''
      all_registers -async_pins                 | r1/R r2/R
      all_inputs -clock ck                      | a
      all_outputs -clock ck                     | y
      """)
  void queries(String query, String names) {
    assertThat(shell.eval("join [lsort [get_object_name [" + query + "]]]")).isEqualTo(names);
  }

  @Test
  void checkTimingNamesWhatIsUntimed() {
    TestShell.Run run = shell.ok("check_timing");
    assertThat(run.result()).isEqualTo("0");
    assertThat(run.output())
        .contains(
            "clock pins.\n\tl1/G (TIM-251)",
            "against a clock.\n\tk2\n\tb (TIM-216)",
            "maximum delay.\n\tz\n\tl1/D (TIM-250)");
    assertThat(shell.ok("check_timing -exclude {no_clock no_input_delay}").warnings())
        .containsExactly("TIM-250");
    assertThat(shell.run("check_timing -include nonsense").errors()).hasSize(1);
  }

  @Test
  void checkTimingPassesAFullyConstrainedDesign() {
    TestShell.Run run =
        shell.ok(
            """
            create_clock -period 100 k2
            set_input_delay 5 -clock ck b
            set_output_delay 5 -clock ck z
            check_timing -multiple_clock""");
    assertThat(run.warnings()).isEmpty();
    assertThat(run.result()).isEqualTo("1");
    assertThat(report("create_clock -name second -period 50 -add k2; check_timing -multiple_clock"))
        .contains("\tl1/G (TIM-254)");
  }

  @Test
  void namesLoops() {
    shell =
        Circuit.load(
            """
            module t(input s, input r, output q); wire n;
              NAND g1(.A(s), .B(n), .Y(q)); NAND g2(.A(r), .B(q), .Y(n));
            endmodule""",
            folder);
    assertThat(report("check_timing"))
        .containsAnyOf("\tg1/B g1/Y g2/B g2/Y (TIM-252)", "\tg2/B g2/Y g1/B g1/Y (TIM-252)");
  }

  @Test
  void transitiveReportsAccumulateTheSense() {
    assertThat(report("report_transitive_fanout -from r1/Q"))
        .contains(
            "The fanout network of source r1/Q is as follows:",
            "r1/Q u1/i (net arc) same\nu1/i u1/g/A (net arc) same\n",
            "u1/g/A u1/g/Y INV opposite\n",
            "u2/A u2/Y NAND same\n");
    assertThat(report("report_transitive_fanin -to r2/CK"))
        .contains(
            "network of sink r2/CK", "ki/A ki/Y INV opposite\n", "ck ki/A (net arc) opposite\n");
  }

  @Test
  void reportsPorts() {
    shell.ok("set_load 3 y; set_max_transition 70 y; set_driving_cell -lib_cell INV a");
    assertThat(report("report_port -verbose {a y}"))
        .contains(
            "y out 3.00 0.00 70.00 -- --\n",
            "a 5.00 5.00 5.00 5.00 ck\n",
            "a max rise INV/Y -- --\n",
            "y 20.00 20.00 20.00 20.00 ck\n");
  }

  @Test
  void reportsNets() {
    assertThat(report("report_net {d q}"))
        .contains(
            "d 3 1 3.00 0.00 4\nq 1 1 1.00 0.00 2\n",
            "Total 2 nets 4 2 4.00 0.00 6\n",
            "Average 2.00 1.00 2.00 0.00 3.00\n");
    assertThat(report("report_net -connections q")).contains(" r1/Q DFF\n", " u1/g/A INV\n");
    assertThat(report("report_net -connections -noflat q")).contains(" u1/i s\n");
    // Fanout 3 is 30 units long, each of 0.1 fF and 0.2 kOhm; the NAND's transition is 20 + load.
    assertThat(report("set_wire_load_model -name small; report_net -transition_times d"))
        .contains("d 3 1 6.00 6.00 4 26.00 26.00\n");
  }

  @Test
  void reportsLibrariesAndUnits() {
    assertThat(report("set_dont_use hand/DFFN; report_lib -timing_arcs hand {DFF* INV}"))
        .contains(
            "DFFN 5.0000 n, u\n",
            "Total 3 cells",
            "INV A Y combinational negative_unate\n",
            "small 0.2000 0.1000 0.0000 4.0000\n");
    assertThat(report("report_units"))
        .contains("Time_unit : 1ps\n", "Capacitive_load_unit : 1fF\n", "Resistance_unit : 1kOhm\n");
    assertThat(report("set_max_area 9; report_design"))
        .contains("Flip-Flop Types:\n Default: DFF\n", "max_area: 9.00", " hand (File: ");
  }
}
