package dev.gatesmith.netlist;

import dev.gatesmith.diag.MessageId;

/** Messages about edits to the hierarchy. */
public final class HierarchyMessages {
  public static final MessageId CONSTANT_DRIVEN =
      MessageId.error("UNG-1", "A subdesign ties a net that has another driver to a constant.");
  public static final MessageId NOT_UNGROUPED =
      MessageId.warning("UNG-2", "A cell cannot be ungrouped.");

  private HierarchyMessages() {}
}
