package dev.gatesmith.mapping;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.liberty.Table;
import dev.gatesmith.liberty.TimingArc;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A library cell as one size of a {@link CellFamily}. Inputs and outputs are in the family's order,
 * so sizes can replace each other. Parallel arcs are merged into their worst case.
 */
public final class Gate {
  private static final float LEAST_AREA = 1e-6f;

  private final LibCell cell;
  private final CellFamily family;
  private final int[] inputPins;
  private final int[] outputPins;
  private final float[] capacitances;
  private final @Nullable Table[] delays;
  private final @Nullable Table[] transitions;

  Gate(LibCell cell, CellFamily family, int[] inputPins, int[] outputPins) {
    this.cell = cell;
    this.family = family;
    this.inputPins = inputPins;
    this.outputPins = outputPins;
    capacitances = new float[inputPins.length];
    for (int input = 0; input < inputPins.length; input++) {
      LibPin pin = cell.pin(inputPins[input]);
      capacitances[input] = (pin.riseCapacitance() + pin.fallCapacitance()) / 2;
    }
    delays = new Table[4 * inputPins.length * outputPins.length];
    transitions = new Table[delays.length];
    cell.arcs().forEach(this::addArc);
  }

  public LibCell cell() {
    return cell;
  }

  public CellFamily family() {
    return family;
  }

  /** Never quite 0, so that a library without areas is still optimised for fewer cells. */
  public float area() {
    return Math.max(LEAST_AREA, (float) cell.area());
  }

  public int inputCount() {
    return inputPins.length;
  }

  public int outputCount() {
    return outputPins.length;
  }

  /** The cell's pin for an input. */
  public int inputPin(int input) {
    return inputPins[input];
  }

  public int outputPin(int output) {
    return outputPins[output];
  }

  public float capacitance(int input) {
    return capacitances[input];
  }

  /** The number of the arc from one edge of an input to one edge of an output. */
  public int arc(int output, int input, int inputEdge, int outputEdge) {
    return ((output * inputPins.length + input) * 2 + inputEdge) * 2 + outputEdge;
  }

  public boolean hasArc(int arc) {
    return delays[arc] != null;
  }

  public float delay(int arc, float inputTransition, float load) {
    Table table = delays[arc];
    return table == null ? 0 : table.lookup(inputTransition, load);
  }

  public float transition(int arc, float inputTransition, float load) {
    Table table = transitions[arc];
    return table == null ? 0 : table.lookup(inputTransition, load);
  }

  /** The nets of the cell's pins, given those of the inputs and then the outputs. */
  public int[] pinNets(int... nets) {
    int[] byPin = new int[nets.length];
    for (int i = 0; i < nets.length; i++) {
      byPin[i < inputPins.length ? inputPins[i] : outputPins[i - inputPins.length]] = nets[i];
    }
    return byPin;
  }

  private void addArc(TimingArc arc) {
    int input = IntList.of(inputPins).indexOf(arc.from());
    int output = IntList.of(outputPins).indexOf(arc.to());
    if (input < 0 || output < 0) {
      return;
    }
    for (int inputEdge = 0; inputEdge < 2; inputEdge++) {
      for (int outputEdge = 0; outputEdge < 2; outputEdge++) {
        if (causes(arc, inputEdge, outputEdge)) {
          int slot = arc(output, input, inputEdge, outputEdge);
          delays[slot] = worst(delays[slot], arc.delay(outputEdge));
          transitions[slot] = worst(transitions[slot], arc.transition(outputEdge));
        }
      }
    }
  }

  private static boolean causes(TimingArc arc, int inputEdge, int outputEdge) {
    return switch (arc.kind()) {
      case RISING_EDGE -> inputEdge == Edge.RISE;
      case FALLING_EDGE -> inputEdge == Edge.FALL;
      case THREE_STATE_ENABLE -> true;
      case COMBINATIONAL ->
          arc.sense() == TimingArc.Sense.NON_UNATE
              || (arc.sense() == TimingArc.Sense.POSITIVE_UNATE) == (inputEdge == outputEdge);
      default -> false;
    };
  }

  private static @Nullable Table worst(@Nullable Table a, @Nullable Table b) {
    if (a == null || b == null) {
      return a == null ? b : a;
    }
    float[] rows = a.rows().length >= b.rows().length ? a.rows() : b.rows();
    float[] columns = a.columns().length >= b.columns().length ? a.columns() : b.columns();
    float[] values = new float[rows.length * columns.length];
    for (int at = 0; at < values.length; at++) {
      float row = rows[at / columns.length];
      float column = columns[at % columns.length];
      values[at] = Math.max(a.lookup(row, column), b.lookup(row, column));
    }
    return new Table(rows, columns, values);
  }
}
