package dev.gatesmith.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.Oracle;
import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.NetLoad;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibertyReader;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.Units;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.shell.TestShell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Random circuits keep their slacks when SDF and SPEF carry them to OpenSTA and back. */
class AnnotationFilesTest {
  private static final Path OSU = Path.of("/usr/share/qflow/tech/osu018/osu018_stdcells.lib");
  private static final Pattern ROW =
      Pattern.compile("(?m)^(\\S+) \\(\\S+\\)\\s+\\S+\\s+\\S+\\s+(\\S+) \\((?:MET|VIOLATED)\\)");
  private static final String WRITE_ALL =
      "write_sdf -input_port_nets -output_port_nets -significant_digits 7 ours.sdf";
  private static final double TOLERANCE_PS = 0.1;

  @TempDir Path folder;
  private Path libraryFile;
  private Units units;
  private String sdc;
  private TestShell shell;

  static Stream<Arguments> circuits() {
    Path demo = Path.of("tech/gatesmith_demo.lib").toAbsolutePath();
    return Stream.of(Arguments.of(demo, 1), Arguments.of(demo, 2), Arguments.of(OSU, 3));
  }

  @ParameterizedTest
  @MethodSource("circuits")
  void openStaReadsOurSdf(Path file, int seed) {
    load(file, seed);
    shell.ok("write_sdf -significant_digits 7 ours.sdf");
    assertSame(ours(), openSta("read_sdf ours.sdf"));
    // OpenSTA hears of these wires only through the file.
    shell.ok(wires(seed, true) + WRITE_ALL);
    assertSame(ours(), openSta("read_sdf ours.sdf"));
  }

  @ParameterizedTest
  @MethodSource("circuits")
  void weReadOpenStasSdf(Path file, int seed) {
    load(file, seed);
    openSta(wires(seed, false) + "write_sdf -digits 7 theirs.sdf");
    shell.ok("read_sdf -min_triplet minimum theirs.sdf");
    // Its file has one value for both edges of an input, so it must time with the file as well.
    assertSame(ours(), openSta("read_sdf theirs.sdf"));
  }

  @ParameterizedTest
  @MethodSource("circuits")
  void weReadOurOwnSdf(Path file, int seed) {
    load(file, seed);
    shell.ok(wires(seed, true) + WRITE_ALL);
    Map<String, Double> expected = ours();
    load(file, seed);
    assertThat(ours()).isNotEqualTo(expected);
    shell.ok("read_sdf -min_triplet minimum ours.sdf");
    assertSame(ours(), expected);
    shell.ok("write_script -output script.tcl; remove_annotated_delay -all; source script.tcl");
    assertSame(ours(), expected);
  }

  @ParameterizedTest
  @MethodSource("circuits")
  void openStaReadsOurSpef(Path file, int seed) {
    load(file, seed);
    shell.ok(wires(seed, false) + "write_parasitics ours.spef");
    assertSame(ours(), openSta("read_spef ours.spef"));
  }

  @Test
  void escapedNamesAndGatedClocksGoRoundTheLoop() {
    shell =
        Circuit.load(
            """
            module t(input ck, input [1:0] a, output y); wire \\n/1 , \\m[0] ;
              NAND \\g.1 (.A(ck), .B(a[1]), .Y(\\n/1 ));
              INV \\u/i[2] (.A(a[0]), .Y(\\m[0] ));
              DFF r(.CK(\\n/1 ), .D(\\m[0] ), .Q(y));
            endmodule""",
            folder);
    shell.ok("create_clock -period 100 ck; set_input_delay 0 -clock ck a");
    shell.ok("set_load 3 [get_nets *]; write_parasitics ours.spef; " + WRITE_ALL);
    Map<String, Double> expected = ours();
    shell.ok("remove_capacitance *; read_parasitics ours.spef");
    assertThat(ours()).isEqualTo(expected);
    shell.ok("remove_annotated_parasitics; read_sdf ours.sdf");
    assertThat(ours()).isEqualTo(expected);
  }

  /** The buffer takes the boundary, so the load that is set outside no longer reaches the gate. */
  @Test
  void aLoadStaysWithItsNetWhenAWireIsParted() {
    var circuit =
        new Circuit(
            """
            module s(input i, output o); INV g(.A(i), .Y(o)); endmodule
            module t(input a, output y); wire n; s u(.i(a), .o(n)); INV h(.A(n), .Y(y)); endmodule""",
            folder);
    circuit.constraints.add(
        new NetLoad(List.of(new Point.OfNet(NetName.scalar("n"))), Cases.ALL, 5, false));
    FlatNetlist flat = circuit.flat;
    int inner = circuit.net("u/g/Y");
    try (Timer timer = circuit.timer()) {
      assertThat(timer.load(inner, Edge.RISE)).isEqualTo(6);
      int buffer = flat.firstPin(flat.addGate(flat.netScope(inner), circuit.cell("BUF")));
      int added = flat.addNet(flat.netScope(inner));
      flat.connect(circuit.pin("u/o"), added);
      flat.connect(buffer, inner);
      flat.connect(buffer + 1, added);
      assertThat(timer.load(inner, Edge.RISE)).isEqualTo(2);
      assertThat(timer.load(added, Edge.RISE)).isEqualTo(6);
    }
  }

  private void load(Path file, int seed) {
    Oracle.require(Files.exists(file), "qflow-tech-osu018");
    libraryFile = file;
    Library library = LibertyReader.read(file, ignored -> {});
    units = library.units();
    var circuit = new RandomCircuit(library, seed, 200);
    sdc = new RandomConstraints(library, circuit, seed).sdc.toString();
    shell = new TestShell(folder);
    shell.write("top.v", circuit.verilog());
    shell.ok("set target_library {" + file + "}; read_verilog top.v; current_design top\n" + sdc);
  }

  /** Commands that give a load, and perhaps a resistance, to some nets of the top design. */
  private String wires(int seed, boolean resistive) {
    var random = new Random(seed);
    var script = new StringBuilder();
    for (String net : shell.eval("get_object_name [get_nets n*]").split(" ")) {
      if (random.nextBoolean()) {
        double load = (1 + random.nextInt(20)) / units.capacitance();
        script.append("set_load %s [get_nets %s]\n".formatted(load, net));
      }
      if (resistive && random.nextBoolean()) {
        script.append("set_resistance %s [get_nets %s]\n".formatted(2 / units.resistance(), net));
      }
    }
    return script.toString();
  }

  private Map<String, Double> ours() {
    Timer timer = shell.database().timer();
    Map<String, Double> slacks = new TreeMap<>();
    for (Analysis analysis : Analysis.values()) {
      for (int pin = 0; pin < timer.netlist().pinLimit(); pin++) {
        double slack = timer.endpointSlack(pin, analysis);
        if (Double.isFinite(slack)) {
          slacks.put(analysis + " " + timer.pinName(pin), slack);
        }
      }
    }
    return slacks;
  }

  private Map<String, Double> openSta(String commands) {
    shell.write(
        "run.tcl",
        """
        read_liberty %s
        read_verilog top.v
        link_design top
        set_delay_calculator lumped_cap
        set_operating_conditions -analysis_type on_chip_variation
        %s
        %s
        report_checks -path_delay max -format end -group_count 9999 -digits 6
        puts HOLD
        report_checks -path_delay min -format end -group_count 9999 -digits 6
        exit
        """
            .formatted(libraryFile, sdc, commands));
    String log = Oracle.run(folder, "sta", "-no_splash", "-no_init", "-exit", "run.tcl");
    assertThat(log).doesNotContain("Error");
    Map<String, Double> slacks = new TreeMap<>();
    for (Analysis analysis : Analysis.values()) {
      Matcher row = ROW.matcher(log.split("HOLD")[analysis.ordinal()]);
      while (row.find()) {
        slacks.merge(
            analysis + " " + row.group(1),
            Double.parseDouble(row.group(2)) * units.time(),
            Math::min);
      }
    }
    return slacks;
  }

  private static void assertSame(Map<String, Double> actual, Map<String, Double> expected) {
    assertThat(actual.keySet()).hasSizeGreaterThan(20).isEqualTo(expected.keySet());
    expected.forEach(
        (end, slack) ->
            assertThat(actual.get(end)).as(end).isCloseTo(slack, Offset.offset(TOLERANCE_PS)));
  }
}
