package dev.gatesmith.constraints;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.WireLoad;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The SDC of one design, as data, in ps, fF and kOhm. Constraints that are in the database are
 * never changed; a command changes a {@link #copy} and stores that when it has succeeded.
 */
public final class Constraints {
  private final Map<String, Clock> clocks = new LinkedHashMap<>();
  private final Map<Terminal, List<ExternalDelay>> inputDelays = new LinkedHashMap<>();
  private final Map<Terminal, List<ExternalDelay>> outputDelays = new LinkedHashMap<>();
  private final Map<Terminal, PerCase<Drive>> drives = new LinkedHashMap<>();
  private final Map<Terminal, PerCase<Float>> pinLoads = new LinkedHashMap<>();
  private final Map<Terminal, PerCase<Float>> wireLoads = new LinkedHashMap<>();
  private final Map<DesignRule, Float> designLimits = new EnumMap<>(DesignRule.class);
  private final Map<PortRule, Float> portLimits = new LinkedHashMap<>();
  private OptionalDouble maxArea = OptionalDouble.empty();
  private @Nullable WireLoad wireLoadModel;
  private TimingOptions options = TimingOptions.DEFAULT;

  private @Nullable Added lastAdded;

  /** A list that copies share, so that each of a great many commands costs the same. */
  private static final class Added {
    final Directive directive;
    final @Nullable Added previous;

    Added(Directive directive, @Nullable Added previous) {
      this.directive = directive;
      this.previous = previous;
    }
  }

  private record PortRule(Terminal port, DesignRule rule) {}

  /** No constraints. */
  public Constraints() {}

  public Constraints copy() {
    var copy = new Constraints();
    copy.clocks.putAll(clocks);
    copy.inputDelays.putAll(inputDelays);
    copy.outputDelays.putAll(outputDelays);
    copy.drives.putAll(drives);
    copy.pinLoads.putAll(pinLoads);
    copy.wireLoads.putAll(wireLoads);
    copy.designLimits.putAll(designLimits);
    copy.portLimits.putAll(portLimits);
    copy.maxArea = maxArea;
    copy.wireLoadModel = wireLoadModel;
    copy.options = options;
    copy.lastAdded = lastAdded;
    return copy;
  }

  public void add(Directive directive) {
    lastAdded = new Added(directive, lastAdded);
  }

  /** The directives of one type, in the order in which they were added. */
  public <T extends Directive> List<T> all(Class<T> type) {
    List<T> found = new ArrayList<>();
    for (Added added = lastAdded; added != null; added = added.previous) {
      if (type.isInstance(added.directive)) {
        found.add(type.cast(added.directive));
      }
    }
    Collections.reverse(found);
    return found;
  }

  /** Replaces each directive of one type, or removes it where the function gives null. */
  public <T extends Directive> void revise(Class<T> type, Function<T, @Nullable Directive> change) {
    List<Directive> old = all(Directive.class);
    lastAdded = null;
    for (Directive directive : old) {
      Directive revised =
          type.isInstance(directive) ? change.apply(type.cast(directive)) : directive;
      if (revised != null) {
        add(revised);
      }
    }
  }

  /** Replaces each directive of one type by any number of others. */
  public <T extends Directive> void replaceEach(
      Class<T> type, Function<T, List<? extends Directive>> change) {
    List<Directive> old = all(Directive.class);
    lastAdded = null;
    for (Directive directive : old) {
      if (type.isInstance(directive)) {
        change.apply(type.cast(directive)).forEach(this::add);
      } else {
        add(directive);
      }
    }
  }

  public <T extends Directive> void removeIf(Class<T> type, Predicate<T> isUnwanted) {
    revise(type, directive -> isUnwanted.test(directive) ? null : directive);
  }

  /** Passes every point that a clock or a directive names through a function. */
  public void mapPoints(UnaryOperator<Point> change) {
    for (Clock clock : clocks()) {
      putClock(
          clock.withSources(
              clock.sources().stream().map(source -> (Terminal) change.apply(source)).toList()));
    }
    revise(Directive.class, directive -> directive.mapPoints(change));
  }

  /** In the order of their creation. */
  public List<Clock> clocks() {
    return List.copyOf(clocks.values());
  }

  public @Nullable Clock clock(String name) {
    return clocks.get(name);
  }

  /** Adds a clock, or replaces the one of its name. */
  public void putClock(Clock clock) {
    clocks.put(clock.name(), clock);
  }

  /** Takes sources from their clocks. A clock that loses its last goes, with the delays on it. */
  public void releaseClockSources(List<Terminal> sources, String keptClock) {
    for (Clock clock : clocks()) {
      List<Terminal> left = new ArrayList<>(clock.sources());
      if (clock.name().equals(keptClock) || !left.removeAll(sources)) {
        continue;
      }
      if (left.isEmpty()) {
        removeClock(clock.name());
      } else if (clocks.containsKey(clock.name())) {
        putClock(clock.withSources(left));
        revise(
            GeneratedClock.class,
            old -> old.name().equals(clock.name()) ? old.withTargets(left) : old);
      }
    }
  }

  /** Removes a clock, those generated from it, and what is set on them. */
  public void removeClock(String name) {
    if (clocks.remove(name) == null) {
      return;
    }
    dropDelaysOn(name, inputDelays);
    dropDelaysOn(name, outputDelays);
    removeIf(GeneratedClock.class, generated -> generated.name().equals(name));
    revise(Directive.class, directive -> withoutClock(directive, new Point.OfClock(name)));
    for (GeneratedClock generated : all(GeneratedClock.class)) {
      if (generated.master().equals(name)) {
        removeClock(generated.name());
      }
    }
  }

  public boolean isGenerated(String clock) {
    return all(GeneratedClock.class).stream().anyMatch(generated -> generated.name().equals(clock));
  }

  public boolean isPropagated(String clock) {
    return all(PropagatedClock.class).contains(new PropagatedClock(new Point.OfClock(clock)));
  }

  /** Passes each input or output delay of a port through a function; one with no value goes. */
  public void reviseDelays(Terminal port, boolean ofInput, UnaryOperator<ExternalDelay> change) {
    Map<Terminal, List<ExternalDelay>> delays = ofInput ? inputDelays : outputDelays;
    delays.computeIfPresent(
        port,
        (unused, old) ->
            old.stream().map(change).filter(delay -> !delay.delay().isUnset()).toList());
  }

  public void removeDrive(Terminal port, Cases cases) {
    drives.put(port, drive(port).with(cases, null));
  }

  public List<ExternalDelay> inputDelays(Terminal port) {
    return inputDelays.getOrDefault(port, List.of());
  }

  public List<ExternalDelay> outputDelays(Terminal port) {
    return outputDelays.getOrDefault(port, List.of());
  }

  /** Unless {@code add} is set, this replaces the port's delays against other clock edges. */
  public void setInputDelay(
      Terminal port, @Nullable String clock, int clockEdge, Cases cases, float delay, boolean add) {
    inputDelays.put(port, merged(inputDelays(port), clock, clockEdge, cases, delay, add));
  }

  /** Unless {@code add} is set, this replaces the port's delays against other clock edges. */
  public void setOutputDelay(
      Terminal port, @Nullable String clock, int clockEdge, Cases cases, float delay, boolean add) {
    outputDelays.put(port, merged(outputDelays(port), clock, clockEdge, cases, delay, add));
  }

  public PerCase<Drive> drive(Terminal port) {
    return drives.getOrDefault(port, PerCase.unset());
  }

  public void setDrive(Terminal port, Cases cases, Drive drive) {
    drives.put(port, drive(port).with(cases, drive));
  }

  /** Changes the drive in each of some cases. A port that has none has an ideal one. */
  public void changeDrive(Terminal port, Cases cases, UnaryOperator<Drive> change) {
    for (Analysis analysis : Analysis.values()) {
      for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
        if (cases.includes(analysis, edge)) {
          setDrive(
              port,
              Cases.only(analysis, edge),
              change.apply(drive(port).getOr(analysis, edge, Drive.IDEAL)));
        }
      }
    }
  }

  /** The capacitance of the pins outside a port. */
  public PerCase<Float> pinLoad(Terminal port) {
    return pinLoads.getOrDefault(port, PerCase.unset());
  }

  public void setPinLoad(Terminal port, Cases cases, float load) {
    pinLoads.put(port, pinLoad(port).with(cases, load));
  }

  /** The capacitance of the wire outside a port. */
  public PerCase<Float> wireLoad(Terminal port) {
    return wireLoads.getOrDefault(port, PerCase.unset());
  }

  public void setWireLoad(Terminal port, Cases cases, float load) {
    wireLoads.put(port, wireLoad(port).with(cases, load));
  }

  /** The limit on every net; infinite if none is set. */
  public float limit(DesignRule rule) {
    return designLimits.getOrDefault(rule, Float.POSITIVE_INFINITY);
  }

  /** The limit on one port's net; infinite if none is set. */
  public float limit(DesignRule rule, Terminal port) {
    return portLimits.getOrDefault(new PortRule(port, rule), Float.POSITIVE_INFINITY);
  }

  public void setLimit(DesignRule rule, float limit) {
    designLimits.put(rule, limit);
  }

  public void setLimit(DesignRule rule, Terminal port, float limit) {
    portLimits.put(new PortRule(port, rule), limit);
  }

  public OptionalDouble maxArea() {
    return maxArea;
  }

  public void setMaxArea(double area) {
    maxArea = OptionalDouble.of(area);
  }

  /** The model that the user chose, or null to leave the choice to the library. */
  public @Nullable WireLoad wireLoadModel() {
    return wireLoadModel;
  }

  public void setWireLoadModel(@Nullable WireLoad model) {
    wireLoadModel = model;
  }

  public TimingOptions options() {
    return options;
  }

  public void setOptions(TimingOptions newOptions) {
    options = newOptions;
  }

  private static @Nullable Directive withoutClock(Directive directive, Point clock) {
    if (!directive.points().contains(clock)) {
      return directive;
    }
    if (directive instanceof PathException exception) {
      PathSet left = exception.paths().withoutClock(clock);
      return left == null ? null : exception.with(left, exception.cases());
    }
    if (directive instanceof PathGroup group && group.paths() != null) {
      return new PathGroup(
          group.name(), group.paths().withoutClock(clock), group.weight(), group.criticalRange());
    }
    return directive instanceof ClockGroups groups ? groups.without(clock) : null;
  }

  private static void dropDelaysOn(String clock, Map<Terminal, List<ExternalDelay>> delays) {
    delays.replaceAll(
        (port, old) -> old.stream().filter(delay -> !clock.equals(delay.clock())).toList());
  }

  private static List<ExternalDelay> merged(
      List<ExternalDelay> old,
      @Nullable String clock,
      int clockEdge,
      Cases cases,
      float value,
      boolean add) {
    List<ExternalDelay> merged = new ArrayList<>();
    PerCase<Float> values = PerCase.unset();
    for (ExternalDelay delay : old) {
      if (Objects.equals(delay.clock(), clock) && delay.clockEdge() == clockEdge) {
        values = delay.delay();
      } else if (add) {
        merged.add(delay);
      }
    }
    for (Analysis analysis : Analysis.values()) {
      for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
        if (cases.includes(analysis, edge)) {
          float kept = add ? values.getOr(analysis, edge, value) : value;
          float worse = analysis == Analysis.MAX ? Math.max(kept, value) : Math.min(kept, value);
          values = values.with(Cases.only(analysis, edge), worse);
        }
      }
    }
    merged.add(new ExternalDelay(clock, clockEdge, values));
    return List.copyOf(merged);
  }
}
