package dev.gatesmith.timing;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The data that reaches latches after they open, and so leaves them late. It is kept apart from the
 * graph, in which it would close loops; {@link Propagator} repeats until it settles.
 */
final class Latches {
  /**
   * The latest data of one edge in one pulse.
   *
   * @param clockEdge the edge that opens the latch, at the clock's source
   * @param time when the data leaves its pin, counted from that edge
   * @param transition at the data pin, on which the delay to the outputs depends
   * @param maySustainItself whether it borrows all that it can, and came through a latch itself
   */
  record Departure(
      int dataPin,
      int edge,
      int enablePin,
      int enableEdge,
      int clockEdge,
      float time,
      float transition,
      boolean maySustainItself) {}

  private record Saved(int pin, List<Departure> departures) {}

  private final TimingGraph graph;
  private final Delays delays;
  private final Arrivals arrivals;
  private final Captures captures;
  private final Int2ObjectMap<List<Departure>> byPin = new Int2ObjectOpenHashMap<>();
  private final List<Saved> saved = new ArrayList<>();
  private boolean recording;
  private int selfSustaining;

  Latches(TimingGraph graph, Delays delays, Arrivals arrivals, Captures captures) {
    this.graph = graph;
    this.delays = delays;
    this.arrivals = arrivals;
    this.captures = captures;
  }

  boolean isEmpty() {
    return byPin.isEmpty();
  }

  List<Departure> at(int dataPin) {
    return byPin.getOrDefault(dataPin, List.of());
  }

  /** Whether a loop may be late only because it was late before an edit. */
  boolean maySustainThemselves() {
    return selfSustaining > 0;
  }

  int[] pins() {
    return byPin.keySet().toIntArray();
  }

  /** Forgets all departures, and returns the pins that had any. */
  int[] clear() {
    int[] pins = pins();
    for (int pin : pins) {
      set(pin, List.of());
    }
    return pins;
  }

  /**
   * Finds what leaves a pin, and returns whether that changed. The pin's captures must be loaded if
   * it {@link Captures#borrows}.
   *
   * @param leaps whether a change goes straight to the longest borrowing, where a loop that is too
   *     slow would get by small steps
   */
  boolean update(int pin, boolean leaps) {
    List<Departure> found = captures.borrows(pin) ? find(pin, false) : List.of();
    if (found.equals(at(pin))) {
      return false;
    }
    set(pin, leaps && !found.isEmpty() ? find(pin, true) : found);
    return true;
  }

  /** Starts or stops recording, and forgets what was saved. */
  void record(boolean on) {
    recording = on;
    saved.clear();
  }

  void restore() {
    recording = false;
    for (int index = saved.size() - 1; index >= 0; index--) {
      set(saved.get(index).pin(), saved.get(index).departures());
    }
  }

  private List<Departure> find(int pin, boolean borrowsAll) {
    List<Departure> found = new ArrayList<>();
    for (int slot = 0; slot < 2 * captures.size(); slot++) {
      Departure latest = latest(pin, captures.get(slot >> 1), slot & 1, borrowsAll);
      if (latest != null && !found.contains(latest)) {
        found.add(latest);
      }
    }
    found.sort(Comparator.comparingInt(Departure::clockEdge).thenComparingInt(Departure::edge));
    return found;
  }

  private @Nullable Departure latest(
      int pin, Captures.Capture capture, int edge, boolean borrowsAll) {
    Demand demand = captures.demand;
    int node = graph.node(pin);
    float latest = Arrivals.NEVER;
    boolean maySustainItself = false;
    for (int entry = arrivals.start(node); entry < arrivals.end(node); entry++) {
      int tag = arrivals.tag(entry);
      if (captures.required(capture, tag, edge) != Float.POSITIVE_INFINITY && demand.isLate) {
        float borrow = borrowsAll ? demand.maxBorrow : demand.borrow;
        latest = Math.max(latest, demand.earliestDeparture() + borrow);
        maySustainItself |=
            borrow == demand.maxBorrow && arrivals.states.of(tag).launch().isBorrowed();
      }
    }
    return latest == Arrivals.NEVER
        ? null
        : new Departure(
            pin,
            edge,
            capture.clockPin,
            capture.clockPinEdge ^ 1,
            capture.clockEdge ^ 1,
            latest,
            delays.transition(node, edge),
            maySustainItself);
  }

  private void set(int pin, List<Departure> departures) {
    List<Departure> old = at(pin);
    if (recording) {
      saved.add(new Saved(pin, old));
    }
    selfSustaining += countSelfSustaining(departures) - countSelfSustaining(old);
    if (departures.isEmpty()) {
      byPin.remove(pin);
    } else {
      byPin.put(pin, departures);
    }
  }

  private static int countSelfSustaining(List<Departure> departures) {
    int count = 0;
    for (Departure departure : departures) {
      count += departure.maySustainItself() ? 1 : 0;
    }
    return count;
  }
}
