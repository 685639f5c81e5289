package dev.gatesmith.power;

import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.liberty.Storage;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.timing.PointFinder;
import dev.gatesmith.timing.Timer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/** Fixes the signals whose activity is known: by default, as constants, as clocks, or annotated. */
final class ActivitySources {
  private final Timer timer;
  private final Signals signals;
  private final ActivityDefaults defaults;
  private final double cycle;

  ActivitySources(Timer timer, Signals signals, ActivityDefaults defaults) {
    this.timer = timer;
    this.signals = signals;
    this.defaults = defaults;
    cycle =
        timer.constraints().clocks().stream()
            .mapToDouble(Clock::period)
            .min()
            .orElse(timer.units().time());
  }

  /** Each step overrides those before it. */
  void fix(IntFunction<CellLogic> logicOfCell) {
    fixDefaults(logicOfCell);
    fixConstants();
    List<SwitchingActivity> annotations = timer.constraints().all(SwitchingActivity.class);
    List<Point> points = new ArrayList<>();
    annotations.forEach(annotation -> points.add(annotation.point()));
    timer.constraints().clocks().forEach(clock -> points.addAll(clock.sources()));
    var finder = new PointFinder(signals.flat, points);
    for (Clock clock : timer.constraints().clocks()) {
      for (Terminal source : clock.sources()) {
        for (int signal : signals.find(finder, source)) {
          fix(
              signal,
              ActivityOrigin.CLOCK,
              (clock.fall() - clock.rise()) / clock.period(),
              2 / clock.period(),
              clock.period());
        }
      }
    }
    fixAnnotated(annotations, finder);
    fixStates();
  }

  private void fixDefaults(IntFunction<CellLogic> logicOfCell) {
    FlatNetlist flat = signals.flat;
    for (int signal = Nets.FIRST; signal < signals.count(); signal++) {
      int first = signals.firstDriver(signal);
      boolean isUnknown = first != Signals.NONE;
      for (int pin = first; pin != Signals.NONE; pin = signals.nextDriver(pin)) {
        isUnknown &=
            !signals.isGate(flat.cell(pin))
                || logicOfCell.apply(flat.cell(pin)).outputs[flat.pinIndex(pin)] == null;
      }
      if (isUnknown) {
        fix(
            signal,
            ActivityOrigin.DEFAULT,
            defaults.probability(),
            defaultRate(defaults.probability()),
            cycle);
      }
    }
  }

  private void fixConstants() {
    for (int net = 0; net < signals.flat.netLimit(); net++) {
      int value = timer.constantValue(net);
      if (value >= 0 && (net < Nets.FIRST || signals.ofNet(net) >= Nets.FIRST)) {
        fix(signals.ofNet(net), ActivityOrigin.CONSTANT, value, 0, Double.POSITIVE_INFINITY);
      }
    }
  }

  private void fixAnnotated(List<SwitchingActivity> annotations, PointFinder finder) {
    var rated = new BitSet();
    for (SwitchingActivity annotation : annotations) {
      Point.OfClock base = annotation.baseClock();
      Clock clock = base == null ? null : timer.constraints().clock(base.name());
      double period = clock == null ? cycle : clock.period();
      for (int signal : signals.find(finder, annotation.point())) {
        if (signals.origins[signal] != ActivityOrigin.ANNOTATED) {
          fix(signal, ActivityOrigin.ANNOTATED, defaults.probability(), 0, cycle);
        }
        if (!Double.isNaN(annotation.probability())) {
          signals.probabilities[signal] = annotation.probability();
        }
        if (!Double.isNaN(annotation.toggleRate())) {
          rated.set(signal);
          signals.rates[signal] = annotation.toggleRate() / (base == null ? 1 : period);
          signals.periods[signal] = period;
        } else if (!rated.get(signal)) {
          signals.rates[signal] = defaultRate(signals.probabilities[signal]);
        }
      }
    }
  }

  /** A register whose output is fixed has that state, and so its other output follows. */
  private void fixStates() {
    FlatNetlist flat = signals.flat;
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      Storage storage = signals.isGate(cell) ? flat.libCell(cell).storage() : null;
      for (int index = 0; storage != null && index < flat.pinCount(cell); index++) {
        LibPin pin = flat.libCell(cell).pin(index);
        BoolExpr function = pin.function();
        int output = signals.of(cell, index);
        int phase =
            function == null || pin.threeState() != null || signals.isPropagated(output)
                ? -1
                : storage.phaseOf(function);
        if (phase >= 0) {
          double high = signals.probabilities[output];
          fix(
              signals.of(cell, Signals.STATE),
              signals.origins[output],
              phase == 0 ? high : 1 - high,
              signals.rates[output],
              signals.periods[output]);
        }
      }
    }
  }

  private double defaultRate(double probability) {
    return probability == 0 || probability == 1 ? 0 : defaults.togglesPerCycle() / cycle;
  }

  private void fix(
      int signal, ActivityOrigin origin, double probability, double rate, double period) {
    signals.origins[signal] = origin;
    signals.set(signal, probability, rate, period);
  }
}
