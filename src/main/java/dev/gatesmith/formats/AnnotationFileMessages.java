package dev.gatesmith.formats;

import dev.gatesmith.diag.MessageId;

/** Messages about the syntax of SDF and SPEF files. */
public final class AnnotationFileMessages {
  public static final MessageId BAD_SDF =
      MessageId.error("SDFN-1", "An SDF file is malformed or ends too early.");
  public static final MessageId BAD_SPEF =
      MessageId.error("SPEF-1", "A SPEF file is malformed or ends too early.");

  private AnnotationFileMessages() {}
}
