package dev.gatesmith;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.liberty.BuiltInTechnology;
import dev.gatesmith.shell.Main;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the test designs as a user would, and simulates what comes out. */
class TestDesignsTest {
  private static final Path DESIGNS = Path.of("test-designs").toAbsolutePath();
  private static final Path DEMO_MODELS = Path.of("tech/gatesmith_demo.v").toAbsolutePath();
  private static final Path OSU = Path.of("/usr/share/qflow/tech/osu018/osu018_stdcells.lib");

  @TempDir Path folder;

  static List<String> designs() throws IOException {
    return list(DESIGNS).stream()
        .filter(Files::isDirectory)
        .map(design -> design.getFileName().toString())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("designs")
  void theSourcePassesItsTestbench(String design) throws IOException {
    assertThat(simulate(design, list(DESIGNS.resolve(design).resolve("rtl")))).isEqualTo("PASS");
  }

  @ParameterizedTest
  @MethodSource("designs")
  void theNetlistMeetsItsClockAndPassesTheSameTestbench(String design) throws IOException {
    assertThat(synthesise(design)).contains("slack (MET)").doesNotContain("VIOLATED");
    assertThat(Files.readString(netlist(design))).doesNotContain("GTECH_", "assign ");
    assertThat(simulate(design, List.of(netlist(design), DEMO_MODELS))).isEqualTo("PASS");
  }

  @Test
  void theOsuLibraryGivesATimedNetlist() throws IOException {
    Oracle.require(Files.exists(OSU), "qflow-tech-osu018");
    assertThat(synthesise("uart", "GATESMITH_LIBRARY=" + OSU, "GATESMITH_PERIOD=2000"))
        .contains("slack (MET)")
        .doesNotContain("VIOLATED");
    // Yosys turns the Liberty functions into simulation models.
    String models = "read_liberty -ignore_miss_func " + OSU + "; write_verilog osu.v";
    Oracle.run(folder, "yosys", "-q", "-p", models);
    assertThat(simulate("uart", List.of(netlist("uart"), folder.resolve("osu.v"))))
        .isEqualTo("PASS");
  }

  @Test
  void theBenchmarkRacesBothToolsToOnePeriod() throws IOException {
    String benchmark = Path.of("scripts/benchmark").toAbsolutePath().toString();
    Oracle.run(folder, "yosys", "-V");
    String table =
        Oracle.run(folder, "env", "GATESMITH=" + launcher(), "python3", benchmark, "counter");
    String row = table.lines().filter(line -> line.startsWith("counter")).findFirst().orElseThrow();
    double[] figures =
        Arrays.stream(row.split(" +")).skip(1).mapToDouble(Double::valueOf).toArray();
    double sixteenFlipFlops = 16 * BuiltInTechnology.load().cells().get("DFFR_X1").area();
    assertThat(figures).as("area, period and time, each for both tools").hasSize(6);
    assertThat(Math.min(figures[0], figures[1])).isGreaterThan(sixteenFlipFlops);
    assertThat(figures[2]).isBetween(0.5 * figures[3], 1.05 * figures[3]);
  }

  private String synthesise(String design, String... environment) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("env", "-u", "GATESMITH_LIBRARY", "-u", "GATESMITH_PERIOD"));
    command.addAll(List.of(environment));
    Path script = DESIGNS.resolve(design).resolve("run.tcl");
    command.addAll(List.of(launcher().toString(), "-no_init", "-f", script.toString()));
    String output = Oracle.run(folder, command.toArray(String[]::new));
    assertThat(output.lines()).noneMatch(line -> line.matches("(Error|Warning).*"));
    return output;
  }

  /** Starts the classes under test. The real launcher would start a Maven build of its own. */
  private Path launcher() throws IOException {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String script =
        "#!/bin/sh\nexec '%s' -cp '%s' %s \"$@\"\n"
            .formatted(java, classPath, Main.class.getName());
    Path launcher = Files.writeString(folder.resolve("gatesmith"), script);
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    return launcher;
  }

  private Path netlist(String design) {
    return folder.resolve("results").resolve(design).resolve(design + ".v");
  }

  private String simulate(String design, List<Path> sources) {
    List<String> command = new ArrayList<>(List.of("iverilog", "-g2005", "-s", "testbench"));
    command.addAll(List.of("-I", DESIGNS.toString()));
    // Optimised gates can pass on an unknown that the source masks, so no register starts unknown.
    command.add("-DDEMO_POWER_UP_STATE=1");
    command.add(DESIGNS.resolve(design).resolve("testbench.v").toString());
    sources.forEach(source -> command.add(source.toString()));
    Oracle.run(folder, command.toArray(String[]::new));
    return Oracle.run(folder, "vvp", "-n", "a.out").strip();
  }

  private static List<Path> list(Path directory) throws IOException {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.sorted().toList();
    }
  }
}
