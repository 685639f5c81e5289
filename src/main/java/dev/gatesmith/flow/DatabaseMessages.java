package dev.gatesmith.flow;

import dev.gatesmith.diag.MessageId;

/** Messages about the database's designs and libraries. */
public final class DatabaseMessages {
  public static final MessageId NO_CURRENT_DESIGN =
      MessageId.error("UID-4", "There is no current design.");
  public static final MessageId UNKNOWN_DESIGN =
      MessageId.error("UID-109", "There is no design of that name.");
  public static final MessageId LIBRARY_NOT_FOUND =
      MessageId.error("UID-3", "A target library is not on the search path.");
  public static final MessageId LINK_LIBRARY_NOT_FOUND =
      MessageId.warning("UID-5", "A link library is not on the search path.");
  public static final MessageId LIBRARY_SUBSTITUTED =
      MessageId.information("UID-6", "A Liberty file is read in place of a binary library.");
  public static final MessageId DEFAULT_TARGET =
      MessageId.information(
          "UID-7", "No target library is set, so the link or built-in libraries are used.");
  public static final MessageId UNKNOWN_PORT =
      MessageId.error("LINK-1", "An instance connects a port that its reference lacks.");
  public static final MessageId WIDTH_MISMATCH =
      MessageId.error("LINK-3", "A connection is not as wide as its port.");
  public static final MessageId UNRESOLVED =
      MessageId.warning("LINK-5", "A reference is not found, and stays a black box.");
  public static final MessageId RECURSION = MessageId.error("LINK-7", "A design contains itself.");
  public static final MessageId UNAPPLIED_PARAMETERS =
      MessageId.error(
          "LINK-18", "A design was built without the parameter values of its instance.");
  public static final MessageId DROPPED_PARAMETERS =
      MessageId.warning(
          "LINK-19", "Parameter values of a library cell or a black box are dropped.");

  public static final MessageId UNRESOLVED_COUNT =
      MessageId.warning("UID-341", "A linked design has unresolved references.");

  public static final MessageId UNKNOWN_UNIT =
      MessageId.error("LBR-1", "A module has not been analysed.");
  public static final MessageId DESIGN_KEPT =
      MessageId.information("UID-8", "Elaboration keeps a dont_touch design that is in memory.");

  public static final MessageId KEPT_FOR_CONSTRAINT =
      MessageId.warning("UID-560", "A level of hierarchy is kept, because a constraint names it.");

  public static final MessageId WIRE_MODEL_LOST =
      MessageId.warning(
          "SDC-62", "A block is ungrouped, and its wire-load model no longer applies.");

  private DatabaseMessages() {}
}
