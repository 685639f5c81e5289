package dev.gatesmith.timing;

import dev.gatesmith.constraints.ArcChoice;
import dev.gatesmith.constraints.TimingDerate;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The {@link PinMarks} and {@link Derates} of each cell of a graph, by number. */
final class Adjustments {
  private static final float NEVER = Float.NEGATIVE_INFINITY;
  private static final int ANY_PIN = -1;
  private static final int NO_PIN = -2;

  final boolean hasMarks;
  final boolean hasDerates;

  private final FlatNetlist flat;
  private final PinMarks names;
  private final Derates derates;
  private final byte[] marks;
  private final float[][] factors;

  /** For a cell, the positions of the first and the last pin of each choice of arcs in turn. */
  private final Int2ObjectOpenHashMap<int[]> disabledArcs = new Int2ObjectOpenHashMap<>();

  Adjustments(FlatNetlist flat, Corner corner, int cellCapacity, int pinCapacity) {
    this.flat = flat;
    names = corner.marks;
    derates = new Derates(corner.constraints, corner.analysis);
    hasMarks = !names.isEmpty();
    hasDerates = !derates.isEmpty();
    marks = new byte[hasMarks ? pinCapacity : 0];
    factors = new float[hasDerates ? cellCapacity : 0][];
  }

  /** Takes note of a cell that is new or has a new type. */
  void load(int cell) {
    if (hasDerates) {
      factors[cell] = derates.of(flat, cell);
    }
    if (!hasMarks) {
      return;
    }
    boolean isMarked = names.concerns(cell);
    for (int pin = flat.firstPin(cell); pin < flat.firstPin(cell) + flat.pinCount(cell); pin++) {
      marks[pin] = (byte) (isMarked ? names.ofPin(pin) : 0);
    }
    disabledArcs.remove(cell);
    if (isMarked) {
      var pins = new IntArrayList();
      for (ArcChoice arcs : names.disabledArcs(cell)) {
        pins.add(position(cell, arcs.from()));
        pins.add(position(cell, arcs.to()));
      }
      disabledArcs.put(cell, pins.toIntArray());
    }
  }

  int mark(int pin) {
    return pin < marks.length ? marks[pin] : 0;
  }

  /** The {@link Logic} value that case analysis sets on this very pin. */
  int value(int pin) {
    return mark(pin) & PinMarks.VALUE;
  }

  /** Whether the user lets this edge pass the pin. */
  boolean passes(int pin, int edge) {
    return (mark(pin) & (PinMarks.VALUE | (PinMarks.NO_RISE << edge))) == 0;
  }

  boolean isDisabled(int pin) {
    return (mark(pin) & PinMarks.DISABLED) == PinMarks.DISABLED;
  }

  /** Whether the user has disabled the arcs between two pins of a cell, or either pin. */
  boolean isDisabled(int from, int to, boolean isCheck) {
    return isDisabled(from) || isDisabled(to) || isChosen(from, to, isCheck);
  }

  /** Whether the arcs between two pins are among those disabled on their cell. */
  boolean isChosen(int from, int to, boolean isCheck) {
    int cell = flat.cell(to);
    int[] pins = disabledArcs.get(cell);
    for (int at = 0; pins != null && at < pins.length; at += 2) {
      boolean isWholeCell = pins[at] == ANY_PIN && pins[at + 1] == ANY_PIN;
      if ((pins[at] == ANY_PIN || pins[at] == from - flat.firstPin(cell))
          && (pins[at + 1] == ANY_PIN || pins[at + 1] == flat.pinIndex(to))
          && !(isCheck && isWholeCell)) {
        return true;
      }
    }
    return false;
  }

  float cellFactor(int cell, boolean isClock, int edge) {
    return hasDerates
        ? factors[cell][Derates.slot(TimingDerate.Kind.CELL_DELAY, isClock, edge)]
        : 1;
  }

  float netFactor(boolean isClock, int edge) {
    return derates.ofDesign[Derates.slot(TimingDerate.Kind.NET_DELAY, isClock, edge)];
  }

  /**
   * Derates the margins of a check, or makes them -infinity where it is off.
   *
   * @param clockPin {@link FlatNetlist#NONE} for an output delay
   */
  void adjustCheck(int pin, int clockPin, int clockPinEdge, float[] margins) {
    if (!hasMarks && !hasDerates) {
      return;
    }
    boolean isOfCell = clockPin != FlatNetlist.NONE;
    boolean isOff =
        isOfCell && (!passes(clockPin, clockPinEdge) || isDisabled(clockPin, pin, true));
    for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
      if (isOff || !passes(pin, edge)) {
        margins[edge] = NEVER;
      } else if (isOfCell && hasDerates && margins[edge] != NEVER) {
        margins[edge] *=
            factors[flat.cell(pin)][Derates.slot(TimingDerate.Kind.CELL_CHECK, false, edge)];
      }
    }
  }

  private int position(int cell, String pinName) {
    if (pinName.isEmpty()) {
      return ANY_PIN;
    }
    for (int index = 0; index < flat.pinCount(cell); index++) {
      if (PinNames.terminal(flat, flat.firstPin(cell) + index).bit().toString().equals(pinName)) {
        return index;
      }
    }
    return NO_PIN;
  }
}
