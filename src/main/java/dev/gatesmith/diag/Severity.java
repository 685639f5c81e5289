package dev.gatesmith.diag;

/** How serious a message is. */
public enum Severity {
  INFORMATION("Information"),
  WARNING("Warning"),
  ERROR("Error");

  private final String label;

  Severity(String label) {
    this.label = label;
  }

  /** The word that opens the message. */
  public String label() {
    return label;
  }
}
