package dev.gatesmith.flow.annotation;

import dev.gatesmith.diag.MessageId;

/** Messages about annotations that do not fit the design. */
public final class AnnotationMessages {
  public static final MessageId SDF_OF_OTHER_DESIGN =
      MessageId.error("SDFN-4", "An SDF file describes another design.");
  public static final MessageId SDF_UNKNOWN_OBJECT =
      MessageId.error("SDFN-10", "An SDF file names an instance or a pin that the design lacks.");
  public static final MessageId SDF_MISMATCH =
      MessageId.error("SDFN-11", "An SDF file gives a cell type or an arc that the design lacks.");
  public static final MessageId SDF_DELAYS_SKIPPED =
      MessageId.warning("SDFN-12", "An SDF file holds a form of delay that is not read.");
  public static final MessageId SDF_OTHERS_SKIPPED =
      MessageId.information("SDFN-13", "An SDF file holds checks or limits that are not read.");
  public static final MessageId SPEF_MISMATCH =
      MessageId.error("SPEF-2", "A SPEF file names a design, a net or a pin that does not fit.");
  public static final MessageId SPEF_APPROXIMATED =
      MessageId.warning("SPEF-3", "A net of a SPEF file leaves out a load, or has a loop.");
  public static final MessageId NO_ARC =
      MessageId.warning("OPT-834", "No timing arc joins the pins that a command names.");
  public static final MessageId VIOLATED_PATH =
      MessageId.warning("WC-9", "A path that write_constraints writes does not meet timing.");
  public static final MessageId NOTHING_CONSTRAINED =
      MessageId.warning("RPT-12", "write_constraints finds no constrained path.");

  private AnnotationMessages() {}
}
