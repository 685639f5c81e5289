package dev.gatesmith.constraints;

import java.util.List;

/** Takes constraint commands as text, in the main library's units. */
public interface SdcText {
  /** Adds an SDC command. Empty words are left out. */
  void command(String... words);

  /**
   * Adds a command that is not SDC. {@code write_script} writes it, and {@code write_sdc} does not.
   */
  void shellCommand(String... words);

  /** A query for exactly these points, such as {@code [get_pins {a/D b/D}]}. */
  String objects(List<? extends Point> points);

  /** A name as one Tcl word. */
  String word(String text);

  String number(double value);

  String time(double picoseconds);

  String capacitance(double femtofarads);

  String resistance(double kiloohms);

  /** The flag that picks one of a pair; empty if both are picked. */
  static String either(boolean first, String firstFlag, boolean second, String secondFlag) {
    return first == second ? "" : first ? firstFlag : secondFlag;
  }
}
