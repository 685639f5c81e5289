package dev.gatesmith.timing;

import static dev.gatesmith.timing.Circuit.port;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.Drive;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.Units;
import java.util.List;
import java.util.Random;

/** Seeded constraints for a {@link RandomCircuit}, both as data and as SDC text. */
final class RandomConstraints {
  private static final int[] PERIODS = {1000, 1500, 2000, 3000};
  private static final List<String> CLOCKS = List.of("ck0", "ck1", "virtual");

  final Constraints constraints = new Constraints();
  final StringBuilder sdc = new StringBuilder();

  private final Random random;
  private final Units units;

  RandomConstraints(Library library, RandomCircuit circuit, long seed) {
    random = new Random(seed);
    units = library.units();
    CLOCKS.forEach(this::addClock);
    for (int input = 0; input < RandomCircuit.INPUTS; input++) {
      addDelays("in" + input, true);
      addDrive("in" + input, circuit.buffer);
    }
    for (int output = 0; output < RandomCircuit.OUTPUTS; output++) {
      addDelays("out" + output, false);
      if (random.nextBoolean()) {
        float load = 1 + random.nextInt(10);
        constraints.setPinLoad(port("out" + output), Cases.ALL, load);
        line("set_load %s [get_ports out%d]", load / units.capacitance(), output);
      }
    }
  }

  private void addClock(String name) {
    double period = PERIODS[random.nextInt(PERIODS.length)];
    double rise = 100 * random.nextInt(3);
    double fall = rise + 100 * (3 + random.nextInt(4));
    boolean isVirtual = !RandomCircuit.CLOCKS.contains(name);
    float latency = 20 * random.nextInt(3);
    float uncertainty = 10 * random.nextInt(3);
    float transition = 15 * random.nextInt(3);
    constraints.putClock(
        new Clock(name, period, rise, fall, isVirtual ? List.of() : List.of(port(name)))
            .withNetworkLatency(Cases.ALL, latency)
            .withUncertainty(Cases.ALL, uncertainty)
            .withTransition(Cases.ALL, isVirtual ? 0 : transition));
    line(
        "create_clock -name %s -period %s -waveform {%s %s} %s",
        name, time(period), time(rise), time(fall), isVirtual ? "" : "[get_ports " + name + "]");
    line("set_clock_latency %s [get_clocks %s]", time(latency), name);
    line("set_clock_uncertainty %s [get_clocks %s]", time(uncertainty), name);
    if (!isVirtual) {
      line("set_clock_transition %s [get_clocks %s]", time(transition), name);
    }
  }

  private void addDelays(String name, boolean isInput) {
    int first = random.nextInt(CLOCKS.size());
    // OpenSTA times an input that has no delay, but only on its way to outputs.
    for (int count = isInput ? 1 + random.nextInt(2) : random.nextInt(3); count > 0; count--) {
      String clock = CLOCKS.get((first + count) % CLOCKS.size());
      int edge = random.nextInt(2);
      for (Analysis analysis : Analysis.values()) {
        var cases = Cases.ofFlags(analysis == Analysis.MAX, analysis == Analysis.MIN, false, false);
        float delay = random.nextInt(100) + 100 * analysis.sign();
        if (isInput) {
          constraints.setInputDelay(port(name), clock, edge, cases, delay, true);
        } else {
          constraints.setOutputDelay(port(name), clock, edge, cases, delay, true);
        }
        line(
            "set_%s_delay -add_delay -%s -clock %s %s %s [get_ports %s]",
            isInput ? "input" : "output",
            analysis == Analysis.MAX ? "max" : "min",
            clock,
            edge == Edge.FALL ? "-clock_fall" : "",
            time(delay),
            name);
      }
    }
  }

  private void addDrive(String name, LibCell buffer) {
    switch (random.nextInt(4)) {
      case 0 -> {
        constraints.setDrive(port(name), Cases.ALL, Drive.Cell.of(buffer));
        line("set_driving_cell -lib_cell %s [get_ports %s]", buffer.name(), name);
      }
      case 1 -> {
        constraints.setDrive(port(name), Cases.ALL, new Drive.Linear(2, 0));
        line("set_drive %s [get_ports %s]", 2 / units.resistance(), name);
      }
      case 2 -> {
        constraints.setDrive(port(name), Cases.ALL, new Drive.Linear(0, 40));
        line("set_input_transition %s [get_ports %s]", time(40), name);
      }
      default -> {}
    }
  }

  private double time(double picoseconds) {
    return picoseconds / units.time();
  }

  private void line(String format, Object... values) {
    sdc.append(format.formatted(values)).append('\n');
  }
}
