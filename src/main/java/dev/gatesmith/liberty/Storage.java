package dev.gatesmith.liberty;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cell's {@code ff} or {@code latch} group.
 *
 * @param state the name by which output functions read the stored value
 * @param clock {@code clocked_on} or {@code enable}
 * @param data {@code next_state} or {@code data_in}
 * @param stateOnClash {@code clear_preset_var1}: L, H, N, T or X (also where it is not given)
 * @param invertedStateOnClash {@code clear_preset_var2}
 */
public record Storage(
    boolean isLatch,
    String state,
    String invertedState,
    @Nullable BoolExpr clock,
    @Nullable BoolExpr data,
    @Nullable BoolExpr clear,
    @Nullable BoolExpr preset,
    char stateOnClash,
    char invertedStateOnClash) {

  /** 0 if an output function is the state, 1 if it is the complement, and otherwise -1. */
  public int phaseOf(BoolExpr function) {
    if (!List.of(state, invertedState).containsAll(function.names())) {
      return -1;
    }
    long table = function.evaluate(name -> name.equals(state) ? 0b10 : 0b01) & 0b11;
    return table == 0b10 ? 0 : table == 0b01 ? 1 : -1;
  }
}
