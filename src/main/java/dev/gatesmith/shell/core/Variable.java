package dev.gatesmith.shell.core;

import java.util.Locale;

/** The application's variables. Each is an ordinary Tcl global, named in lower case. */
public enum Variable {
  SEARCH_PATH(".", "Folders searched for sources, includes, libraries and scripts"),
  TARGET_LIBRARY("", "The Liberty files that `compile` maps to"),
  LINK_LIBRARY("*", "Further Liberty files that references are resolved in"),
  LINK_PATH("*", "Another name for `link_library`"),
  CURRENT_DESIGN("", "The current design's name; assigning it switches design"),
  REPORT_DEFAULT_SIGNIFICANT_DIGITS("2", "Decimals of the times in reports"),
  ENABLE_RECOVERY_REMOVAL_ARCS("true", "Whether the release of asynchronous resets is timed"),
  TIMING_USE_WIRE_RESISTANCE("false", "Whether the resistance of wire-load models adds delay"),
  POWER_DEFAULT_STATIC_PROBABILITY(
      "0.5", "The share of time that an input with no activity spends at 1"),
  POWER_DEFAULT_TOGGLE_RATE(
      "0.1", "How often such an input toggles in a cycle of the fastest clock"),
  SDFIN_TOP_INSTANCE_NAME("", "A path that `read_sdf` takes off the start of all names"),
  SDFOUT_ALLOW_NON_POSITIVE_CONSTRAINTS(
      "false", "Whether `write_constraints` writes SDF limits of zero or less"),
  SH_CONTINUE_ON_ERROR("true", "Whether a script goes on after a Tcl or argument error"),
  SUPPRESS_ERRORS("", "Ids of warnings and notices to hide, like `suppress_message`"),
  SYNOPSYS_PROGRAM_NAME("dc_shell", "For shared scripts that branch on the tool"),
  SYNTHETIC_LIBRARY(""),
  SYMBOL_LIBRARY(""),
  ALIB_LIBRARY_ANALYSIS_PATH("./"),
  AUTO_LINK_DISABLE("false"),
  VERILOGOUT_NO_TRI("false"),
  SH_NEW_VARIABLE_MESSAGE("false");

  private final String initialValue;
  private final String help;

  Variable(String initialValue, String help) {
    this.initialValue = initialValue;
    this.help = help;
  }

  /** A variable that is predefined only for compatibility. */
  Variable(String initialValue) {
    this(initialValue, "");
  }

  public String tclName() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String initialValue() {
    return initialValue;
  }

  public String description() {
    return isIgnored() ? "Accepted for compatibility; has no effect" : help;
  }

  boolean isIgnored() {
    return help.isEmpty();
  }
}
