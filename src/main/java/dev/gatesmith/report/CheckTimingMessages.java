package dev.gatesmith.report;

import dev.gatesmith.diag.MessageId;

/** What {@code check_timing} finds. */
public final class CheckTimingMessages {
  public static final MessageId UNCONSTRAINED_ENDPOINTS =
      MessageId.warning("TIM-250", "No timed path reaches some endpoints.");
  public static final MessageId NO_CLOCK =
      MessageId.warning("TIM-251", "No clock reaches some registers.");
  public static final MessageId NO_INPUT_DELAY =
      MessageId.warning("TIM-216", "Some input ports have no delay against a clock.");
  public static final MessageId LOOPS =
      MessageId.warning("TIM-252", "The design has combinational loops.");
  public static final MessageId IGNORED_EXCEPTIONS =
      MessageId.warning("TIM-253", "Some timing exceptions have no effect.");
  public static final MessageId MULTIPLE_CLOCKS =
      MessageId.warning("TIM-254", "Several clocks reach some registers.");

  private CheckTimingMessages() {}
}
