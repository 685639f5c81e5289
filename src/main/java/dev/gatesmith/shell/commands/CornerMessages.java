package dev.gatesmith.shell.commands;

import dev.gatesmith.diag.MessageId;

/** Messages about case analysis, disabled timing, ideal networks and corners. */
public final class CornerMessages {
  public static final MessageId UNFIT_OBJECT =
      MessageId.warning("SDC-60", "A constraint skips the objects that it cannot apply to.");
  public static final MessageId NO_ARC =
      MessageId.error("SDC-61", "No timing arc joins the two pins.");

  private CornerMessages() {}
}
