package dev.gatesmith.timing;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.Storage;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.Nets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;

/** Seeded SDC text that goes beyond {@link RandomConstraints}, for both timers to read. */
final class RandomSdc {
  /** What a test case holds beside ideal clocks and port delays. */
  enum Feature {
    EXCEPTIONS,
    DELAY_LIMITS,
    CLOCK_RELATIONS,
    GENERATED_CLOCKS,
    PROPAGATED_CLOCKS,
    MODES,
    GATING,
    LATCHES,
    DATA_CHECKS
  }

  private final Random random;
  private final RandomCircuit circuit;
  private final double unit;
  private final StringBuilder text = new StringBuilder();
  private final List<String> clocks = new ArrayList<>(List.of("ck0", "ck1", "virtual"));
  private final List<String> registers = new ArrayList<>();
  private final List<String> clockPins = new ArrayList<>();
  private final List<String> dataPins = new ArrayList<>();
  private final List<String> registerOutputs = new ArrayList<>();
  private final List<String> gateInputs = new ArrayList<>();
  private final List<String> gateOutputs = new ArrayList<>();

  RandomSdc(Library library, RandomCircuit circuit, long seed) {
    random = new Random(seed * 7919);
    this.circuit = circuit;
    unit = library.units().time();
    listPins(circuit.hierarchy.top(), "");
  }

  String text(Set<Feature> features) {
    for (Feature feature : EnumSet.copyOf(features)) {
      switch (feature) {
        case EXCEPTIONS -> addExceptions();
        case CLOCK_RELATIONS -> addRelations();
        case GENERATED_CLOCKS -> addGeneratedClocks();
        case PROPAGATED_CLOCKS ->
            line("set_propagated_clock [get_clocks {%s}]", propagated(features));
        case MODES -> addModes();
        case GATING -> addGatingMargins();
        case DELAY_LIMITS -> addDelayLimits();
        case DATA_CHECKS -> addDataChecks();
        case LATCHES -> {}
      }
    }
    return text.toString();
  }

  private String propagated(Set<Feature> features) {
    return features.contains(Feature.GENERATED_CLOCKS) ? "ck0 ck1 divided" : pick("ck0", "ck0 ck1");
  }

  private void listPins(Design design, String prefix) {
    for (Instance instance : design.instances()) {
      String name = prefix + instance.name();
      if (!(instance.type() instanceof LibraryCell gate)) {
        listPins(circuit.block, name + "/");
      } else if (!circuit.isClockCell(instance)) {
        listPins(instance, gate.cell(), name);
      }
    }
  }

  private void listPins(Instance instance, LibCell cell, String name) {
    Storage storage = cell.storage();
    if (storage != null && storage.isLatch()) {
      return;
    }
    if (storage != null) {
      registers.add(name);
    }
    for (int pin = 0; pin < cell.pins().size(); pin++) {
      String path = name + "/" + cell.pin(pin).name();
      boolean isInput = cell.pin(pin).direction() == Direction.INPUT;
      if (storage == null && instance.net(pin) >= Nets.FIRST) {
        (isInput ? gateInputs : gateOutputs).add(path);
      } else if (storage != null && isInput) {
        (RandomCircuit.isClockPin(cell, pin) ? clockPins : dataPins).add(path);
      } else if (instance.net(pin) >= Nets.FIRST) {
        registerOutputs.add(path);
      }
    }
  }

  private void addExceptions() {
    for (int count = 0; count < 12; count++) {
      String paths = paths(1 + random.nextInt(7));
      switch (random.nextInt(4)) {
        case 0 -> line("set_false_path %s %s", pick("", "-setup", "-hold"), paths);
        // OpenSTA merges multicycle paths that differ only in -start and -end.
        case 1 -> line("set_multicycle_path -hold %s %s", pick("1", "1 -start", "2 -end"), paths);
        default -> line("set_multicycle_path -setup %s %s", pick("2", "2 -end", "3 -start"), paths);
      }
    }
  }

  /**
   * Under a delay limit OpenSTA leaves out the uncertainty, and at a port also the latency. With no
   * {@code -to}, it ends paths at open pins.
   */
  private void addDelayLimits() {
    line("set_clock_uncertainty 0 [all_clocks]");
    for (int count = 0; count < 8; count++) {
      String to =
          random.nextBoolean()
              ? "-to " + some("get_cells", registers, 4)
              : edge("to") + some("get_pins", dataPins, 8);
      String limit =
          random.nextBoolean() ? "max_delay " + time(300, 1500) : "min_delay " + time(0, 400);
      line("set_%s %s %s", limit, paths(random.nextInt(4)), to);
    }
  }

  /** OpenSTA misses a reference that an input port launches. */
  private void addDataChecks() {
    for (int count = 0; count < 6; count++) {
      line(
          "set_data_check %s%s %s%s %s %s",
          edge("from"),
          some("get_pins", registerOutputs, 1),
          edge("to"),
          some("get_pins", gateInputs, 1),
          pick("-setup", "-hold"),
          time(0, 100));
    }
  }

  /** The bits of {@code parts} ask for {@code -from}, {@code -through} and {@code -to}. */
  private String paths(int parts) {
    var options = new StringJoiner(" ");
    if ((parts & 1) != 0) {
      options.add(end("from", clockPins, "in" + random.nextInt(RandomCircuit.INPUTS)));
    }
    for (int count = (parts & 2) == 0 ? 0 : 1 + random.nextInt(2); count > 0; count--) {
      options.add(
          edge("through") + some("get_pins", random.nextBoolean() ? gateInputs : gateOutputs, 12));
    }
    if ((parts & 4) != 0) {
      options.add(end("to", dataPins, "out" + random.nextInt(RandomCircuit.OUTPUTS)));
    }
    return options.toString();
  }

  private String end(String option, List<String> pins, String port) {
    return switch (random.nextInt(4)) {
      case 0 -> edge(option) + some("get_clocks", clocks, 1);
      case 1 -> edge(option) + "[get_ports " + port + "]";
      case 2 -> "-" + option + " " + some("get_cells", registers, 4);
      default -> edge(option) + some("get_pins", pins, 4);
    };
  }

  private void addRelations() {
    List<String> order = new ArrayList<>(clocks);
    Collections.shuffle(order, random);
    line(
        "set_clock_groups -name apart %s -group %s -group %s",
        pick("-asynchronous", "-logically_exclusive", "-physically_exclusive"),
        order.get(0),
        order.get(1));
    for (int count = 0; count < 4; count++) {
      line(
          "set_clock_uncertainty %s %s%s %s%s %s",
          pick("", "-setup", "-hold"),
          edge("from"),
          some("get_clocks", clocks, 1),
          edge("to"),
          some("get_clocks", clocks, 1),
          time(20, 200));
    }
    line("create_clock -name added -add -period %s [get_ports ck1]", 4000 / unit);
    // OpenSTA has one transition time for all the clocks on a pin.
    line("set_clock_transition %s [get_clocks {ck1 added}]", time(0, 40));
    line(
        "set_sense -type clock -stop_propagation -clocks added [get_pins %s]",
        circuit.clockBufferPin);
    line("set_clock_latency -source %s [get_clocks ck0]", time(20, 200));
    line("set_clock_latency -source -early %s [get_clocks virtual]", time(20, 100));
    line("set_clock_latency -source -late %s [get_clocks virtual]", time(100, 200));
    line("set_clock_latency %s %s", time(50, 300), some("get_pins", clockPins, 3));
    line("set_clock_latency %s [get_pins %s]", time(50, 300), circuit.clockBufferPin);
    line(
        "set_input_delay %s -clock ck0 %s [get_ports in0]",
        time(100, 300), pick("-source_latency_included", "-network_latency_included"));
  }

  private void addGeneratedClocks() {
    String shape =
        pick(
            "-divide_by 2",
            "-divide_by 3",
            "-divide_by 4 -invert",
            "-multiply_by 2",
            "-multiply_by 2 -duty_cycle 30",
            "-edges {1 3 5}",
            "-edges {1 5 7} -edge_shift {%s 0 %<s}".formatted(time(50, 51)));
    line(
        "create_generated_clock -name divided -source [get_ports ck0] %s [get_pins %s]",
        shape, circuit.dividerPin);
    line("set_output_delay %s -add_delay -clock divided [get_ports out0]", time(0, 200));
    clocks.add("divided");
  }

  private void addModes() {
    line(
        "set_case_analysis %d [get_ports in%d]",
        random.nextInt(2), random.nextInt(RandomCircuit.INPUTS));
    for (int count = 0; count < 4; count++) {
      line("set_case_analysis %d %s", random.nextInt(2), some("get_pins", gateOutputs, 1));
      line(
          "set_disable_timing %s",
          some("get_pins", random.nextBoolean() ? gateInputs : gateOutputs, 2));
    }
  }

  private void addGatingMargins() {
    line("set_clock_gating_check -setup %s -hold %s", time(0, 100), time(0, 100));
    line(
        "set_clock_gating_check -setup %s -hold %s [get_clocks ck1]",
        time(100, 200), time(100, 200));
  }

  private String edge(String option) {
    return "-" + pick("", "", "rise_", "fall_") + option + " ";
  }

  private String some(String getter, List<String> names, int most) {
    Set<String> chosen = new LinkedHashSet<>();
    for (int count = 1 + random.nextInt(most); count > 0; count--) {
      chosen.add(names.get(random.nextInt(names.size())));
    }
    return "[" + getter + " {" + String.join(" ", chosen) + "}]";
  }

  private String pick(String... words) {
    return words[random.nextInt(words.length)];
  }

  private double time(int least, int bound) {
    return (least + random.nextInt(bound - least)) / unit;
  }

  private void line(String format, Object... values) {
    text.append(format.formatted(values)).append('\n');
  }
}
