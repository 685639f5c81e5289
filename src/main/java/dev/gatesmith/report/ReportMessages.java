package dev.gatesmith.report;

import dev.gatesmith.diag.MessageId;

/** Messages that qualify a report. */
public final class ReportMessages {
  public static final MessageId UNMAPPED_LOGIC =
      MessageId.information("RPT-7", "The design holds logic that is not mapped yet.");
  public static final MessageId BLACK_BOXES =
      MessageId.information("RPT-8", "The design holds black boxes or macros.");

  private ReportMessages() {}
}
