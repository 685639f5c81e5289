package dev.gatesmith.shell.commands;

import dev.gatesmith.diag.MessageId;

/** Messages about the points of timing exceptions and path groups. */
public final class ExceptionMessages {
  public static final MessageId INVALID_POINT =
      MessageId.warning("SDC-20", "No path can start, or end, at a point that a constraint names.");
  public static final MessageId NO_POINTS =
      MessageId.warning("SDC-21", "A constraint is ignored, because one of its lists is empty.");
  public static final MessageId NOTHING_TO_REMOVE =
      MessageId.warning("SDC-22", "No constraint matches the one to be removed.");

  private ExceptionMessages() {}
}
