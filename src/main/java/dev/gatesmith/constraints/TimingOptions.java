package dev.gatesmith.constraints;

import java.util.List;

/**
 * The settings of the timer that belong to the session and not to a design.
 *
 * @param checksRecovery whether the release of an asynchronous reset or set is checked
 * @param usesWireResistance whether the resistance of a wire-load model delays signals
 * @param timesPresetClear whether paths go through a register's preset and clear arcs
 */
public record TimingOptions(
    boolean checksRecovery,
    boolean usesWireResistance,
    boolean timesPresetClear,
    List<MinLibrary> minLibraries) {
  public static final TimingOptions DEFAULT = new TimingOptions(true, false);

  /** With no min library, and no paths through preset and clear arcs. */
  public TimingOptions(boolean checksRecovery, boolean usesWireResistance) {
    this(checksRecovery, usesWireResistance, false, List.of());
  }

  public TimingOptions withMinLibraries(List<MinLibrary> libraries) {
    return new TimingOptions(checksRecovery, usesWireResistance, timesPresetClear, libraries);
  }

  public TimingOptions withPresetClearArcs() {
    return new TimingOptions(checksRecovery, usesWireResistance, true, minLibraries);
  }
}
