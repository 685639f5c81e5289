package dev.gatesmith.formats;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.DesignRule;
import dev.gatesmith.constraints.Directive;
import dev.gatesmith.constraints.Drive;
import dev.gatesmith.constraints.ExternalDelay;
import dev.gatesmith.constraints.PerCase;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.SdcText;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Units;
import dev.gatesmith.liberty.WireLoad;
import dev.gatesmith.netlist.Design;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes constraints as the commands that set them. */
public final class SdcWriter {
  private final Constraints constraints;
  private final Units units;
  private final SdcCommands out;

  private SdcWriter(Constraints constraints, Units units, boolean takesShellCommands) {
    this.constraints = constraints;
    this.units = units;
    out = new SdcCommands(units, takesShellCommands);
  }

  /**
   * With {@code takesShellCommands}, it also writes the constraints that SDC has no command for.
   */
  public static SdcText text(
      Design top, Constraints constraints, Units units, boolean takesShellCommands) {
    var writer = new SdcWriter(constraints, units, takesShellCommands);
    writer.writeAll(top);
    return writer.out;
  }

  private void writeAll(Design top) {
    out.command("set sdc_version 2.1");
    constraints.clocks().stream()
        .filter(c -> !constraints.isGenerated(c.name()))
        .forEach(this::createClock);
    // Generated clocks are directives, and must exist before anything names them.
    List<Directive> directives = constraints.all(Directive.class);
    directives.stream().filter(Directive::createsClock).forEach(directive -> directive.write(out));
    constraints.clocks().forEach(this::describeClock);
    for (int pin = 0; pin < top.signature().pinCount(); pin++) {
      writePort(Terminal.of("", top.signature(), pin));
    }
    for (DesignRule rule : DesignRule.values()) {
      writeLimit(rule, constraints.limit(rule), "[current_design]");
    }
    constraints.maxArea().ifPresent(area -> out.command("set_max_area", out.number(area)));
    WireLoad model = constraints.wireLoadModel();
    if (model != null) {
      out.command("set_wire_load_model -name", out.word(model.name()));
    }
    directives.stream().filter(d -> !d.createsClock()).forEach(directive -> directive.write(out));
  }

  private void createClock(Clock clock) {
    boolean sharesSource =
        constraints.clocks().stream()
            .anyMatch(
                other -> other != clock && !Collections.disjoint(other.sources(), clock.sources()));
    out.command(
        "create_clock -name",
        out.word(clock.name()),
        "-period",
        out.time(clock.period()),
        clock.waveform().stream()
            .map(out::time)
            .collect(Collectors.joining(" ", "-waveform {", "}")),
        sharesSource ? "-add" : "",
        clock.sources().isEmpty() ? "" : out.objects(clock.sources()));
  }

  private void describeClock(Clock clock) {
    String object = out.objects(List.of(new Point.OfClock(clock.name())));
    writeTimes(clock.sourceLatency(), "set_clock_latency -source", object);
    writeTimes(clock.networkLatency(), "set_clock_latency", object);
    writeTimes(clock.transition(), "set_clock_transition", object);
    forEachValue(
        clock.uncertainty(),
        (flags, time) ->
            out.command(
                "set_clock_uncertainty",
                flags.replace("-max", "-setup").replace("-min", "-hold"),
                out.time(time),
                object));
  }

  private void writePort(Terminal port) {
    String object = out.objects(List.of(port));
    writeDelays("set_input_delay", constraints.inputDelays(port), object);
    writeDelays("set_output_delay", constraints.outputDelays(port), object);
    forEachValue(constraints.drive(port), (flags, drive) -> writeDrive(flags, drive, object));
    forEachValue(
        constraints.pinLoad(port),
        (flags, load) -> out.command("set_load -pin_load", flags, out.capacitance(load), object));
    forEachValue(
        constraints.wireLoad(port),
        (flags, load) -> out.command("set_load -wire_load", flags, out.capacitance(load), object));
    for (DesignRule rule : DesignRule.values()) {
      writeLimit(rule, constraints.limit(rule, port), object);
    }
  }

  private void writeDelays(String command, List<ExternalDelay> delays, String object) {
    for (ExternalDelay delay : delays) {
      String clock = delay.clock();
      String options =
          (clock == null ? "" : " -clock " + out.objects(List.of(new Point.OfClock(clock))))
              + (delay.clockEdge() == Edge.FALL ? " -clock_fall" : "")
              + (delay.includesSourceLatency() ? " -source_latency_included" : "")
              + (delay.includesNetworkLatency() ? " -network_latency_included" : "");
      writeTimes(delay.delay(), command + options + " -add_delay", object);
    }
  }

  private void writeDrive(String flags, Drive drive, String object) {
    if (drive instanceof Drive.Linear linear) {
      if (linear.resistance() != 0) {
        out.command("set_drive", flags, out.resistance(linear.resistance()), object);
      }
      if (linear.transition() != 0) {
        out.command("set_input_transition", flags, out.time(linear.transition()), object);
      }
      return;
    }
    var driver = (Drive.Cell) drive;
    LibCell cell = driver.cell();
    out.command(
        "set_driving_cell",
        flags,
        "-lib_cell " + out.word(cell.name()),
        "-pin " + out.word(cell.pin(driver.pin()).name()),
        driver.fromPin() == Drive.Cell.ANY_PIN
            ? ""
            : "-from_pin " + out.word(cell.pin(driver.fromPin()).name()),
        "-input_transition_rise " + out.time(driver.inputRise()),
        "-input_transition_fall " + out.time(driver.inputFall()),
        driver.hasDesignRules() ? "" : "-no_design_rule",
        object);
  }

  private void writeLimit(DesignRule rule, float limit, String object) {
    if (Float.isFinite(limit)) {
      String command = "set_" + rule.name().toLowerCase(Locale.ROOT);
      out.command(command, out.number(limit / rule.unit(units)), object);
    }
  }

  private void writeTimes(PerCase<Float> times, String command, String object) {
    forEachValue(times, (flags, time) -> out.command(command, flags, out.time(time), object));
  }

  /** Visits the values that are set, each with the flags of as many cases as share it. */
  private static <T> void forEachValue(PerCase<T> values, BiConsumer<String, T> visitor) {
    boolean sameAnalyses =
        IntStream.of(Edge.RISE, Edge.FALL)
            .allMatch(
                e -> Objects.equals(values.get(Analysis.MAX, e), values.get(Analysis.MIN, e)));
    for (Analysis analysis : sameAnalyses ? List.of(Analysis.MAX) : List.of(Analysis.values())) {
      String flag = sameAnalyses ? "" : analysis == Analysis.MAX ? "-max" : "-min";
      T rise = values.get(analysis, Edge.RISE);
      T fall = values.get(analysis, Edge.FALL);
      if (rise != null) {
        visitor.accept(rise.equals(fall) ? flag : (flag + " -rise").strip(), rise);
      }
      if (fall != null && !fall.equals(rise)) {
        visitor.accept((flag + " -fall").strip(), fall);
      }
    }
  }
}
