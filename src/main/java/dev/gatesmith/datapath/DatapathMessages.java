package dev.gatesmith.datapath;

import dev.gatesmith.diag.MessageId;

/** Messages about logic that cannot be built. */
public final class DatapathMessages {
  public static final MessageId LOOP =
      MessageId.error("OPT-150", "The design has a combinational loop, so it cannot be compiled.");
  public static final MessageId SHORTED_DRIVERS =
      MessageId.error("OPT-151", "A net has several drivers, so the design cannot be compiled.");

  private DatapathMessages() {}
}
