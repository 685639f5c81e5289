package dev.gatesmith.liberty;

/** An {@code operating_conditions} group. */
public record OperatingConditions(
    String name, float process, float voltage, float temperature, TreeType treeType) {
  /** How a net's resistance is shared among its loads. */
  public enum TreeType {
    BEST_CASE,
    BALANCED,
    WORST_CASE
  }
}
