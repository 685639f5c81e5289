package dev.gatesmith.hdl.lower;

import dev.gatesmith.diag.Place;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One symbolic run of a process. A front end walks its statements and calls this class to read,
 * write and branch; every branch is run, and their effects are merged into multiplexers.
 */
public final class Execution {

  private static final int MAX_HOLD_DEPTH = 8;

  /** One word of a variable, as either the immediate or the deferred assignments see it. */
  private static final class Slot {
    final Variable variable;
    WordState state;

    /** Whether a write of the word's own old value was taken as no write at all. */
    boolean hasHold;

    Slot(Variable variable, WordState state) {
      this.variable = variable;
      this.state = state;
    }
  }

  /** An open branch, with the earlier states of the words that it has changed. */
  private record Branch(int condition, Map<Slot, WordState> before) {}

  private final NetlistBuilder builder;
  private final Gates gates;
  private final Enables enables;
  private final boolean isClocked;

  /** For each variable, the immediate and then the deferred slot of each word. */
  private final Map<Variable, @Nullable Slot[]> slots = new LinkedHashMap<>();

  private final Deque<Branch> branches = new ArrayDeque<>();
  private final Set<Variable> inputs = new LinkedHashSet<>();
  private final Int2IntOpenHashMap levels = new Int2IntOpenHashMap();
  private final IntOpenHashSet probes = new IntOpenHashSet();
  private int firstProbeRead = Nets.OPEN;

  /** A run of code that no clock governs. */
  public Execution(NetlistBuilder builder) {
    this(builder, false);
  }

  Execution(NetlistBuilder builder, boolean isClocked) {
    this.builder = builder;
    this.isClocked = isClocked;
    gates = builder.gates();
    enables = new Enables(builder);
  }

  /** The present value of some bits of a word; x for those that lie outside it. */
  public int[] read(Variable variable, int word, long from, int width) {
    Slot slot = existingSlot(variable, word, false);
    if (slot != null && variable.isTemporary()) {
      return Bits.slice(slot.state.data(), from, width, Nets.UNKNOWN);
    }
    int[] old = Bits.unknown(width);
    int[] written = new int[width];
    for (int i = 0; i < width; i++) {
      if (from + i >= 0 && from + i < variable.width()) {
        int bit = (int) (from + i);
        written[i] = slot == null ? Nets.ZERO : enables.simplify(slot.state.written()[bit]);
        old[i] = written[i] == Nets.ONE ? Nets.UNKNOWN : readNet(variable, word, bit);
      }
    }
    return slot == null
        ? old
        : gates.muxEach(written, old, Bits.slice(slot.state.data(), from, width, Nets.UNKNOWN));
  }

  private int readNet(Variable variable, int word, int bit) {
    int net = variable.net(word, bit);
    variable.markRead(word, bit);
    if (!variable.isTemporary()) {
      inputs.add(variable);
    }
    if (!levels.containsKey(net)) {
      return net;
    }
    if (firstProbeRead == Nets.OPEN && probes.contains(net)) {
      firstProbeRead = net;
    }
    return levels.get(net);
  }

  /**
   * Writes those bits of {@code data} whose enable is high, from bit {@code from} of a word up.
   *
   * @param isDeferred whether reads go on seeing the old value, as after a non-blocking assignment
   */
  public void write(
      Variable variable, int word, long from, int[] data, int[] bitEnables, boolean isDeferred) {
    Slot slot = slot(variable, word, isDeferred);
    WordState old = slot.state;
    int start = (int) Math.max(0, Math.min(from, variable.width()));
    int count = (int) Math.max(0, Math.min(from + data.length, variable.width()) - start);
    int[] selects = Bits.slice(bitEnables, start - from, count, Nets.ZERO);
    int[] value = Bits.slice(data, start - from, count, Nets.UNKNOWN);
    int[] written = Bits.filled(Nets.ONE, count);
    for (int i = 0; i < count && !variable.isTemporary(); i++) {
      enables.noteDecoded(selects[i]);
      if (variable.isRead(word, start + i)) {
        int[] parts =
            withoutHold(value[i], variable.net(word, start + i), isClocked ? 0 : MAX_HOLD_DEPTH);
        value[i] = parts[0];
        written[i] = parts[1];
        slot.hasHold |= parts[1] != Nets.ONE;
      }
    }
    set(
        slot,
        new WordState(
            update(old.data(), start, selects, value),
            variable.isTemporary()
                ? old.written()
                : update(old.written(), start, selects, written)));
  }

  private int[] update(int[] old, int start, int[] selects, int[] value) {
    int[] updated = old.clone();
    int[] part =
        gates.muxEach(selects, Arrays.copyOfRange(old, start, start + value.length), value);
    System.arraycopy(part, 0, updated, start, part.length);
    return updated;
  }

  /** Splits a value such as {@code en ? d : q}, written to q, into its data and its enable. */
  private int[] withoutHold(int value, int own, int depth) {
    GateTable table = builder.gateTable();
    if (value == own) {
      return new int[] {Nets.UNKNOWN, Nets.ZERO};
    }
    if (depth > 0 && table.isMux(value)) {
      int[] low = withoutHold(table.low(value), own, depth - 1);
      int[] high = withoutHold(table.high(value), own, depth - 1);
      if (low[1] != Nets.ONE || high[1] != Nets.ONE) {
        int select = table.select(value);
        return new int[] {gates.mux(select, low[0], high[0]), gates.mux(select, low[1], high[1])};
      }
    }
    return new int[] {value, Nets.ONE};
  }

  /** Whether anything has been written to a variable, on any path. */
  public boolean hasWritten(Variable variable) {
    return slots.containsKey(variable);
  }

  /** Forgets a temporary variable whose life has ended. */
  public void release(Variable variable) {
    slots.remove(variable);
  }

  /** Runs an {@code if}. An unknown condition counts as false. */
  public void branch(int condition, Runnable whenTrue, Runnable whenFalse) {
    if (Bits.isConstant(condition)) {
      (condition == Nets.ONE ? whenTrue : whenFalse).run();
      return;
    }
    Place place = builder.place();
    Map<Slot, WordState> high = runApart(whenTrue);
    Map<Slot, WordState> low = runApart(whenFalse);
    builder.setPlace(place);
    merge(new BranchMerger(builder, enables, condition), List.of(low, high));
  }

  /** Runs a {@code case}, by calling {@code body} with each arm that can be taken. */
  public void choose(Choice choice, IntConsumer body) {
    int[] arms = choice.arms();
    if (arms.length == 1) {
      body.accept(arms[0]);
      return;
    }
    Place place = builder.place();
    List<Map<Slot, WordState>> outcomes = new ArrayList<>();
    for (int arm : arms) {
      assume(Nets.ONE);
      body.accept(arm);
      outcomes.add(undo());
    }
    builder.setPlace(place);
    merge(new BranchMerger(builder, enables, choice), outcomes);
  }

  /**
   * Makes all that follows, up to {@link #closeTo}, depend on a condition. Loops that may end early
   * are unrolled like this, so that their counters stay constant.
   */
  public void assume(int condition) {
    branches.push(new Branch(condition, new LinkedHashMap<>()));
  }

  /** The number of open branches. */
  public int depth() {
    return branches.size();
  }

  /** Ends the assumptions made since {@link #depth()} had this value. */
  public void closeTo(int depth) {
    while (branches.size() > depth) {
      int condition = branches.element().condition();
      merge(new BranchMerger(builder, enables, condition), List.of(Map.of(), undo()));
    }
  }

  /** Takes back all that was done under the assumptions made since {@link #depth()} was this. */
  public void abandonTo(int depth) {
    while (branches.size() > depth) {
      undo();
    }
  }

  /** The variables whose values from outside this run have been read. */
  public Set<Variable> inputs() {
    return inputs;
  }

  private Map<Slot, WordState> runApart(Runnable body) {
    assume(Nets.ONE);
    body.run();
    return undo();
  }

  /** Leaves the innermost branch, and returns the states that it ended with. */
  private Map<Slot, WordState> undo() {
    Map<Slot, WordState> changes = branches.pop().before();
    for (Map.Entry<Slot, WordState> change : changes.entrySet()) {
      change.getKey().state = change.setValue(change.getKey().state);
    }
    return changes;
  }

  private void merge(BranchMerger merger, List<Map<Slot, WordState>> outcomes) {
    Set<Slot> changed = new LinkedHashSet<>();
    for (Map<Slot, WordState> outcome : outcomes) {
      changed.addAll(outcome.keySet());
    }
    for (Slot slot : changed) {
      if (slots.containsKey(slot.variable)) {
        WordState[] states = new WordState[outcomes.size()];
        for (int i = 0; i < states.length; i++) {
          states[i] = outcomes.get(i).getOrDefault(slot, slot.state);
        }
        set(slot, merger.merge(states, slot.state));
      }
    }
  }

  private void set(Slot slot, WordState state) {
    if (!branches.isEmpty()) {
      branches.element().before().putIfAbsent(slot, slot.state);
    }
    slot.state = state;
  }

  private @Nullable Slot existingSlot(Variable variable, int word, boolean isDeferred) {
    @Nullable Slot[] ofVariable = slots.get(variable);
    return ofVariable == null ? null : ofVariable[2 * word + (isDeferred ? 1 : 0)];
  }

  private Slot slot(Variable variable, int word, boolean isDeferred) {
    Slot slot = existingSlot(variable, word, isDeferred);
    if (slot == null) {
      int width = variable.width();
      int[] data = variable.isTemporary() ? variable.nets(word) : Bits.unknown(width);
      slot = new Slot(variable, new WordState(data, new int[width]));
      slots
              .computeIfAbsent(variable, key -> new Slot[2 * key.words()])[
              2 * word + (isDeferred ? 1 : 0)] =
          slot;
    }
    return slot;
  }

  /** Makes a net read as a constant. A probe is a net whose first reading is of interest. */
  void setLevel(int net, boolean level, boolean isProbe) {
    levels.put(net, Bits.of(level));
    if (isProbe) {
      probes.add(net);
    }
  }

  /** The probe that was read first, or {@link Nets#OPEN}. */
  int firstProbeRead() {
    return firstProbeRead;
  }

  /** The variables that have been written, in order of first writing. */
  public List<Variable> outputs() {
    List<Variable> outputs = new ArrayList<>();
    for (Variable variable : slots.keySet()) {
      if (!variable.isTemporary()) {
        outputs.add(variable);
      }
    }
    return outputs;
  }

  boolean hasDeferredWrite(Variable variable, int word) {
    return existingSlot(variable, word, true) != null;
  }

  /** What the whole run does to a word: the deferred writes on top of the immediate ones. */
  WordState outcome(Variable variable, int word) {
    Slot immediate = existingSlot(variable, word, false);
    Slot deferred = existingSlot(variable, word, true);
    if (immediate == null) {
      return deferred == null ? WordState.untouched(variable.width()) : deferred.state;
    }
    if (deferred == null) {
      return immediate.state;
    }
    if (deferred.hasHold) {
      String text =
          "'"
              + variable.name()
              + "' has a blocking assignment, and a non-blocking one of its own value.";
      throw HdlMessages.UNSUPPORTED.at(builder.place(), text).exception();
    }
    int[] late = deferred.state.written();
    return new WordState(
        gates.muxEach(late, immediate.state.data(), deferred.state.data()),
        gates.bitwise(Operator.Kind.OR, late, immediate.state.written()));
  }

  Enables enables() {
    return enables;
  }
}
