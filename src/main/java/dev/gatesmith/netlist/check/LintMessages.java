package dev.gatesmith.netlist.check;

import dev.gatesmith.diag.MessageId;

/** The findings of {@code check_design}. */
public final class LintMessages {
  public static final MessageId IDLE_CELL = MessageId.warning("LINT-1", "A cell drives nothing.");
  public static final MessageId UNLOADED_NET = MessageId.warning("LINT-2", "A net has no load.");
  public static final MessageId UNDRIVEN_NET = MessageId.warning("LINT-3", "A net has no driver.");
  public static final MessageId UNDRIVEN_OUTPUT =
      MessageId.warning("LINT-5", "An output port is not driven.");
  public static final MessageId UNCONNECTED_PORT =
      MessageId.warning("LINT-28", "A port is connected to nothing.");
  public static final MessageId FEED_THROUGH =
      MessageId.warning("LINT-29", "An input port is connected directly to an output port.");
  public static final MessageId SHORTED_OUTPUTS =
      MessageId.warning("LINT-31", "Two output ports are connected directly.");
  public static final MessageId TIED_PIN =
      MessageId.warning("LINT-32", "A pin of a subdesign is tied to a constant.");
  public static final MessageId MULTIPLE_DRIVERS =
      MessageId.error("LINT-38", "A net has several drivers, and not all are three-state.");
  public static final MessageId COMBINATIONAL_LOOP =
      MessageId.error("LINT-39", "Logic depends on its own output, with no register in between.");
  public static final MessageId REPEATED_DESIGN =
      MessageId.information("LINT-45", "A design is instantiated several times.");
  public static final MessageId CONSTANT_OUTPUT =
      MessageId.warning("LINT-52", "An output port is tied to a constant.");
  public static final MessageId OPEN_INPUT =
      MessageId.warning("LINT-58", "An input pin of a cell is not connected.");

  private LintMessages() {}
}
