package dev.gatesmith.netlist;

import dev.gatesmith.diag.MessageId;

/** Messages about edits to the hierarchy. */
public final class HierarchyMessages {
  public static final MessageId CONSTANTS_SHORTED =
      MessageId.error("UNG-1", "A net is tied to both 0 and 1 across a level of hierarchy.");
  public static final MessageId NOT_UNGROUPED =
      MessageId.warning("UNG-2", "A cell cannot be ungrouped.");

  private HierarchyMessages() {}
}
