package dev.gatesmith.liberty;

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
    char invertedStateOnClash) {}
