package dev.gatesmith.constraints;

/** Some arcs of a cell, by the names of their pins. An empty name stands for any pin. */
public record ArcChoice(String from, String to) {
  /** Every delay arc, and no check. */
  public static final ArcChoice ALL = new ArcChoice("", "");

  void writeDisabled(SdcText out, String objects) {
    out.command(
        "set_disable_timing",
        from.isEmpty() ? "" : "-from " + out.word(from),
        to.isEmpty() ? "" : "-to " + out.word(to),
        objects);
  }
}
