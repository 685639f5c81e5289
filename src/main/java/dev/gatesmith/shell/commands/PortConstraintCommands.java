package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.Drive;
import dev.gatesmith.constraints.ExternalDelay;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.LibCellObject;
import dev.gatesmith.shell.objects.NetObject;
import dev.gatesmith.shell.objects.PortObject;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Commands that describe what lies outside the ports: delays, drivers and loads. */
final class PortConstraintCommands {

  private static final Option<ObjectQuery> CLOCK =
      Option.objects("-clock", "The clock that the delay counts from");
  private static final Option<Boolean> CLOCK_FALL =
      Option.flag("-clock_fall", "Count from the clock's falling edge");
  private static final Option<Boolean> ADD_DELAY =
      Option.flag("-add_delay", "Keep the delays against other clock edges");
  private static final Option<Boolean> LEVEL_SENSITIVE =
      Option.flag("-level_sensitive", Sdc.NOT_YET);
  private static final Option<Boolean> NETWORK_INCLUDED =
      Option.flag("-network_latency_included", "Do not add the clock's network latency");
  private static final Option<Boolean> SOURCE_INCLUDED =
      Option.flag("-source_latency_included", "Do not add the clock's source latency");

  private static final Option<String> LIB_CELL =
      Option.text("-lib_cell", "The library cell").alias("-cell").required();
  private static final Option<String> LIBRARY =
      Option.text("-library", "The library that holds it");
  private static final Option<String> PIN = Option.text("-pin", "Its output; by default the first");
  private static final Option<String> FROM_PIN =
      Option.text("-from_pin", "The input whose arcs count; by default the worst");
  private static final Option<Double> INPUT_RISE =
      Option.number("-input_transition_rise", "The transition time of its rising input")
          .orElse(0.0);
  private static final Option<Double> INPUT_FALL =
      Option.number("-input_transition_fall", "The transition time of its falling input")
          .orElse(0.0);
  private static final Option<Boolean> NO_DESIGN_RULE =
      Option.flag("-no_design_rule", "Do not apply the cell's limits to the port's net");
  private static final Option<Boolean> DONT_SCALE = Option.flag("-dont_scale", "").ignored();
  private static final Option<Double> RESISTANCE =
      Option.number("resistance", "In the library's unit; 0 for an ideal driver");

  private static final Option<Double> LOAD = Option.number("capacitance", "In the library's unit");
  private static final Option<ObjectQuery> LOADED = Option.objects("objects", "Ports or nets");
  private static final Option<Boolean> PIN_LOAD =
      Option.flag("-pin_load", "It is the load of the pins outside, as by default");
  private static final Option<Boolean> WIRE_LOAD =
      Option.flag("-wire_load", "It is the load of the wire outside, which adds to the pins'");

  private PortConstraintCommands() {}

  static Family family() {
    return Family.of(
        "Port constraints",
        delayCommand("set_input_delay", "Set when signals arrive at inputs", true),
        delayCommand(
            "set_output_delay", "Set how long before a clock edge outputs are needed", false),
        removeDelayCommand("input_delay", true),
        removeDelayCommand("output_delay", false),
        Command.of(
            "remove_driving_cell",
            "Drive inputs ideally again",
            PortConstraintCommands::removeDrive,
            Sdc.MAX,
            Sdc.MIN,
            Sdc.RISE,
            Sdc.FALL,
            Sdc.PORTS),
        Command.of(
            "set_driving_cell",
            "Drive inputs with a library cell",
            PortConstraintCommands::setDrivingCell,
            LIB_CELL,
            LIBRARY,
            PIN,
            FROM_PIN,
            INPUT_RISE,
            INPUT_FALL,
            NO_DESIGN_RULE,
            DONT_SCALE,
            Sdc.MAX,
            Sdc.MIN,
            Sdc.RISE,
            Sdc.FALL,
            Sdc.PORTS),
        Command.of(
            "set_drive",
            "Drive inputs through a resistance",
            PortConstraintCommands::setDrive,
            Sdc.MAX,
            Sdc.MIN,
            Sdc.RISE,
            Sdc.FALL,
            RESISTANCE,
            Sdc.PORTS),
        Command.of(
            "set_input_transition",
            "Set the transition time at inputs",
            PortConstraintCommands::setInputTransition,
            Sdc.MAX,
            Sdc.MIN,
            Sdc.RISE,
            Sdc.FALL,
            Sdc.TIME,
            Sdc.PORTS),
        Command.of(
            "set_load",
            "Set the capacitance outside ports, or of wires",
            PortConstraintCommands::setLoad,
            PIN_LOAD,
            WIRE_LOAD,
            Sdc.MAX,
            Sdc.MIN,
            Sdc.RISE,
            Sdc.FALL,
            NetAnnotationCommands.SUBTRACT_PIN_LOAD,
            LOAD,
            LOADED));
  }

  private static Command delayCommand(String name, String summary, boolean isInput) {
    return Command.of(
        name,
        summary,
        (shell, args) -> setDelay(shell, args, isInput),
        CLOCK,
        CLOCK_FALL,
        ADD_DELAY,
        Sdc.MAX,
        Sdc.MIN,
        Sdc.RISE,
        Sdc.FALL,
        LEVEL_SENSITIVE,
        NETWORK_INCLUDED,
        SOURCE_INCLUDED,
        Sdc.TIME,
        Sdc.PORTS);
  }

  private static Value setDelay(Shell shell, Args args, boolean isInput) {
    Sdc.refuse(args, LEVEL_SENSITIVE);
    String clock = referenceClock(shell, args);
    int edge = args.get(CLOCK_FALL) ? Edge.FALL : Edge.RISE;
    float delay = Sdc.picoseconds(shell, args.get(Sdc.TIME));
    Cases cases = Sdc.cases(args);
    List<Terminal> ports = Sdc.ports(shell, args, isInput ? Direction.OUTPUT : Direction.INPUT);
    return Sdc.edit(
        shell,
        constraints -> {
          for (Terminal port : ports) {
            if (isInput) {
              constraints.setInputDelay(port, clock, edge, cases, delay, args.get(ADD_DELAY));
            } else {
              constraints.setOutputDelay(port, clock, edge, cases, delay, args.get(ADD_DELAY));
            }
            constraints.reviseDelays(
                port,
                isInput,
                old ->
                    Objects.equals(old.clock(), clock) && old.clockEdge() == edge
                        ? old.including(args.get(SOURCE_INCLUDED), args.get(NETWORK_INCLUDED))
                        : old);
          }
        });
  }

  private static Command removeDelayCommand(String what, boolean isInput) {
    return Command.of(
        "remove_" + what,
        "Undo set_" + what,
        (shell, args) -> removeDelay(shell, args, isInput),
        CLOCK,
        CLOCK_FALL,
        Sdc.MAX,
        Sdc.MIN,
        Sdc.RISE,
        Sdc.FALL,
        Sdc.PORTS);
  }

  private static Value removeDelay(Shell shell, Args args, boolean isInput) {
    String clock = args.has(CLOCK) || args.get(CLOCK_FALL) ? referenceClock(shell, args) : null;
    int edge = args.get(CLOCK_FALL) ? Edge.FALL : Edge.RISE;
    UnaryOperator<ExternalDelay> removal =
        old ->
            clock == null || (clock.equals(old.clock()) && old.clockEdge() == edge)
                ? old.withDelay(old.delay().with(Sdc.cases(args), null))
                : old;
    List<Terminal> ports = Sdc.ports(shell, args, isInput ? Direction.OUTPUT : Direction.INPUT);
    return Sdc.edit(
        shell,
        constraints -> ports.forEach(port -> constraints.reviseDelays(port, isInput, removal)));
  }

  private static Value removeDrive(Shell shell, Args args) {
    List<Terminal> ports = Sdc.ports(shell, args, Direction.OUTPUT);
    return Sdc.edit(
        shell,
        constraints -> ports.forEach(port -> constraints.removeDrive(port, Sdc.cases(args))));
  }

  private static @Nullable String referenceClock(Shell shell, Args args) {
    if (args.has(CLOCK)) {
      return Sdc.clock(shell, args.get(CLOCK));
    }
    if (args.get(CLOCK_FALL)) {
      throw Sdc.invalid("'-clock_fall' needs '-clock'.");
    }
    shell.report(
        SdcMessages.APPROXIMATED.at(shell.place(), "A delay without '-clock' constrains no path."));
    return null;
  }

  private static Value setDrivingCell(Shell shell, Args args) {
    String name = args.find(LIBRARY).map(library -> library + "/").orElse("") + args.get(LIB_CELL);
    List<ShellObject> found =
        shell.resolveOrNone(new ObjectQuery(LIB_CELL.name(), name), true, LibCellObject.CLASS);
    if (found.isEmpty()) {
      throw Sdc.invalid("Cannot find the driving cell '" + name + "' in the libraries.");
    }
    LibCell cell = ((LibCellObject) found.get(0)).cell();
    int pin = args.has(PIN) ? cell.findPin(args.get(PIN)) : Drive.Cell.firstOutput(cell);
    int from = args.has(FROM_PIN) ? cell.findPin(args.get(FROM_PIN)) : Drive.Cell.ANY_PIN;
    if (cell.arcs().stream()
        .noneMatch(
            arc ->
                arc.to() == pin
                    && cell.pin(pin).direction() != Direction.INPUT
                    && (!args.has(FROM_PIN) || arc.from() == from))) {
      throw Sdc.invalid(
          "Cell '"
              + cell.name()
              + "' has no timing arc"
              + args.find(FROM_PIN).map(input -> " from '" + input + "'").orElse("")
              + " to an output"
              + args.find(PIN).map(output -> " '" + output + "'").orElse("")
              + ".");
    }
    var drive =
        new Drive.Cell(
            cell,
            from,
            pin,
            Sdc.picoseconds(shell, Sdc.notNegative(args, INPUT_RISE)),
            Sdc.picoseconds(shell, Sdc.notNegative(args, INPUT_FALL)),
            !args.get(NO_DESIGN_RULE));
    return changeDrives(shell, args, old -> drive);
  }

  private static Value setDrive(Shell shell, Args args) {
    float resistance =
        (float) (Sdc.notNegative(args, RESISTANCE) * shell.database().units().resistance());
    return changeDrives(
        shell,
        args,
        old ->
            new Drive.Linear(
                resistance, old instanceof Drive.Linear linear ? linear.transition() : 0));
  }

  private static Value setInputTransition(Shell shell, Args args) {
    float transition = Sdc.picoseconds(shell, Sdc.notNegative(args, Sdc.TIME));
    return changeDrives(
        shell,
        args,
        old ->
            new Drive.Linear(
                old instanceof Drive.Linear linear ? linear.resistance() : 0, transition));
  }

  private static Value changeDrives(Shell shell, Args args, UnaryOperator<Drive> change) {
    List<Terminal> ports = Sdc.ports(shell, args, Direction.OUTPUT);
    Cases cases = Sdc.cases(args);
    return Sdc.edit(
        shell, constraints -> ports.forEach(port -> constraints.changeDrive(port, cases, change)));
  }

  private static Value setLoad(Shell shell, Args args) {
    float load = (float) (Sdc.notNegative(args, LOAD) * shell.database().units().capacitance());
    List<ShellObject> objects = shell.resolve(args.get(LOADED), PortObject.CLASS, NetObject.CLASS);
    List<Terminal> ports =
        Sdc.ports(shell, objects.stream().filter(PortObject.class::isInstance).toList(), null);
    Cases cases = Sdc.cases(args);
    return Sdc.edit(
        shell,
        constraints -> {
          NetAnnotationCommands.setLoad(shell, args, objects, load, constraints);
          for (Terminal port : ports) {
            if (args.get(WIRE_LOAD)) {
              constraints.setWireLoad(port, cases, load);
            }
            if (args.get(PIN_LOAD) || !args.get(WIRE_LOAD)) {
              constraints.setPinLoad(port, cases, load);
            }
          }
        });
  }
}
