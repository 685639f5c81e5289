package dev.gatesmith.liberty;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a library says of a cell's power.
 *
 * @param leakage in mW, for the states that no {@link StateLeakage} covers
 */
public record CellPower(
    Kind kind, double leakage, List<StateLeakage> stateLeakages, List<Energy> energies) {
  /** For a cell of which nothing is known. */
  public static final CellPower NONE = new CellPower(Kind.STANDARD, 0, List.of(), List.of());

  /** The {@code related} of a table that names no related pin. */
  public static final int NO_PIN = -1;

  /** The kinds of cell that power reports keep apart. */
  public enum Kind {
    STANDARD,
    PAD,
    MEMORY,
    MACRO
  }

  /**
   * One {@code leakage_power} group, in mW.
   *
   * @param supply the {@code related_pg_pin}, or empty
   */
  public record StateLeakage(String supply, @Nullable BoolExpr when, double power) {}

  /**
   * One {@code internal_power} group for one pin: fJ for each edge, over input transition and load.
   *
   * @param related the pin whose switching causes the edge
   * @param supply the {@code related_pg_pin}, or empty
   */
  public record Energy(
      int pin,
      int related,
      String supply,
      @Nullable BoolExpr when,
      @Nullable Table rise,
      @Nullable Table fall) {}
}
