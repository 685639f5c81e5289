package dev.gatesmith.power;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.liberty.CellPower;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.OperatingConditions;
import dev.gatesmith.liberty.PowerUnits;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.timing.Timer;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The average power of a netlist as it is now, with loads and transitions from its timer. */
public final class PowerAnalysis {
  /**
   * One wire, through all its levels of hierarchy.
   *
   * @param load in fF
   * @param toggleRate rises and falls in one ps
   * @param power in mW; zero unless a cell of the design drives the wire
   */
  public record Wire(
      double load, double probability, double toggleRate, double power, ActivityOrigin origin) {}

  private record Model(
      CellPower figures,
      CellLogic logic,
      LeakageModel leakage,
      InternalPowerModel internal,
      PowerScaling scaling) {}

  private final Timer timer;
  private final FlatNetlist flat;
  private final List<Library> libraries;
  private final @Nullable OperatingConditions conditions;
  private final double voltage;
  private final Signals signals;
  private final Map<LibCell, Model> models = new IdentityHashMap<>();

  /** Takes the link libraries, the main one first. */
  public PowerAnalysis(Timer timer, List<Library> libraries, ActivityDefaults defaults) {
    this.timer = timer;
    this.libraries = libraries;
    Library main = libraries.get(0);
    conditions = timer.corner(Analysis.MAX).conditions();
    voltage =
        (conditions == null ? main.nominalVoltage() : conditions.voltage())
            * PowerUnits.of(main).voltage();
    flat = timer.netlist();
    signals = new Signals(flat);
    IntFunction<CellLogic> logicOfCell = cell -> model(cell).logic();
    new ActivitySources(timer, signals, defaults).fix(logicOfCell);
    new ActivityPropagator(signals, logicOfCell).run(timer.cellOrder());
  }

  public FlatNetlist netlist() {
    return flat;
  }

  /** The supply, in volts. */
  public double voltage() {
    return voltage;
  }

  /** The power of a gate, with that of the wires that it drives; nothing for other cells. */
  public Power ofCell(int cell) {
    if (!signals.isGate(cell)) {
      return Power.NONE;
    }
    double switching = 0;
    for (int pin = flat.firstPin(cell); pin < flat.firstPin(cell) + flat.pinCount(cell); pin++) {
      if (flat.isDriver(pin) && flat.net(pin) >= Nets.FIRST) {
        switching += ofNet(flat.net(pin)).power() / Math.max(1, drivingGates(signals.ofPin(pin)));
      }
    }
    Model model = model(cell);
    return new Power(
        model.internal().of(cell) * model.scaling().internal(),
        switching,
        model.leakage().of(signals, cell) * model.scaling().leakage());
  }

  /** A number that the nets of one wire share, through all levels of hierarchy. */
  public int wireOf(int net) {
    return signals.ofNet(net);
  }

  public Wire ofNet(int net) {
    int signal = signals.ofNet(net);
    double load = (timer.load(net, Edge.RISE) + (double) timer.load(net, Edge.FALL)) / 2;
    double rate = signals.rates[signal];
    double power = drivingGates(signal) == 0 ? 0 : load * voltage * voltage / 2 * rate;
    return new Wire(load, signals.probabilities[signal], rate, power, signals.origins[signal]);
  }

  /** The group of a gate. */
  public PowerGroup group(int cell) {
    return switch (model(cell).figures().kind()) {
      case PAD -> PowerGroup.IO_PAD;
      case MEMORY -> PowerGroup.MEMORY;
      case MACRO -> PowerGroup.BLACK_BOX;
      case STANDARD -> standardGroup(cell);
    };
  }

  /** Tells of what makes the figures less than they seem. */
  public void reportGaps(Diagnostics diagnostics) {
    if (timer.constraints().clocks().isEmpty()) {
      diagnostics.report(
          PowerMessages.INCOMPLETE.of(
              "There is no clock; default toggle rates count per unit of time."));
    }
    if (voltage <= 0) {
      diagnostics.report(
          PowerMessages.INCOMPLETE.of("The library states no voltage; switching power is 0."));
    }
    if (IntStream.range(0, flat.cellLimit())
        .anyMatch(cell -> flat.kind(cell) == FlatNetlist.Kind.UNMAPPED)) {
      diagnostics.report(
          PowerMessages.INCOMPLETE.of("Unmapped logic and unresolved cells are not counted."));
    }
    if (!models.isEmpty()
        && models.values().stream().allMatch(model -> model.figures().energies().isEmpty())) {
      diagnostics.report(
          PowerMessages.INCOMPLETE.of("No cell of the design has internal power tables."));
    }
  }

  private PowerGroup standardGroup(int cell) {
    boolean readsClock = false;
    boolean drivesClock = false;
    for (int pin = flat.firstPin(cell); pin < flat.firstPin(cell) + flat.pinCount(cell); pin++) {
      if (flat.net(pin) >= Nets.FIRST && timer.isClock(flat.net(pin))) {
        drivesClock |= flat.isDriver(pin);
        readsClock |= !flat.isDriver(pin);
      }
    }
    LibCell libCell = flat.libCell(cell);
    if (drivesClock || libCell.is(LibCell.Trait.CLOCK_GATE)) {
      return PowerGroup.CLOCK_NETWORK;
    }
    if (libCell.isSequential()) {
      return readsClock ? PowerGroup.REGISTER : PowerGroup.SEQUENTIAL;
    }
    return PowerGroup.COMBINATIONAL;
  }

  private int drivingGates(int signal) {
    int count = 0;
    for (int pin = signals.firstDriver(signal);
        pin != Signals.NONE;
        pin = signals.nextDriver(pin)) {
      count += signals.isGate(flat.cell(pin)) ? 1 : 0;
    }
    return count;
  }

  private Model model(int cell) {
    return models.computeIfAbsent(flat.libCell(cell), this::compile);
  }

  private Model compile(LibCell cell) {
    CellPower figures = cell.power();
    var logic = new CellLogic(cell);
    return new Model(
        figures,
        logic,
        new LeakageModel(figures, logic),
        new InternalPowerModel(cell, figures, logic, timer, signals),
        scaling(cell));
  }

  private PowerScaling scaling(LibCell cell) {
    for (Library library : libraries) {
      if (conditions != null && library.name().equals(cell.libraryName())) {
        return PowerScaling.of(cell, library, conditions);
      }
    }
    return PowerScaling.NONE;
  }
}
