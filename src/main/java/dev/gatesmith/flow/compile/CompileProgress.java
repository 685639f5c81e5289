package dev.gatesmith.flow.compile;

/** Is told how a compile is going. */
public interface CompileProgress {
  /** The stages of a compile. Those from mapping on may be repeated. */
  enum Phase {
    PASS_ONE,
    IMPLEMENTATION_SELECTION,
    MAPPING,
    DELAY,
    DESIGN_RULES,
    AREA_RECOVERY,
    COMPLETE
  }

  /**
   * The state of the netlist. Times are in ps.
   *
   * @param endpoint the one with the worst negative slack, or empty
   */
  record Status(
      double area, float worstSlack, double totalNegativeSlack, double ruleCost, String endpoint) {}

  void begin(Phase phase);

  void processing(String designName);

  void status(Status status);
}
