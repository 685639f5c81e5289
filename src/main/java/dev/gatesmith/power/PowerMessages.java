package dev.gatesmith.power;

import dev.gatesmith.diag.MessageId;

/** Messages about switching activity and power. */
public final class PowerMessages {
  public static final MessageId MALFORMED =
      MessageId.error("PWR-1", "A SAIF or VCD file is malformed or ends too early.");
  public static final MessageId MISMATCHED =
      MessageId.error("PWR-2", "A SAIF or VCD file does not describe the current design.");
  public static final MessageId UNMATCHED =
      MessageId.warning("PWR-3", "Some signals of a SAIF or VCD file are not in the design.");
  public static final MessageId ANNOTATED =
      MessageId.information("PWR-4", "Says how many signals a SAIF or VCD file annotated.");
  public static final MessageId INCOMPLETE =
      MessageId.warning(
          "PWR-5", "A power report lacks a clock, a voltage or the figures of some cells.");

  public static final MessageId BAD_OPTION =
      MessageId.error(
          "PWR-6", "An option of a power report is out of range or has nothing to act on.");

  private PowerMessages() {}
}
