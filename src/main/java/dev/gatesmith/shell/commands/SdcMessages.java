package dev.gatesmith.shell.commands;

import dev.gatesmith.diag.MessageId;

/** Messages about constraints. */
public final class SdcMessages {
  public static final MessageId BAD_CONSTRAINT =
      MessageId.error("SDC-1", "A constraint has a value or an object that it cannot take.");
  public static final MessageId NOT_SUPPORTED =
      MessageId.error("SDC-2", "This form of a constraint is not supported yet.");
  public static final MessageId WRONG_DIRECTION =
      MessageId.warning("SDC-3", "A constraint skips the ports that face the other way.");
  public static final MessageId APPROXIMATED =
      MessageId.information("SDC-4", "A constraint is applied in a simpler form than it asks for.");

  public static final MessageId NOT_REACHED =
      MessageId.warning("SDC-23", "A generated clock's master does not reach its source pin.");

  private SdcMessages() {}
}
