package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.PathException;
import dev.gatesmith.constraints.PathGroup;
import dev.gatesmith.constraints.PathSet;
import dev.gatesmith.liberty.Edge;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The exceptions and path groups of one analysis, as a small automaton. Each is a chain of items:
 * one for every {@code -through} still to be passed, and a goal. Equal ends of chains are shared. A
 * chain with neither pins to start from nor points to pass is never carried in a tag.
 */
final class PathRules {
  private static final IntList NO_ITEMS = IntList.of();

  /** What remains to be matched. */
  sealed interface Item permits Step, Goal {}

  /** Waits for some points, and then becomes item {@code next}. */
  record Step(BoundPaths.Points points, int next) implements Item {}

  /**
   * A rule, and what it asks of a path's clock edges and endpoint; null asks nothing.
   *
   * @param edges a bit for each edge of the data at the endpoint
   * @param isCarried whether it applies only if the path's tag holds it
   */
  record Goal(
      PathRule rule,
      @Nullable BitSet launches,
      @Nullable BitSet captures,
      @Nullable IntList endpoints,
      int edges,
      boolean isCarried)
      implements Item {
    boolean accepts(int launch, int capture, int edge) {
      return (edges >> edge & 1) != 0
          && (launches == null || launches.get(launch))
          && (captures == null || captures.get(capture));
    }

    /** Whether the path is false wherever it goes from here. */
    boolean cuts(int launch) {
      return rule.effect() == PathRule.Effect.FALSE_PATH
          && edges == BoundPaths.BOTH_EDGES
          && captures == null
          && endpoints == null
          && (launches == null || launches.get(launch));
    }
  }

  private record Subject(PathRule.Effect effect, BoundPaths paths) {}

  /** The pins of all {@code -through} options. */
  final BitSet throughPins = new BitSet();

  /** The goals that name nothing but clocks. */
  final List<Goal> general = new ArrayList<>();

  private final ClockEdges clocks;
  private final List<Item> items = new ArrayList<>();
  private final Map<Item, Integer> numbers = new HashMap<>();
  private final Int2ObjectMap<IntList> starting = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<IntList> opening = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<IntList> ending = new Int2ObjectOpenHashMap<>();
  private final BitSet limitedStarts = new BitSet();
  private boolean limitsAnyStart;
  private boolean reachesUnclocked;
  private boolean ignoresLatency;

  /** No rules at all. */
  PathRules(ClockEdges clocks) {
    this.clocks = clocks;
  }

  /**
   * @param keepsApart whether a rule's order is its exception's index, and every path is matched,
   *     so that one can tell which exceptions take effect
   */
  PathRules(PathConstraints constraints, Environment environment, boolean keepsApart) {
    this(environment.clocks);
    limitsAnyStart = keepsApart;
    reachesUnclocked = keepsApart;
    addExceptions(constraints, environment.analysis, keepsApart);
    addGroups(constraints);
  }

  boolean isEmpty() {
    return items.isEmpty();
  }

  Item item(int number) {
    return items.get(number);
  }

  /** The items of the paths that start at a pin with an edge. */
  IntList startingAt(int pin, int edge) {
    return starting.getOrDefault(2 * pin + edge, NO_ITEMS);
  }

  /** The items that any path gains by passing a pin with an edge. */
  IntList openingAt(int pin, int edge) {
    return opening.getOrDefault(2 * pin + edge, NO_ITEMS);
  }

  /** The goals that name an endpoint. */
  IntList endingAt(int pin) {
    return ending.getOrDefault(pin, NO_ITEMS);
  }

  /** Whether a delay limit could apply to a path that starts here with no clock. */
  boolean limitsStart(int pin) {
    return limitsAnyStart || (reachesUnclocked && limitedStarts.get(pin));
  }

  /** Whether endpoints with no clock matter. */
  boolean reachesUnclocked() {
    return reachesUnclocked;
  }

  /** Whether any delay limit leaves out the clocks' latency. */
  boolean ignoresLatency() {
    return ignoresLatency;
  }

  /** Backwards, because a later exception replaces one of its kind on the same points. */
  private void addExceptions(PathConstraints constraints, Analysis analysis, boolean keepsApart) {
    Map<Subject, Integer> takenEdges = new HashMap<>();
    for (int index = constraints.exceptions.size() - 1; index >= 0; index--) {
      PathException exception = constraints.exceptions.get(index);
      PathRule.Effect effect = effect(exception, analysis);
      if (effect == null) {
        continue;
      }
      BoundPaths paths = constraints.bound(exception.paths());
      var subject = new Subject(effect, paths);
      int taken = takenEdges.getOrDefault(subject, 0);
      int edges = BoundPaths.edges(exception.cases().rise(), exception.cases().fall()) & ~taken;
      takenEdges.put(subject, taken | edges);
      boolean isFalse = effect == PathRule.Effect.FALSE_PATH;
      var rule =
          new PathRule(
              effect,
              isFalse && !keepsApart ? 0 : paths.priority(),
              isFalse ? 0 : exception.value(),
              exception.kind() == PathException.Kind.MULTICYCLE && exception.fromLaunch(),
              exception.ignoresClockLatency(),
              "",
              keepsApart ? index : 0);
      if (edges != 0) {
        add(rule, paths, edges);
      }
    }
  }

  private static PathRule.@Nullable Effect effect(PathException exception, Analysis analysis) {
    boolean isMeant = analysis == Analysis.MAX ? exception.cases().max() : exception.cases().min();
    if (exception.kind() == PathException.Kind.MULTICYCLE && exception.cases().max()) {
      return PathRule.Effect.SETUP_CYCLES;
    }
    if (!isMeant) {
      return null;
    }
    return switch (exception.kind()) {
      case FALSE_PATH -> PathRule.Effect.FALSE_PATH;
      case DELAY -> PathRule.Effect.DELAY;
      case MULTICYCLE -> PathRule.Effect.HOLD_CYCLES;
    };
  }

  private void addGroups(PathConstraints constraints) {
    int order = 0;
    String last = "";
    for (PathGroup group : constraints.groups) {
      PathSet named = group.paths();
      if (named != null) {
        order += group.name().equals(last) ? 0 : 1;
        last = group.name();
        BoundPaths paths = constraints.bound(named);
        add(
            new PathRule(PathRule.Effect.GROUP, paths.priority(), 0, false, false, last, order),
            paths,
            BoundPaths.BOTH_EDGES);
      }
    }
  }

  /** An end that lists both pins and clocks makes a chain for each. */
  private void add(PathRule rule, BoundPaths paths, int edges) {
    BoundPaths.Points from = paths.from();
    paths.through().forEach(points -> points.pins().forEach((int pin) -> throughPins.set(pin)));
    if (rule.effect() == PathRule.Effect.DELAY) {
      reachesUnclocked = true;
      ignoresLatency |= rule.ignoresLatency();
      limitsAnyStart |= from == null;
      if (from != null) {
        from.pins().forEach((int pin) -> limitedStarts.set(pin));
      }
    }
    if (from != null && from.namesPins()) {
      for (Goal goal : goals(rule, null, paths.to(), edges, true)) {
        file(starting, from, chain(paths.through(), goal));
      }
    }
    if (from == null || !from.clocks().isEmpty()) {
      List<BoundPaths.Points> through = paths.through();
      BitSet launches = from == null ? null : clockEdges(from);
      for (Goal goal : goals(rule, launches, paths.to(), edges, !through.isEmpty())) {
        if (goal.isCarried()) {
          file(opening, through.get(0), chain(through.subList(1, through.size()), goal));
        } else {
          number(goal);
        }
      }
    }
  }

  private List<Goal> goals(
      PathRule rule,
      @Nullable BitSet launches,
      BoundPaths.@Nullable Points to,
      int edges,
      boolean isCarried) {
    List<Goal> goals = new ArrayList<>();
    if (to != null && to.namesPins()) {
      goals.add(new Goal(rule, launches, null, to.pins(), edges & to.edges(), isCarried));
    }
    if (to == null || !to.clocks().isEmpty()) {
      goals.add(
          new Goal(rule, launches, to == null ? null : clockEdges(to), null, edges, isCarried));
    }
    return goals;
  }

  private BitSet clockEdges(BoundPaths.Points points) {
    var edges = new BitSet();
    for (String clock : points.clocks()) {
      for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
        if (points.includes(edge)) {
          edges.set(clocks.find(clock, edge));
        }
      }
    }
    edges.clear(clocks.unclocked);
    return edges;
  }

  private int chain(List<BoundPaths.Points> through, Goal goal) {
    int item = number(goal);
    for (int index = through.size() - 1; index >= 0; index--) {
      item = number(new Step(through.get(index), item));
    }
    return item;
  }

  private int number(Item item) {
    Integer known = numbers.putIfAbsent(item, items.size());
    if (known != null) {
      return known;
    }
    int number = items.size();
    items.add(item);
    if (item instanceof Goal goal) {
      IntList endpoints = goal.endpoints();
      if (endpoints != null) {
        endpoints.forEach((int pin) -> append(ending, pin, number));
      } else if (!goal.isCarried()) {
        general.add(goal);
      }
    }
    return number;
  }

  private static void file(Int2ObjectMap<IntList> index, BoundPaths.Points points, int item) {
    for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
      for (int at = 0; points.includes(edge) && at < points.pins().size(); at++) {
        append(index, 2 * points.pins().getInt(at) + edge, item);
      }
    }
  }

  private static void append(Int2ObjectMap<IntList> index, int key, int item) {
    index.computeIfAbsent(key, unused -> new IntArrayList(2)).add(item);
  }
}
