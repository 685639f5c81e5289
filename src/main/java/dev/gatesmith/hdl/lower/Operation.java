package dev.gatesmith.hdl.lower;

import dev.gatesmith.diag.Place;
import dev.gatesmith.netlist.Operator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An operator that may become an instance, if its result is used. One without operands is a row of
 * one-bit gates, whose inputs are in the {@link GateTable}.
 */
final class Operation {
  final Operator.Kind kind;
  final int[][] operands;
  final int[] result;
  final Place place;

  Operation(Operator.Kind kind, int[][] operands, int[] result, Place place) {
    this.kind = kind;
    this.operands = operands;
    this.result = result;
    this.place = place;
  }

  boolean isGateRow() {
    return operands.length == 0;
  }

  /** Operations are equal if they compute the same from the same nets. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Operation operation
        && kind == operation.kind
        && Arrays.deepEquals(operands, operation.operands);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(operands) * 31 + kind.ordinal();
  }
}
