package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.LibPin;
import org.jspecify.annotations.Nullable;

/** One type of cell, as the timer sees it. Every array is indexed by a pin's position. */
final class CellModel {
  /** Null unless the cell is a gate. */
  final @Nullable LibCell libCell;

  /** What leads to each output. */
  final ArcGroup[][] groups;

  /** The outputs that each pin leads to. */
  final int[][] outputs;

  /** The checks on each pin. */
  final CheckGroup[][] checks;

  /** Whether a pin is the reference of a check. */
  final boolean[] clocksChecks;

  /** Whether arrivals at a pin go on to an output. */
  final boolean[] passes;

  /** The rise and fall capacitance of each pin in turn. */
  final float[] capacitances;

  final boolean hasChecks;

  /** Whether an arc starts at an output, as from a full adder's carry to its sum. */
  final boolean hasChainedOutputs;

  CellModel(
      @Nullable LibCell libCell, ArcGroup[][] groups, CheckGroup[][] checks, Analysis analysis) {
    this.libCell = libCell;
    this.groups = groups;
    this.checks = checks;
    int pinCount = groups.length;
    outputs = invert(groups);
    clocksChecks = new boolean[pinCount];
    passes = new boolean[pinCount];
    capacitances = new float[2 * pinCount];
    boolean checked = false;
    boolean chained = false;
    for (int pin = 0; pin < pinCount; pin++) {
      for (CheckGroup check : checks[pin]) {
        clocksChecks[check.clockPin] = true;
        checked = true;
      }
      for (ArcGroup group : groups[pin]) {
        passes[group.from()] |= group.passes();
      }
      if (libCell != null) {
        LibPin libPin = libCell.pin(pin);
        boolean isMax = analysis == Analysis.MAX;
        capacitances[2 * pin] = isMax ? libPin.riseCapacitance() : libPin.leastRiseCapacitance();
        capacitances[2 * pin + 1] =
            isMax ? libPin.fallCapacitance() : libPin.leastFallCapacitance();
        chained |= libPin.direction() != Direction.INPUT && outputs[pin].length > 0;
      }
    }
    hasChecks = checked;
    hasChainedOutputs = chained;
  }

  private static int[][] invert(ArcGroup[][] groups) {
    int[] counts = new int[groups.length];
    for (ArcGroup[] toOutput : groups) {
      for (ArcGroup group : toOutput) {
        counts[group.from()] += group.hasInput() ? 1 : 0;
      }
    }
    int[][] outputs = new int[groups.length][];
    for (int pin = 0; pin < groups.length; pin++) {
      outputs[pin] = new int[counts[pin]];
    }
    for (int output = 0; output < groups.length; output++) {
      for (ArcGroup group : groups[output]) {
        if (group.hasInput()) {
          outputs[group.from()][--counts[group.from()]] = output;
        }
      }
    }
    return outputs;
  }
}
