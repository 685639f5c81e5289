package dev.gatesmith.timing;

import org.jspecify.annotations.Nullable;

/**
 * All that leads from one pin of a cell to one of its outputs.
 *
 * @param id its number in {@link CellModels}
 * @param from the pin's position in the cell
 * @param tiedOutput how the output behaves when inputs are tied; null if ties change nothing
 * @param isDisabled whether the user has turned it off, so that it passes no arrivals
 */
record ArcGroup(
    int id,
    Role role,
    int from,
    ArcTables tables,
    @Nullable TiedOutput tiedOutput,
    boolean isDisabled) {
  /** How arrivals get to the output. */
  enum Role {
    /** They pass through a gate. */
    GATE,
    /** They pass a boundary, as do the transition time and a constant. */
    WIRE,
    /** A clock edge launches them. */
    FLIP_FLOP,
    /** A clock's opening edge launches them. */
    LATCH,
    /** An input port or a clock's source starts them. */
    SOURCE,
    /** None do: the output is 0. */
    TIE_LOW,
    TIE_HIGH
  }

  /** Whether arrivals at the input go on to the output. */
  boolean passes() {
    return role == Role.GATE || role == Role.WIRE;
  }

  boolean launches() {
    return role == Role.FLIP_FLOP || role == Role.LATCH;
  }

  boolean hasInput() {
    return passes() || launches();
  }
}
