package dev.gatesmith.flow.compile;

import dev.gatesmith.diag.MessageId;

/** Messages about a compile as a whole. */
public final class CompileMessages {
  public static final MessageId LEFT_UNMAPPED =
      MessageId.warning("OPT-110", "Logic under dont_touch is not mapped, and stays so.");

  public static final MessageId ANNOTATION_DROPPED =
      MessageId.warning(
          "OPT-112", "Annotated delays or wires were dropped, as compile replaces them.");

  private CompileMessages() {}
}
