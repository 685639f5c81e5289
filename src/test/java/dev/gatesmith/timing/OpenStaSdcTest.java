package dev.gatesmith.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.constraints.Clock;
import dev.gatesmith.liberty.LibertyReader;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.shell.TestShell;
import dev.gatesmith.timing.RandomSdc.Feature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Given the same netlist and SDC text, every endpoint's setup and hold slack is OpenSTA's. */
class OpenStaSdcTest {
  private static final Path LIBRARY = Path.of("tech/gatesmith_demo.lib").toAbsolutePath();
  private static final int SEEDS = Integer.getInteger("gatesmith.seeds", 3);

  /** A share of the shortest period. */
  private static final double TOLERANCE = 0.005;

  @TempDir Path folder;

  /** Latches never meet exceptions: after a multicycle path, OpenSTA adds a period from D to Q. */
  static Stream<Arguments> cases() {
    return Stream.concat(
            Arrays.stream(Feature.values()).map(EnumSet::of),
            Stream.of(
                EnumSet.of(Feature.EXCEPTIONS, Feature.DELAY_LIMITS),
                EnumSet.of(Feature.PROPAGATED_CLOCKS, Feature.GATING, Feature.LATCHES),
                EnumSet.of(Feature.GENERATED_CLOCKS, Feature.PROPAGATED_CLOCKS),
                EnumSet.of(
                    Feature.EXCEPTIONS,
                    Feature.CLOCK_RELATIONS,
                    Feature.GENERATED_CLOCKS,
                    Feature.MODES,
                    Feature.GATING)))
        .flatMap(
            features ->
                IntStream.rangeClosed(1, SEEDS).mapToObj(seed -> Arguments.of(features, seed)));
  }

  @ParameterizedTest(name = "{0}, seed {1}")
  @MethodSource("cases")
  void agrees(Set<Feature> features, int seed) throws IOException {
    Library library = LibertyReader.read(LIBRARY, ignored -> {});
    var circuit = new RandomCircuit(library, seed, 240, features);
    String sdc =
        new RandomConstraints(library, circuit, seed).sdc
            + new RandomSdc(library, circuit, seed).text(features);
    String log = OpenStaComparison.runOpenSta(LIBRARY, circuit, sdc, folder);
    var shell = new TestShell(folder);
    shell.write("top.sdc", sdc);
    shell.ok(
        "set target_library {%s}; read_verilog top.v; current_design top; source top.sdc"
            .formatted(LIBRARY));
    Timer timer = shell.database().timer();
    double period =
        timer.constraints().clocks().stream().mapToDouble(Clock::period).min().orElseThrow();
    assertThat(OpenStaComparison.differences(timer, log, slack -> TOLERANCE * period))
        .as("%s, seed %d", features, seed)
        .isEmpty();
  }
}
