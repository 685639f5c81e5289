package dev.gatesmith.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.ArcChoice;
import dev.gatesmith.constraints.CaseAnalysis;
import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.DisabledLibraryTiming;
import dev.gatesmith.constraints.DisabledTiming;
import dev.gatesmith.constraints.IdealNetwork;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.constraints.TimingDerate;
import dev.gatesmith.constraints.TimingOptions;
import dev.gatesmith.constraints.WireLoadChoice;
import dev.gatesmith.constraints.WireLoadMode;
import dev.gatesmith.liberty.BuiltInTechnology;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.LibertyReader;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.shell.TestShell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Modes and corners on random circuits: against a fresh timer, and against OpenSTA. */
class CornerTest {
  private static final String K_FACTORS =
      """
      k_process_cell_rise : 0.3; k_volt_cell_fall : -0.4; k_temp_cell_fall : 0.001;
      k_process_rise_transition : 0.2; k_process_fall_transition : 0.1;
      k_process_setup_rise : 0.5; k_process_setup_fall : 0.25; k_process_hold_rise : 0.5;
      operating_conditions (slow) { process : 1.5; voltage : 0.9; temperature : 125; }
      nom_process : 1;""";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
  void equalsAFreshTimerAfterEdits(int seed) {
    Library library = BuiltInTechnology.load();
    IncrementalTimerTest.check(
        library,
        seed,
        (flat, constraints) -> {
          var random = new Random(seed);
          addModes(flat, constraints, random);
          addCorners(flat, constraints, library, random);
        });
  }

  private static void addModes(FlatNetlist flat, Constraints constraints, Random random) {
    for (int count = 0; count < 12; count++) {
      Terminal pin = PinNames.terminal(flat, random.nextInt(flat.pinLimit()));
      constraints.add(
          switch (count % 4) {
            case 0 -> new DisabledTiming(pin, ArcChoice.ALL);
            case 1 ->
                new DisabledTiming(
                    new Point.OfCell(pin.cell()), new ArcChoice(pin.bit().toString(), ""));
            default -> new IdealNetwork(List.of(pin), random.nextBoolean());
          });
    }
    for (int count = 0; count < 8; count++) {
      int pin = random.nextInt(flat.pinLimit());
      int level = random.nextInt(4);
      constraints.add(
          new CaseAnalysis(PinNames.terminal(flat, pin), CaseAnalysis.Level.values()[level]));
    }
  }

  private static void addCorners(
      FlatNetlist flat, Constraints constraints, Library library, Random random) {
    String prefix = flat.scopes().get(1).prefix();
    var block = new Point.OfCell(prefix.substring(0, prefix.length() - 1));
    constraints.add(new WireLoadMode(WireLoadMode.Mode.values()[random.nextInt(3)]));
    constraints.add(
        new WireLoadChoice(
            library.name(),
            Objects.requireNonNull(library.wireLoads().get("large")),
            true,
            false,
            block));
    for (TimingDerate.Kind kind : TimingDerate.Kind.values()) {
      constraints.add(new TimingDerate(1.25f, kind, Cases.ALL, false, true, null, ""));
    }
    constraints.add(
        new TimingDerate(1.5f, TimingDerate.Kind.CELL_DELAY, Cases.ALL, true, true, block, ""));
    for (LibCell cell : library.cells().values()) {
      String name = library.name() + "/" + cell.name();
      if (random.nextInt(4) == 0) {
        constraints.add(
            new TimingDerate(
                0.75f, TimingDerate.Kind.CELL_DELAY, Cases.ALL, true, true, null, name));
      } else if (random.nextInt(12) == 0) {
        constraints.add(new DisabledLibraryTiming(name, cell.pin(0).name(), ArcChoice.ALL));
      }
    }
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(
      strings = {
        "set_timing_derate -late 1.2; set_timing_derate -early 0.8",
        "set_timing_derate -late -cell_check 1.5; set_timing_derate -early -cell_check 0.5",
        "set_timing_derate -late -cell_delay 1.3 [get_lib_cells */NAND*]",
        "set_timing_derate -late -net_delay 2",
        "set_disable_timing [get_lib_cells */XOR*]",
        "set_operating_conditions slow"
      })
  void agreesWithOpenSta(String commands) throws IOException {
    var shell = new TestShell(folder);
    Path file =
        shell.write(
            "scaled.lib",
            Files.readString(Path.of("tech/gatesmith_demo.lib"))
                .replace("nom_process : 1;", K_FACTORS));
    Library library = LibertyReader.read(file, ignored -> {});
    var circuit = new RandomCircuit(library, 1, 240);
    String sdc = new RandomConstraints(library, circuit, 1).sdc + commands + "\n";
    // OpenSTA would credit the derated buffers of ideal clocks, though it counts no delay for them.
    String log =
        OpenStaComparison.runOpenSta(file, circuit, sdc + "set sta_crpr_enabled 0", folder);
    shell.write("top.sdc", sdc);
    shell.ok(
        "set target_library scaled.lib; read_verilog top.v; current_design top; source top.sdc");
    assertThat(
            OpenStaComparison.differences(
                shell.database().timer(), log, slack -> 0.02 + 1e-4 * slack))
        .isEmpty();
  }

  @Test
  void timesClearArcsOnRequest() {
    Circuit circuit =
        new Circuit(
                "module t(input ck, input r, output q); DFF f(.CK(ck), .R(r), .Q(q)); endmodule",
                folder)
            .clocked();
    assertThat(circuit.timer().endpointSlack(circuit.pin("q"), Analysis.MAX)).isEqualTo(1000 - 50);
    circuit.constraints.setOptions(TimingOptions.DEFAULT.withPresetClearArcs());
    assertThat(circuit.timer().endpointSlack(circuit.pin("q"), Analysis.MAX)).isEqualTo(1000 - 500);
  }
}
