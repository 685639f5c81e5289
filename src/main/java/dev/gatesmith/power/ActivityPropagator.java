package dev.gatesmith.power;

import dev.gatesmith.liberty.Storage;
import dev.gatesmith.netlist.FlatNetlist;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Carries activity through gates and registers, round after round until it has settled. */
final class ActivityPropagator {
  private static final int MAX_ROUNDS = 100;
  private static final double TOLERANCE = 1e-5;

  /** How many gates before a register are searched for its own output. */
  private static final int FEEDBACK_DEPTH = 6;

  private final Signals signals;
  private final FlatNetlist flat;
  private final IntFunction<CellLogic> logicOfCell;

  /** For each register that reads itself, the signals in between, each after its inputs. */
  private final Int2ObjectOpenHashMap<int[]> feedback = new Int2ObjectOpenHashMap<>();

  /** For each signal, the sweep in which it last changed. */
  private final int[] changedIn;

  private int sweep;
  private boolean hasChanged;

  ActivityPropagator(Signals signals, IntFunction<CellLogic> logicOfCell) {
    this.signals = signals;
    this.flat = signals.flat;
    this.logicOfCell = logicOfCell;
    changedIn = new int[signals.count()];
  }

  /** Takes the cells in an order in which a gate follows its inputs, and a register its clock. */
  void run(int[] cellOrder) {
    int[] gates = Arrays.stream(cellOrder).filter(signals::isGate).toArray();
    for (int cell : gates) {
      findFeedback(cell);
    }
    hasChanged = true;
    for (sweep = 0; hasChanged && sweep < MAX_ROUNDS; sweep++) {
      hasChanged = sweep == 0;
      for (int cell : gates) {
        updateState(cell);
        if (sweep < 2 || readsChange(cell)) {
          updateOutputs(cell);
        }
      }
    }
  }

  private boolean readsChange(int cell) {
    boolean changed = false;
    for (int index = Signals.STATE; index < flat.pinCount(cell); index++) {
      changed |= changedIn[signals.of(cell, index)] >= sweep - 1;
    }
    return changed;
  }

  private void updateOutputs(int cell) {
    for (int pin = flat.firstPin(cell); pin < flat.firstPin(cell) + flat.pinCount(cell); pin++) {
      if (flat.isDriver(pin) && signals.isPropagated(signals.ofPin(pin))) {
        updateWire(signals.ofPin(pin));
      }
    }
  }

  /** Each driver counts for the share of time that it is on. */
  private void updateWire(int signal) {
    double shares = 0;
    double high = 0;
    double rate = 0;
    double period = Double.POSITIVE_INFINITY;
    for (int pin = signals.firstDriver(signal);
        pin != Signals.NONE;
        pin = signals.nextDriver(pin)) {
      int cell = flat.cell(pin);
      CellFunction function = functionOf(pin);
      if (function != null) {
        CellFunction disable = logicOfCell.apply(cell).disables[flat.pinIndex(pin)];
        double share = disable == null ? 1 : 1 - disable.probability(signals, cell);
        shares += share;
        high += share * function.probability(signals, cell);
        rate += share * function.toggleRate(signals, cell);
        period = Math.min(period, function.period(signals, cell));
      }
    }
    store(signal, shares > 0 ? high / shares : 0.5, rate / Math.max(1, shares), period);
  }

  private void updateState(int cell) {
    Storage storage = flat.libCell(cell).storage();
    int state = signals.of(cell, Signals.STATE);
    if (storage == null || !signals.isPropagated(state)) {
      return;
    }
    CellFunction clock = logicOfCell.apply(cell).clock;
    CellFunction data = logicOfCell.apply(cell).data;
    if (clock == null || data == null) {
      return;
    }
    double edges = clock.toggleRate(signals, cell) / 2;
    double period = clock.period(signals, cell);
    if (sweep == 0) {
      // Rates settle from above, or a register that only reads itself would never start.
      store(state, 0.5, edges, period);
      return;
    }
    double high = data.probability(signals, cell);
    double limit = edges * 2 * Math.min(high, 1 - high);
    int[] loop = feedback.get(cell);
    if (storage.isLatch()) {
      limit += clock.probability(signals, cell) * data.toggleRate(signals, cell);
      period = Math.min(period, data.period(signals, cell));
    } else if (loop != null) {
      double rises = probabilityGiven(0, cell, data, loop);
      double falls = 1 - probabilityGiven(1, cell, data, loop);
      high = rises + falls > 0 ? rises / (rises + falls) : 0.5;
      limit = edges * 2 * high * falls;
    }
    store(state, high, Math.min(limit, data.toggleRate(signals, cell)), period);
  }

  /** The probability that a register's next value is 1, given its present one. */
  private double probabilityGiven(int present, int cell, CellFunction data, int[] loop) {
    var saved = new double[loop.length];
    for (int at = 0; at < loop.length; at++) {
      saved[at] = signals.probabilities[loop[at]];
      int pin = signals.firstDriver(loop[at]);
      signals.probabilities[loop[at]] =
          at == 0
              ? present
              : Objects.requireNonNull(functionOf(pin)).probability(signals, flat.cell(pin));
    }
    double high = data.probability(signals, cell);
    for (int at = 0; at < loop.length; at++) {
      signals.probabilities[loop[at]] = saved[at];
    }
    return high;
  }

  private void findFeedback(int cell) {
    CellFunction data = logicOfCell.apply(cell).data;
    if (data != null) {
      var loop = new IntArrayList(new int[] {signals.of(cell, Signals.STATE)});
      if (readsLoop(data, cell, FEEDBACK_DEPTH + 1, loop, new Int2IntOpenHashMap())) {
        feedback.put(cell, loop.toIntArray());
      }
    }
  }

  /** Adds to the loop the inputs that depend on it. {@code searched} holds the depths tried. */
  private boolean readsLoop(
      CellFunction function, int cell, int depth, IntArrayList loop, Int2IntOpenHashMap searched) {
    boolean reads = false;
    for (int input : function.inputs) {
      int signal = signals.of(cell, input);
      int pin = signals.firstDriver(signal);
      if (pin != Signals.NONE
          && signals.isPropagated(signal)
          && searched.get(signal) < depth
          && !loop.contains(signal)) {
        searched.put(signal, depth);
        CellFunction driver = functionOf(pin);
        if (driver != null && readsLoop(driver, flat.cell(pin), depth - 1, loop, searched)) {
          loop.add(signal);
        }
      }
      reads |= loop.contains(signal);
    }
    return reads;
  }

  private @Nullable CellFunction functionOf(int pin) {
    int cell = flat.cell(pin);
    return signals.isGate(cell) ? logicOfCell.apply(cell).outputs[flat.pinIndex(pin)] : null;
  }

  private void store(int signal, double probability, double rate, double period) {
    double high = Math.max(0, Math.min(1, probability));
    double cycle = Math.min(period, signals.periods[signal]);
    double gain = Math.abs(rate - signals.rates[signal]);
    if (sweep == 0
        || Math.abs(high - signals.probabilities[signal]) > TOLERANCE
        || (gain > 0 && gain * cycle > TOLERANCE)) {
      hasChanged = true;
      changedIn[signal] = sweep;
      signals.set(signal, high, rate, period);
    }
  }
}
