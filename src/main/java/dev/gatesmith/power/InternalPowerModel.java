package dev.gatesmith.power;

import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.CellPower;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Table;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.timing.Timer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The energy that one library cell spends inside itself when its pins switch. */
final class InternalPowerModel {
  private record Conditional(CellLogic.Chance chance, CellPower.Energy energy) {}

  /** The tables for the edges of a pin that one related pin causes. */
  private static final class Cause {
    final int related;
    final @Nullable CellFunction sensitivity;
    final @Nullable TimingArc arc;
    final List<Conditional> conditionals = new ArrayList<>();
    final List<CellPower.Energy> otherwise = new ArrayList<>();

    Cause(int related, @Nullable CellFunction sensitivity, @Nullable TimingArc arc) {
      this.related = related;
      this.sensitivity = sensitivity;
      this.arc = arc;
    }
  }

  /** What one pin draws from one supply. */
  private record Draw(int pin, String supply) {}

  private final Timer timer;
  private final Signals signals;
  private final Map<Draw, Map<Integer, Cause>> draws = new LinkedHashMap<>();

  InternalPowerModel(LibCell cell, CellPower power, CellLogic logic, Timer timer, Signals signals) {
    this.timer = timer;
    this.signals = signals;
    for (CellPower.Energy energy : power.energies()) {
      int pin = energy.pin();
      boolean isOwn =
          energy.related() == CellPower.NO_PIN || cell.pin(pin).direction() == Direction.INPUT;
      CellFunction function = logic.outputs[pin];
      Cause cause =
          draws
              .computeIfAbsent(new Draw(pin, energy.supply()), unused -> new TreeMap<>())
              .computeIfAbsent(
                  isOwn ? pin : energy.related(),
                  related ->
                      new Cause(
                          related,
                          function == null ? null : function.sensitivityTo(related),
                          arcBetween(cell, related, pin)));
      BoolExpr when = energy.when();
      if (when == null) {
        cause.otherwise.add(energy);
      } else {
        cause.conditionals.add(new Conditional(logic.chance(when), energy));
      }
    }
  }

  /** In mW. */
  double of(int cell) {
    double total = 0;
    for (Map.Entry<Draw, Map<Integer, Cause>> draw : draws.entrySet()) {
      int pin = draw.getKey().pin();
      double rate = signals.rates[signals.of(cell, pin)];
      if (rate > 0) {
        total += rate * energyOfToggle(cell, pin, draw.getValue().values());
      }
    }
    return total;
  }

  /** Each related pin counts by how often it toggles while the output is sensitive to it. */
  private double energyOfToggle(int cell, int pin, Collection<Cause> causes) {
    double weights = 0;
    double weighted = 0;
    double plain = 0;
    for (Cause cause : causes) {
      double sensitivity =
          cause.sensitivity == null ? 1 : cause.sensitivity.probability(signals, cell);
      double energy = energyOfCause(cell, pin, cause, sensitivity);
      double weight = sensitivity * signals.rates[signals.of(cell, cause.related)];
      weights += weight;
      weighted += weight * energy;
      plain += energy;
    }
    return weights > 0 ? weighted / weights : plain / causes.size();
  }

  private double energyOfCause(int cell, int pin, Cause cause, double sensitivity) {
    double covered = 0;
    double sum = 0;
    for (Conditional conditional : cause.conditionals) {
      double share = conditional.chance().of(signals, cell);
      covered += share;
      sum += share * lookUp(cell, pin, cause, conditional.energy());
    }
    // An input spends nothing in a state that has no table. An output's toggle always costs.
    boolean isInput = !signals.flat.isDriver(signals.flat.firstPin(cell) + pin);
    double rest = isInput || !cause.otherwise.isEmpty() ? Math.max(0, sensitivity - covered) : 0;
    for (CellPower.Energy energy : cause.otherwise) {
      sum += rest * lookUp(cell, pin, cause, energy);
    }
    return covered + rest > 0 ? sum / (covered + rest) : 0;
  }

  /** The mean of a rise and a fall. */
  private double lookUp(int cell, int pin, Cause cause, CellPower.Energy energy) {
    FlatNetlist flat = signals.flat;
    int input = flat.net(flat.firstPin(cell) + cause.related);
    int output = flat.net(flat.firstPin(cell) + pin);
    double sum = 0;
    for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
      Table table = edge == Edge.RISE ? energy.rise() : energy.fall();
      if (table != null) {
        float load = output < Nets.FIRST ? 0 : timer.load(output, edge);
        sum += table.lookup(input < Nets.FIRST ? 0 : transition(input, cause.arc, edge), load);
      }
    }
    return sum / 2;
  }

  /** The transition time of the input edge that causes an output edge. */
  private float transition(int net, @Nullable TimingArc arc, int outputEdge) {
    return timer.clockTransition(
        net, arc == null ? outputEdge : arc.kind().inputEdge(arc.sense(), outputEdge));
  }

  private static @Nullable TimingArc arcBetween(LibCell cell, int from, int to) {
    return cell.arcs().stream()
        .filter(arc -> arc.from() == from && arc.to() == to && from != to)
        .findFirst()
        .orElse(null);
  }
}
