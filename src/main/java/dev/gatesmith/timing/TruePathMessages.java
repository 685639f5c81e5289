package dev.gatesmith.timing;

import dev.gatesmith.diag.MessageId;

/** Messages of the search for true paths. */
public final class TruePathMessages {
  public static final MessageId NOT_MAPPED =
      MessageId.error("TIM-260", "A path cannot be sensitised before its logic is mapped.");
  public static final MessageId GAVE_UP =
      MessageId.warning("TIM-261", "The search for true paths met too many false ones.");

  private TruePathMessages() {}
}
