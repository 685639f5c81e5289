package dev.gatesmith.timing;

import dev.gatesmith.constraints.PathGroup;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The rules that win on one path to one check. {@link #find} moves on to another. */
final class Verdict {
  private static final int EFFECTS = PathRule.Effect.values().length;

  private final TagStates states;
  private final PathRules rules;
  private final ClockEdges clocks;
  private final float sign;
  private final @Nullable PathRule[] winners = new PathRule[EFFECTS];
  private final Int2ObjectMap<@Nullable PathRule[]> byClocks = new Int2ObjectOpenHashMap<>();

  Verdict(TagStates states, Environment environment) {
    this.states = states;
    rules = states.rules;
    clocks = environment.clocks;
    sign = environment.analysis.sign();
  }

  void find(int arrivingTag, int endpoint, int edge, int capture) {
    if (rules.isEmpty()) {
      return;
    }
    int tag = states.after(arrivingTag, endpoint, edge);
    int launch = Tags.clockEdge(tag);
    findByClocks(launch, capture, edge);
    for (PathRules.Goal goal : states.openGoals(tag)) {
      offer(goal, launch, capture, edge);
    }
    IntList named = rules.endingAt(endpoint);
    for (int index = 0; index < named.size(); index++) {
      int item = named.getInt(index);
      if (rules.item(item) instanceof PathRules.Goal goal
          && (!goal.isCarried() || states.of(tag).holds(item))) {
        offer(goal, launch, capture, edge);
      }
    }
  }

  @Nullable PathRule winner(PathRule.Effect effect) {
    return winners[effect.ordinal()];
  }

  /** How far multicycle paths move the capturing edge. The hold edge follows the setup edge. */
  float cycleShift(int launch, int capture) {
    PathRule setup = winner(PathRule.Effect.SETUP_CYCLES);
    PathRule hold = winner(PathRule.Effect.HOLD_CYCLES);
    double later = setup == null ? 0 : (setup.value() - 1) * period(setup, launch, capture);
    return (float) (hold == null ? later : later - hold.value() * period(hold, launch, capture));
  }

  String group(int capture) {
    PathRule rule = winner(PathRule.Effect.GROUP);
    if (rule != null) {
      return rule.group();
    }
    return capture == clocks.unclocked ? PathGroup.DEFAULT : clocks.clock(capture).name();
  }

  private double period(PathRule cycles, int launch, int capture) {
    return clocks.clock(cycles.countsLaunchPeriods() ? launch : capture).period();
  }

  private void findByClocks(int launch, int capture, int edge) {
    int key = 2 * (launch * (clocks.unclocked + 1) + capture) + edge;
    @Nullable PathRule[] known = byClocks.get(key);
    if (known != null) {
      System.arraycopy(known, 0, winners, 0, EFFECTS);
      return;
    }
    Arrays.fill(winners, null);
    rules.general.forEach(goal -> offer(goal, launch, capture, edge));
    byClocks.put(key, winners.clone());
  }

  private void offer(PathRules.Goal goal, int launch, int capture, int edge) {
    PathRule rule = goal.rule();
    PathRule best = winner(rule.effect());
    if (goal.accepts(launch, capture, edge) && (best == null || rule.beats(best, sign))) {
      winners[rule.effect().ordinal()] = rule;
    }
  }
}
