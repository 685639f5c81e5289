package dev.gatesmith.sequential;

import dev.gatesmith.diag.MessageId;

/** Messages about registers and three-state drivers. */
public final class SequentialMessages {
  public static final MessageId CONSTANT =
      MessageId.information("OPT-1206", "Registers that never change were removed.");
  public static final MessageId UNUSED =
      MessageId.information("OPT-1207", "Registers that reach no output were removed.");
  public static final MessageId MERGED =
      MessageId.information("OPT-1215", "Registers that always equal another were removed.");
  public static final MessageId NO_CELL =
      MessageId.error(
          "OPT-103", "The target library has no cell for a register or a three-state driver.");

  private SequentialMessages() {}
}
