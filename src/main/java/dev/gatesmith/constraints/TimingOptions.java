package dev.gatesmith.constraints;

/**
 * The settings of the timer that are variables and not SDC.
 *
 * @param checksRecovery whether the release of an asynchronous reset or set is checked
 * @param usesWireResistance whether the resistance of a wire-load model delays signals
 */
public record TimingOptions(boolean checksRecovery, boolean usesWireResistance) {
  public static final TimingOptions DEFAULT = new TimingOptions(true, false);
}
