package dev.gatesmith.timing;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.TimingArc;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One type of cell, as the timer sees it. Every array is indexed by a pin's position. */
final class CellModel {
  /** Null unless the cell is a gate. */
  final @Nullable LibCell libCell;

  /** The library's arcs at the timer's corner. */
  final List<TimingArc> arcs;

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

  /** A latch's arcs from data to output, by {@link #pair}. They are not in the graph. */
  private final Map<Integer, ArcTables> transparent;

  CellModel(
      @Nullable LibCell libCell,
      List<TimingArc> arcs,
      ArcGroup[][] groups,
      CheckGroup[][] checks,
      float[] capacitances,
      Map<Integer, ArcTables> transparent) {
    this.capacitances = capacitances;
    this.transparent = transparent;
    this.libCell = libCell;
    this.arcs = arcs;
    this.groups = groups;
    this.checks = checks;
    int pinCount = groups.length;
    outputs = invert(groups);
    clocksChecks = new boolean[pinCount];
    passes = new boolean[pinCount];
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
        chained |= libCell.pin(pin).direction() != Direction.INPUT && outputs[pin].length > 0;
      }
    }
    hasChecks = checked;
    hasChainedOutputs = chained;
  }

  /** The same cell with other checks. */
  CellModel withChecks(CheckGroup[][] otherChecks) {
    return new CellModel(libCell, arcs, groups, otherChecks, capacitances, transparent);
  }

  /** What leads from a latch's data pin to an output while the latch is open. */
  ArcTables transparent(int from, int to) {
    return transparent.getOrDefault(pair(from, to), ArcTables.NONE);
  }

  static int pair(int from, int to) {
    return from << Short.SIZE | to;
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
