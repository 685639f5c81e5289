package dev.gatesmith.power;

import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.CellPower;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The leakage of one library cell, averaged over its states. */
final class LeakageModel {
  private record State(CellLogic.Chance chance, double power) {}

  /** What one supply leaks: in some states, and otherwise. */
  private static final class Supply {
    final List<State> states = new ArrayList<>();
    double otherwise = Double.NaN;
  }

  private final Collection<Supply> supplies;

  LeakageModel(CellPower power, CellLogic logic) {
    Map<String, Supply> byName = new LinkedHashMap<>();
    for (CellPower.StateLeakage leakage : power.stateLeakages()) {
      Supply supply = byName.computeIfAbsent(leakage.supply(), name -> new Supply());
      BoolExpr when = leakage.when();
      if (when == null) {
        supply.otherwise = leakage.power();
      } else {
        supply.states.add(new State(logic.chance(when), leakage.power()));
      }
    }
    supplies = byName.isEmpty() ? List.of(new Supply()) : byName.values();
    // The cell's own figure is for all its supplies together, so it counts once at most.
    double unclaimed =
        supplies.stream().anyMatch(supply -> supply.otherwise > 0) ? 0 : power.leakage();
    for (Supply supply : supplies) {
      if (Double.isNaN(supply.otherwise)) {
        supply.otherwise = unclaimed;
        unclaimed = 0;
      }
    }
  }

  /** In mW. */
  double of(Signals signals, int cell) {
    double total = 0;
    for (Supply supply : supplies) {
      double covered = 0;
      double sum = 0;
      for (State state : supply.states) {
        double share = state.chance().of(signals, cell);
        covered += share;
        sum += share * state.power();
      }
      total += covered > 1 ? sum / covered : sum + (1 - covered) * supply.otherwise;
    }
    return total;
  }
}
