package dev.gatesmith.shell.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.constraints.RcTree;
import dev.gatesmith.shell.TestShell;
import dev.gatesmith.timing.Circuit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Worked by hand from {@link Circuit}. With no annotation, data reaches b_reg/D at 50 + 13 + 14.1 =
 * 77.1, so its setup slack is 100 - 15 - 77.1 = 7.9, and its hold slack 77.1 - 4 = 73.1.
 */
class AnnotationTest {
  private static final String NETLIST =
      """
      module s(input i, output o); INV g(.A(i), .Y(o)); endmodule
      module t(input ck, input a, input b, output y); wire q, n, d;
        DFF a_reg(.CK(ck), .D(a), .Q(q));
        s u1(.i(q), .o(n));
        NAND u2(.A(n), .B(b), .Y(d));
        DFF b_reg(.CK(ck), .D(d), .Q(y));
      endmodule""";

  private static final String SPEF_HEADER =
      """
      *SPEF "IEEE 1481-1998" *DESIGN "t" *DIVIDER . *DELIMITER : *BUS_DELIMITER []
      *T_UNIT 1 NS *C_UNIT 1 PF *R_UNIT 100 OHM *PORTS a I *C 0 1 b I y O *L 1
      *NAME_MAP *1 d *2 u2 *3 b_reg // the rest go by name
      """;

  @TempDir Path folder;
  private TestShell shell;

  @BeforeEach
  void constrain() {
    shell = Circuit.load(NETLIST, folder);
    shell.ok(
        """
        create_clock -period 100 ck
        proc slack {type {to b_reg/D}} {
          get_attribute [get_timing_paths -delay_type $type -to $to] slack
        }
        """);
  }

  private void assertSlacks(double setup, double hold) {
    assertThat(Double.parseDouble(shell.eval("slack max"))).isCloseTo(setup, Offset.offset(1e-3));
    assertThat(Double.parseDouble(shell.eval("slack min"))).isCloseTo(hold, Offset.offset(1e-3));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          set_load 3 [get_nets d]                                              | 1.9  | 79.1
          set_load 3 [get_nets u1/o]                                           | 1.6  | 79.4
          set_load -subtract_pin_load 3 [get_nets d]                           | 3.9  | 77.1
          set_load -subtract_pin_load 0.5 [get_nets d]                         | 7.9  | 73.1
          set_load -max 3 [get_nets d]                                         | 1.9  | 79.1
          set_load -min 1 [get_nets d]; set_load -max 3 [get_nets d]           | 1.9  | 75.1
          set_load 3 [get_nets u1/o]; remove_capacitance n                     | 7.9  | 73.1
          set_load 3 [get_nets d]; set_resistance 0.5 d                        | -0.1 | 81.1
          set_resistance 2 d; remove_resistance d                              | 7.9  | 73.1
          set_annotated_delay -cell 20 -from u1/g/A -to u1/g/Y                 | 0.9  | 80.1
          set_annotated_delay -cell -rise 20 -from u1/g/A -to u1/g/Y           | 0.9  | 73.1
          set_annotated_delay -cell -min 10 -from u1/g/A -to u1/g/Y            | 10.9 | 70.1
          set_annotated_delay -cell 40 -from a_reg/CK -to a_reg/Q              | 17.9 | 63.1
          set_annotated_delay -net 2 -from u1/g/Y -to u2/A                     | 5.9  | 75.1
          set_annotated_delay -net 2 -from u2/Y                                | 5.9  | 75.1
          set_annotated_delay -net 5 -load_delay net -from u2/Y                | 4.9  | 76.1
          set_annotated_delay -cell 20 -load_delay net -from u1/g/A -to u1/g/Y | -1.1 | 82.1
          set_resistance 9 d; set_annotated_delay -net 2 -to b_reg/D           | 5.9  | 75.1
          set_annotated_delay -net 2 -to u2/A; set_annotated_delay -net 1 -to u2/A        | 6.9 | 74.1
          set_annotated_delay -net 2 -to u2/A; set_annotated_delay -net -worst 1 -to u2/A | 5.9 | 74.1
          set_annotated_delay -net 2 -to u2/A; remove_annotated_delay -from u1/g/Y        | 7.9 | 73.1
          set_annotated_check -setup -3 -from b_reg/CK -to b_reg/D             | 25.9 | 73.1
          set_annotated_check -hold -fall -clock rise 9 -from b_reg/CK -to b_reg/D        | 7.9 | 68.1
          set_annotated_check -setup 5 -from b_reg/CK -to b_reg/D; remove_annotated_delay -all   | 17.9 | 73.1
          set_annotated_check -setup 5 -from b_reg/CK -to b_reg/D; remove_annotated_check -rise -to b_reg/D | 7.9 | 73.1
          """)
  void timesWithAnnotations(String script, double setup, double hold) {
    shell.ok(script);
    assertSlacks(setup, hold);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          set_annotated_delay -cell 1 -from u2/A -to u2/B                     | No cell arc
          set_annotated_delay -net 1 -from u2/Y -to u2/A                      | No net arc
          set_annotated_delay -net 1 -from u1/o                               | hierarchical pin
          set_annotated_delay -net 1 -load_delay wire -from u2/Y              | wire
          set_annotated_check -setup 1 -clock fall -from b_reg/CK -to b_reg/D | No setup arc
          set_resistance -1 d                                                 | negative
          remove_annotated_delay -from u2/A -to u2/B                          | OPT-834
          write_constraints -cover_nets -cover_design                         | -cover_nets
          """)
  void rejects(String script, String message) {
    assertThat(shell.run(script).output()).contains(message);
    assertSlacks(7.9, 73.1);
  }

  private void writeSdf(String cells) {
    shell.write(
        "in.sdf",
        "(DELAYFILE (SDFVERSION \"2.1\") (DESIGN \"t\") /* (x */ (TIMESCALE 10 ps)\n"
            + "(CELL (CELLTYPE \"INV\") (INSTANCE u1.g) (DELAY (ABSOLUTE (IOPATH A Y (1.4)))))\n"
            + cells
            + ")");
  }

  /** The inverter's 14 ps alone would give 6.9 and 74.1. */
  @ParameterizedTest(name = "{0} {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (DELAY (ABSOLUTE (IOPATH A Y (1:2:3))))                  | u2 |                      | -9  | 90
          (DELAY (ABSOLUTE (IOPATH A Y (1:2:3))))                  | u2 | -min_triplet minimum | -9  | 70
          (DELAY (ABSOLUTE (IOPATH A Y (1:2:3))))                  | u2 | -max_triplet typical | 1   | 80
          (DELAY (ABSOLUTE (IOPATH A Y () (1))))                   | u2 |                      | 6.9 | 70
          (DELAY (ABSOLUTE (IOPATH A Y (2)) (IOPATH A Y (1))))     | u2 |                      | 11  | 70
          (DELAY (ABSOLUTE (IOPATH A Y (2)) (IOPATH A Y (1))))     | u2 | -worst               | 1   | 70
          (DELAY (ABSOLUTE (COND (B==1) (IOPATH A Y (2))) (COND !B (IOPATH A Y (1))))) | u2 |  | 1   | 70
          (DELAY (ABSOLUTE (PORT A (.3))))                         | u2 |                      | 3.9 | 77.1
          (DELAY (ABSOLUTE (INTERCONNECT u1.g.Y u2.A (.1)) (PORT u2.A (.3)))) | |              | 5.9 | 75.1
          (DELAY (INCREMENT (IOPATH A Y (9))))                     | u2 |                      | 6.9 | 74.1
          (TIMINGCHECK (SETUPHOLD D (posedge CK) (1) (-1)) (WIDTH CK (1))) | b_reg |           | 11.9 | 88.1
          (TIMINGCHECK (HOLD D CK (1::2)))                         | b_reg | -min_triplet minimum | 6.9 | 58.1
          (TIMINGCHECK (SETUP (COND !Q (negedge D)) CK (2)))       | b_reg |                   | 1.9 | 74.1
          """)
  void readsSdf(String body, String instance, String options, double setup, double hold) {
    String type = instance == null ? "t" : instance.equals("u2") ? "NAND" : "DFF";
    writeSdf(
        "(CELL (CELLTYPE \"%s\") (INSTANCE %s) %s)"
            .formatted(type, Objects.toString(instance, ""), body));
    shell.ok("read_sdf " + Objects.toString(options, "") + " in.sdf");
    assertSlacks(setup, hold);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (CELL (CELLTYPE "NAND") (INSTANCE u9))                                         | SDFN-10
          (CELL (CELLTYPE "INV") (INSTANCE u2))                                          | SDFN-11
          (CELL (CELLTYPE "NAND") (INSTANCE u2) (DELAY (ABSOLUTE (IOPATH C Y (1)))))     | SDFN-10
          (CELL (CELLTYPE "NAND") (INSTANCE u2) (DELAY (ABSOLUTE (IOPATH A B (1)))))     | SDFN-11
          (CELL (CELLTYPE "t") (INSTANCE) (DELAY (ABSOLUTE (INTERCONNECT a u2.A (1)))))  | SDFN-11
          (CELL (CELLTYPE "DFF") (INSTANCE b_reg) (TIMINGCHECK (HOLD D (negedge CK) (1)))) | SDFN-11
          (CELL (CELLTYPE "NAND") (INSTANCE u2) (DELAY (ABSOLUTE (IOPATH A Y (1:x:2))))) | SDFN-1
          (CELL (CELLTYPE "NAND") (INSTANCE u2) (DELAY (ABSOLUTE (IOPAHT A Y (1)))))     | SDFN-1
          (CELL (CELLTYPE "NAND") (INSTANCE *))                                          | SDFN-1
          (CELL (CELLTYPE "NAND") (INSTANCE u2) (DELAY                                   | SDFN-1
          /* (CELL                                                                       | SDFN-1
          (DESIGN "other")                                                               | SDFN-4
          """)
  void aBadSdfFileAnnotatesNothing(String text, String id) {
    writeSdf(text);
    TestShell.Run run = shell.run("read_sdf in.sdf");
    assertThat(run.errors()).containsExactly(id);
    assertThat(run.output()).contains("in.sdf:3: ");
    assertSlacks(7.9, 73.1);
  }

  @Test
  void writesAndReadsTheSdfOfOneInstance() throws IOException {
    shell.ok("set_load 3 [get_nets n]; write_sdf -instance u1 -significant_digits 1 s.sdf");
    assertThat(Files.readString(folder.resolve("s.sdf")))
        .contains("(DESIGN \"s\")", "(TIMESCALE 1ps)", "(INSTANCE g)")
        .contains("(IOPATH A Y (19.0:19.0:19.0) (19.0:19.0:19.0))")
        .doesNotContain("NAND");
    shell.ok("remove_capacitance n; read_timing -path u1 s.sdf");
    assertSlacks(1.9, 79.1);
  }

  @Test
  void writesOnlyWhatIsAskedFor() throws IOException {
    shell.ok("write_sdf all.sdf; set_annotated_delay -net 2 -to y");
    assertThat(Files.readString(folder.resolve("all.sdf")))
        .contains("(INTERCONNECT u1/g/Y u2/A ", "(IOPATH (posedge CK) Q (50.000:50.000:50.000)")
        .contains("(HOLD (negedge D) (posedge CK) (4.000:4.000:4.000))")
        .doesNotContain("INTERCONNECT b ", " y ");
    shell.ok("write_sdf -annotated -output_port_nets some.sdf");
    assertThat(Files.readString(folder.resolve("some.sdf")))
        .containsOnlyOnce("INTERCONNECT")
        .contains("b_reg/Q y (2.000:2.000:2.000)")
        .doesNotContain("IOPATH", "SETUP");
  }

  /**
   * In the first, the wire's 1 + 2 + 1 fF add 8 ps to the gate; 0.5 kOhm sees 2 + 1 + 1 fF, and the
   * next 1 kOhm sees 1 + 1, which gives 4 ps more.
   */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          *D_NET *1 .004 *CONN *I *2:Y O *D NAND *I *3:D I *C 1 2 *CAP 1 *2:Y .001 2 *1:1 .002 3 y:4 *3:D .001 *RES 1 *2:Y *1:1 5 2 *3:D *1:1 10 *END | 12
          *D_NET *1 .004 *CONN *I *3:D I *I *2:Y O *CAP 1 *2:Y .001 2 *1:1 .002 3 *3:D 0:0:.001 *RES 1 *2:Y *1:1 5 2 *3:D *1:1 10 *END | 12
          *D_NET d .003 *END                                                                   | 6
          *R_NET d .003 *DRIVER u2:Y *CELL NAND *C2_R1_C1 .001 5 .002 *LOADS *RC b_reg:D .0015 *END | 7.5
          *DESIGN_FLOW "PIN_CAP INPUT_OUTPUT" *D_NET d .003 *END                               | 4
          *D_NET u1.o .003 *CONN *I u1.g:Y O *I u2:A I *CAP 1 u2:A .003 *RES 1 u1.g:Y u2:A 10 *END | 10.3
          """)
  void readsSpef(String nets, double added) {
    shell.write("in.spef", SPEF_HEADER + nets);
    assertThat(shell.ok("read_parasitics in.spef").warnings()).isEmpty();
    assertSlacks(7.9 - added, 73.1 + added);
    shell.ok("write_parasitics -output out.spef; remove_annotated_parasitics");
    assertSlacks(7.9, 73.1);
    shell.ok("read_parasitics out.spef");
    assertSlacks(7.9 - added, 73.1 + added);
  }

  /** The trunk's 1 kOhm sees all 7 fF; the branches see 2 fF through 2 kOhm, and 4 through 3. */
  @Test
  void findsElmoreDelaysOnABranchingTree() {
    var tree =
        new RcTree(new int[] {0, 0, 1, 1}, new float[] {0, 1, 2, 3}, new float[] {5, 1, 1, 3});
    assertThat(tree.delaysFrom(0, new double[] {0, 0, 1, 1})).containsExactly(0, 7, 11, 19);
    assertThat(tree.delaysFrom(2, new double[] {0, 0, 1, 1})).containsExactly(25, 20, 0, 32);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          *D_NET other 1 *END                                          | SPEF-2
          *D_NET d 1 *CONN *I u2:A I *END                              | SPEF-2
          *D_NET d 1 *CONN *I u7:A I *END                              | SPEF-2
          *D_NET d 1 *CONN *I u2:Y O *I *3:D I *RES 1 u2:Y d:1 1 *END  | SPEF-2
          *DESIGN "other"                                              | SPEF-2
          *D_NET *9 1 *END                                             | SPEF-1
          *D_NET d -1 *END                                             | SPEF-1
          *D_NET d 1 *CAP 1 d:1 1                                      | SPEF-1
          *C_UNIT 1 OHM                                                | SPEF-1
          """)
  void aBadSpefFileAnnotatesNothing(String text, String id) {
    shell.write("in.spef", SPEF_HEADER + "*D_NET n 1 *END\n" + text);
    TestShell.Run run = shell.run("read_parasitics in.spef");
    assertThat(run.errors()).containsExactly(id);
    assertThat(run.output()).contains("in.spef:5: ");
    assertSlacks(7.9, 73.1);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          set_load 3 [get_nets u1/o]                                  | 6.3
          set_annotated_delay -cell 20 -from u1/g/A -to u1/g/Y        | 7
          read_parasitics in.spef                                     | 6.3
          """)
  void annotationsOutliveUngroup(String script, double added) {
    shell.write("in.spef", SPEF_HEADER + "*D_NET u1.o .003 *END");
    shell.ok(script + "; ungroup -all");
    assertSlacks(7.9 - added, 73.1 + added);
  }

  @Test
  void loadsOnInventedNamesOutliveUngroup() {
    var adder = new TestShell(folder);
    adder.write(
        "adder.v",
        """
        module s(input [3:0] a, b, output [3:0] y); assign y = a + b; endmodule
        module t(input [3:0] a, b, output [3:0] y); wire [3:0] x; s u(a, b, x); assign y = x + a;
        endmodule""");
    adder.ok("set target_library {" + Path.of("tech/gatesmith_demo.lib").toAbsolutePath() + "}");
    adder.ok("read_verilog adder.v; current_design t; set_max_delay 9 -to [all_outputs]; compile");
    String query = "get_attribute [get_timing_paths] arrival";
    String unloaded = adder.eval(query);
    String loaded = adder.eval("set_load 0.03 [get_nets u/n*]; " + query);
    assertThat(adder.eval("ungroup -all; " + query)).isEqualTo(loaded).isNotEqualTo(unloaded);
  }

  @Test
  void everyTruncatedFileIsAnError() throws IOException {
    shell.ok("write_sdf whole.sdf; write_parasitics whole.spef");
    String sdf = Files.readString(folder.resolve("whole.sdf")).strip();
    for (int length = 0; length < sdf.length(); length += 13) {
      shell.write("cut.sdf", sdf.substring(0, length));
      assertThat(shell.run("read_sdf cut.sdf").errors()).as("%d", length).hasSize(1);
    }
    String spef = Files.readString(folder.resolve("whole.spef")).strip();
    for (int length = spef.lastIndexOf("*D_NET") + 1; length < spef.length(); length++) {
      shell.write("cut.spef", spef.substring(0, length));
      assertThat(shell.run("read_parasitics cut.spef").errors()).as("%d", length).hasSize(1);
    }
  }

  @Test
  void reportsAnnotations() {
    shell.ok(
        """
        set_annotated_delay -cell -rise 20 -from u1/g/A -to u1/g/Y
        set_annotated_delay -net -fall 2 -from u1/g/Y
        set_load 3 [get_nets d]
        set_resistance 0.5 d
        set_annotated_check -hold -fall 9 -from b_reg/CK -to b_reg/D
        """);
    assertThat(shell.ok("report_annotated_delay; report_annotated_check").output())
        .contains(
            """
            Cell Name       From      To            Rise    Fall
            ----------------------------------------------------
            u1/g            A         Y            20.00
            """,
            "n               u1/g/Y        u2/A                      2.00\n",
            "d               u2/Y          b_reg/D                           3.00    0.50\n",
            "b_reg           CK        D                     9.00   hold_clock_rising\n")
        .doesNotContain("clock_falling");
  }

  /** The inverter's 19 ps are 11 with no load, and 2 for each of 4 fF. */
  @Test
  void movesTheLoadDelayToNetsAndBack() throws IOException {
    shell.ok("set_load 3 [get_nets n]; write_sdf -load_delay net -significant_digits 0 n.sdf");
    assertThat(Files.readString(folder.resolve("n.sdf")))
        .contains("(IOPATH A Y (11:11:11) (11:11:11))", "u1/g/Y u2/A (8:8:8) (8:8:8))");
    shell.ok("write_timing -load_delay net n.sdf; read_timing -load_delay net n.sdf");
    assertSlacks(1.6, 79.4);
    assertThat(constraints("-net_timing -max_nets 1 -load_delay net"))
        .contains("$NET_TIMING n 8.000 8.000\n");
  }

  /** The address changes at 100, and WE is high from 0 to 500 of each 1000. */
  private void loadMemory() {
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
        proc slack {type} { get_attribute [get_timing_paths -delay_type $type -to ram/A] slack }
        """);
  }

  @Test
  void annotatesNoChangeChecks() {
    loadMemory();
    String pins = " -from ram/WE -to ram/A";
    shell.ok("set_annotated_check -nochange_high 50" + pins);
    assertSlacks(900 - 50, -400 - 50);
    shell.ok("set_annotated_check -nochange_high -fall 20" + pins);
    assertSlacks(900 - 50, -400 - 20);
    assertThat(shell.ok("report_annotated_check").output())
        .containsPattern("20.00 +nochange_high_clock_falling");
    shell.ok("write_script -output s.tcl; remove_annotated_check -all");
    assertSlacks(900 - 30, -400 - 7);
    shell.ok("source s.tcl");
    assertSlacks(900 - 50, -400 - 20);
    assertThat(shell.run("set_annotated_check -nochange_low 1" + pins).output())
        .contains("No nochange_low arc");
  }

  @Test
  void writesPulseWidths() throws IOException {
    loadMemory();
    shell.ok("write_sdf -significant_digits 0 m.sdf");
    assertThat(Files.readString(folder.resolve("m.sdf")))
        .containsOnlyOnce("WIDTH")
        .contains("(WIDTH (posedge WE) (600:600:600))");
  }

  private String constraints(String options) throws IOException {
    shell.ok("write_constraints -output c.txt " + options);
    return Files.readString(folder.resolve("c.txt"));
  }

  /** Net a has two loads, of which the one behind the inverter is the worse. */
  @Test
  void coversNetsOrConnections() throws IOException {
    shell =
        Circuit.load(
            """
        module f(input a, input b, output y); wire n;
          INV g(.A(a), .Y(n)); wire m; NAND h(.A(a), .B(n), .Y(m)); NAND k(.A(b), .B(m), .Y(y));
        endmodule""",
            folder);
    shell.ok("set_max_delay 100 -to y");
    String worst = " 100.000 a y g/A g/Y h/B h/Y k/B k/Y\n";
    String side = " 100.000 b y k/A k/Y\n";
    String branch = " 100.000 a y h/A h/Y k/B k/Y\n";
    assertThat(constraints("-cover_nets -to a"))
        .containsOnlyOnce(worst)
        .containsOnlyOnce(side)
        .doesNotContain(branch);
    assertThat(constraints("-cover_design"))
        .containsOnlyOnce(worst)
        .containsSubsequence(worst, branch, side);
  }

  @Test
  void writesTheHeaderCellGroupsAndLowPriorities() throws IOException {
    shell.write(
        "hot.lib",
        """
        library (hot) { time_unit : "1ps"; capacitive_load_unit (1, ff); delay_model : table_lookup;
          operating_conditions (oven) { process : 1; voltage : 1.5; temperature : 85; } }""");
    shell.ok(
        """
        set link_library {* hand.lib hot.lib}; read_lib hot.lib
        set_operating_conditions -library hot oven
        set_input_delay 0 -clock ck b; set_output_delay 10 -clock ck y
        """);
    assertThat(constraints("-cell_groups -net_priorities -low_priorities -max_nets 1"))
        .startsWith("$DATE ")
        .contains("$VOLTAGE 1.500\n$TEMPERATURE 85.000\n")
        .contains("$NET_PRIORITY d 0\n", "$NET_PRIORITY y 53\n", "$NET_PRIORITY b 100\n")
        .containsPattern("CELL_GROUP path_1 \\S+ a_reg u1/g u2 b_reg\n")
        .doesNotContain("MAX_PATH_TIMING");
  }

  /** The path may take 100 - 15; that from b has 100 - 15 - 17 of slack, and that to y has 40. */
  @Test
  void writesConstraintsForLayout() throws IOException {
    shell.ok(
        """
        set_input_delay 0 -clock ck b
        set_output_delay 10 -clock ck y
        write_constraints -max_nets 1
        write_constraints -format sdf-v2.1
        """);
    assertThat(Files.readString(folder.resolve("t_constraints.txt")))
        .contains("$MAX_PATH_TIMING r 85.000 a_reg/CK b_reg/D a_reg/Q u1/g/A u1/g/Y u2/A u2/Y\n")
        .contains("$NET_PRIORITY d 100\n", "$NET_PRIORITY y 47\n", "$NET_PRIORITY b 0\n")
        .contains("$NET_CAPACITANCE n 1.000\n", "$DESIGN_HIERARCHY u1 1.000 u1/g\n");
    assertThat(Files.readString(folder.resolve("t_constraints.sdf")))
        .contains(
            "(PATHCONSTRAINT a_reg/CK a_reg/Q u1/g/A u1/g/Y u2/A u2/Y b_reg/D (85.000:85.000:85.000))");
  }
}
