package dev.gatesmith.liberty;

import dev.gatesmith.diag.MessageId;

/** Messages about Liberty files. */
public final class LibertyMessages {
  public static final MessageId SYNTAX =
      MessageId.error("LIB-1", "A Liberty file is malformed or ends too early.");
  public static final MessageId BAD_VALUE =
      MessageId.error(
          "LIB-2", "A Liberty attribute is missing or has a value that makes no sense.");
  public static final MessageId UNSUPPORTED =
      MessageId.error("LIB-3", "A Liberty file needs a feature that is not supported.");
  public static final MessageId UNKNOWN_NAME =
      MessageId.warning(
          "LIB-4", "A library cell's function or timing arc names no signal pin of the cell.");
  public static final MessageId DUPLICATE_CELL =
      MessageId.warning("LIB-5", "A library defines a cell twice; the later one is used.");

  public static final MessageId CHANGED =
      MessageId.error("LIB-6", "A Liberty file changed before its power groups were read.");

  private LibertyMessages() {}
}
