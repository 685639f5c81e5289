package dev.gatesmith.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.Oracle;
import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.LibertyReader;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.Units;
import dev.gatesmith.shell.TestShell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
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
