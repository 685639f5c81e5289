package dev.gatesmith.power;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A function of a cell's pins and state, evaluated on the activity of independent signals. */
final class CellFunction {
  /** The most inputs that a function may have. */
  static final int MAX_INPUTS = 12;

  /** Keeps a signal that toggles from being wholly at one level. */
  private static final double LEAST_SHARE = 1e-9;

  /** Pin indices, {@link Signals#STATE} and {@link Signals#HIDDEN}. */
  final int[] inputs;

  private final double[] table;
  private final double[] scratch;

  /** The first input is the lowest bit of a row's number. */
  CellFunction(int[] inputs, IntPredicate valueInRow) {
    this.inputs = inputs;
    table = new double[1 << inputs.length];
    Arrays.setAll(table, row -> valueInRow.test(row) ? 1 : 0);
    scratch = new double[table.length];
  }

  /** True where a change of one pin changes this function; null if it does not read the pin. */
  @Nullable CellFunction sensitivityTo(int index) {
    int position = IntList.of(inputs).indexOf(index);
    return position < 0 || index < 0
        ? null
        : new CellFunction(inputs, row -> table[row] != table[row ^ 1 << position]);
  }

  double probability(Signals signals, int cell) {
    System.arraycopy(table, 0, scratch, 0, table.length);
    return expectation(signals, cell);
  }

  /** The period of the fastest clock among the inputs that toggle. */
  double period(Signals signals, int cell) {
    double period = Double.POSITIVE_INFINITY;
    for (int input : inputs) {
      int signal = signals.of(cell, input);
      period = signals.rates[signal] > 0 ? Math.min(period, signals.periods[signal]) : period;
    }
    return period;
  }

  /**
   * Compares the function's value at two instants one step apart, so inputs that change together
   * make one toggle at most. The step is a clock cycle, or less if an input toggles faster.
   */
  double toggleRate(Signals signals, int cell) {
    double step = period(signals, cell);
    if (step == Double.POSITIVE_INFINITY) {
      return 0;
    }
    for (int input : inputs) {
      int signal = signals.of(cell, input);
      if (signals.rates[signal] > 0) {
        double high = probabilityOf(signals, signal);
        step = Math.min(step, 2 * Math.min(high, 1 - high) / signals.rates[signal]);
      }
    }
    System.arraycopy(table, 0, scratch, 0, table.length);
    for (int position = 0; position < inputs.length; position++) {
      int signal = signals.of(cell, inputs[position]);
      double edges = signals.rates[signal] * step / 2;
      if (edges > 0) {
        double high = probabilityOf(signals, signal);
        advance(1 << position, edges / (1 - high), edges / high);
      }
    }
    for (int row = 0; row < table.length; row++) {
      scratch[row] *= 1 - table[row];
    }
    return Math.max(0, 2 * expectation(signals, cell) / step);
  }

  /** Turns each row's value into what is expected of it after one input has taken a step. */
  private void advance(int bit, double rises, double falls) {
    for (int row = 0; row < table.length; row++) {
      if ((row & bit) == 0) {
        double gain = scratch[row | bit] - scratch[row];
        scratch[row] += rises * gain;
        scratch[row | bit] -= falls * gain;
      }
    }
  }

  private double expectation(Signals signals, int cell) {
    for (int position = inputs.length - 1; position >= 0; position--) {
      double high = probabilityOf(signals, signals.of(cell, inputs[position]));
      int half = 1 << position;
      for (int row = 0; row < half; row++) {
        scratch[row] += high * (scratch[row + half] - scratch[row]);
      }
    }
    return scratch[0];
  }

  private static double probabilityOf(Signals signals, int signal) {
    double high = signals.probabilities[signal];
    return signals.rates[signal] > 0
        ? Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, high))
        : high;
  }
}
