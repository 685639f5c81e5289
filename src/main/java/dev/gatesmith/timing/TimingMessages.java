package dev.gatesmith.timing;

import dev.gatesmith.diag.MessageId;

/** Messages of the timer. */
public final class TimingMessages {
  public static final MessageId LOOP =
      MessageId.warning("OPT-314", "A combinational loop was cut so that it can be timed.");
  public static final MessageId LOST_CLOCK_SOURCE =
      MessageId.warning("TIM-201", "The pin that a clock was created on no longer exists.");
  public static final MessageId MIXED_WIRE_MODELS =
      MessageId.warning("TIM-270", "The libraries' delay models disagree on how to time a wire.");
  public static final MessageId TOO_MANY_TAGS =
      MessageId.error(
          "TIM-290", "There are more clocks or exceptions than the timer can tell apart.");

  public static final MessageId UPDATING =
      MessageId.information("UID-85", "The design is timed again because something has changed.");

  private TimingMessages() {}
}
