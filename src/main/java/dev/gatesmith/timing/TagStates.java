package dev.gatesmith.timing;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.liberty.Edge;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers what the tags remember of their paths, and moves a tag on as its path passes pins. */
final class TagStates {
  /**
   * How a path was launched, as far as its checks depend on it.
   *
   * @param node that of the register's clock pin if the clock is propagated, else {@link
   *     TimingGraph#NONE}
   * @param edge at that node
   * @param pinLatency what that pin adds to the latency; kept only if a delay limit leaves it out
   * @param isBorrowed whether the path starts with late data at a latch
   */
  record Launch(int node, int edge, float pinLatency, boolean isBorrowed) {
    static final Launch PLAIN = new Launch(TimingGraph.NONE, Edge.RISE, 0, false);
  }

  /**
   * @param items the sorted numbers of items of {@link PathRules}
   * @param isCut whether the path is false already; then its one item says why
   * @param passed a bit for each point of the {@link PathFilter}
   */
  record State(IntList items, boolean isCut, int passed, Launch launch) {
    boolean holds(int item) {
      return Collections.binarySearch(items, item) >= 0;
    }
  }

  final PathRules rules;
  final PathFilter filter;

  /** Whether any pin changes the tags that pass it. */
  final boolean watchesPins;

  private final BitSet watched;
  private final List<State> states = new ArrayList<>();
  private final List<List<PathRules.Goal>> openGoals = new ArrayList<>();
  private final Map<State, Integer> numbers = new HashMap<>();
  private final Long2IntOpenHashMap moves = new Long2IntOpenHashMap();

  TagStates(PathRules rules, PathFilter filter, ClockEdges clocks) {
    this.rules = rules;
    this.filter = filter;
    if (clocks.unclocked > Tags.MAX_CLOCK_EDGE) {
      throw tooMany("clocks", Tags.MAX_CLOCK_EDGE / 2);
    }
    watched = (BitSet) rules.throughPins.clone();
    filter.points().forEach(points -> watched.or(points.pins()));
    watchesPins = !watched.isEmpty();
    moves.defaultReturnValue(Tags.NONE);
    number(new State(IntList.of(), false, 0, Launch.PLAIN));
  }

  State of(int tag) {
    return states.get(Tags.state(tag));
  }

  /** The goals in a tag that name no endpoint. */
  List<PathRules.Goal> openGoals(int tag) {
    return openGoals.get(Tags.state(tag));
  }

  boolean watches(int pin) {
    return watched.get(pin);
  }

  /** Gives a fresh tag the way in which it is launched. */
  int launched(int tag, Launch launch) {
    return launch.equals(Launch.PLAIN)
        ? tag
        : Tags.withState(tag, number(new State(IntList.of(), false, 0, launch)));
  }

  /** The tag of a path that starts at a pin with an edge. */
  int from(int tag, int pin, int edge) {
    if (rules.isEmpty() && filter.points().isEmpty()) {
      return tag;
    }
    State state = of(tag);
    IntList gained = rules.startingAt(pin, edge);
    int passed =
        filter.passedAt(pin, edge) | (filter.firstPointClocks().get(Tags.clockEdge(tag)) ? 1 : 0);
    if (gained.isEmpty() && passed == 0) {
      return tag;
    }
    var items = new IntArrayList(state.items());
    items.addAll(gained);
    return changed(tag, items, passed);
  }

  /** The tag of a path once it has passed a pin with an edge. */
  int after(int tag, int pin, int edge) {
    if (!watched.get(pin)) {
      return tag;
    }
    long key = (long) tag << 32 | 2L * pin + edge;
    int next = moves.get(key);
    if (next == Tags.NONE) {
      var items = new IntArrayList();
      of(tag).items().forEach((int item) -> items.add(advance(item, pin, edge, false)));
      rules.openingAt(pin, edge).forEach((int item) -> items.add(advance(item, pin, edge, true)));
      next = changed(tag, items, filter.passedAt(pin, edge));
      moves.put(key, next);
    }
    return next;
  }

  /** A pin satisfies one step, and then also a step that names the net that it drives. */
  private int advance(int item, int pin, int edge, boolean hasMoved) {
    if (rules.item(item) instanceof PathRules.Step step
        && (!hasMoved || step.points().namesNets())
        && step.points().matches(pin, edge)) {
      return hasMoved ? step.next() : advance(step.next(), pin, edge, true);
    }
    return item;
  }

  /** A false path forgets all else, so that false paths share one tag. */
  private int changed(int tag, IntList items, int newlyPassed) {
    State old = of(tag);
    int passed = old.passed() | newlyPassed;
    if (old.isCut()) {
      return Tags.withState(tag, number(new State(old.items(), true, passed, Launch.PLAIN)));
    }
    int[] sorted = items.intStream().sorted().distinct().toArray();
    for (int item : sorted) {
      if (rules.item(item) instanceof PathRules.Goal goal && goal.cuts(Tags.clockEdge(tag))) {
        return Tags.withState(tag, number(new State(IntList.of(item), true, passed, Launch.PLAIN)));
      }
    }
    return Tags.withState(tag, number(new State(IntList.of(sorted), false, passed, old.launch())));
  }

  private int number(State state) {
    Integer known = numbers.putIfAbsent(state, states.size());
    if (known != null) {
      return known;
    }
    if (states.size() > Tags.MAX_STATE) {
      throw tooMany("combinations of exceptions and clock paths", Tags.MAX_STATE);
    }
    List<PathRules.Goal> goals = new ArrayList<>();
    for (int index = 0; index < state.items().size(); index++) {
      if (rules.item(state.items().getInt(index)) instanceof PathRules.Goal goal
          && goal.endpoints() == null) {
        goals.add(goal);
      }
    }
    openGoals.add(goals);
    states.add(state);
    return states.size() - 1;
  }

  private static DiagnosticException tooMany(String what, int limit) {
    return new DiagnosticException(
        List.of(
            TimingMessages.TOO_MANY_TAGS.of(
                "The design cannot be timed: it has more than " + limit + " " + what + ".")));
  }
}
