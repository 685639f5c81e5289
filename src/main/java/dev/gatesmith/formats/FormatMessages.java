package dev.gatesmith.formats;

import dev.gatesmith.diag.MessageId;

/** Messages about netlist files. */
public final class FormatMessages {
  public static final MessageId ASSIGN_WRITTEN =
      MessageId.warning("VO-4", "A Verilog netlist needs 'assign' or 'tran' statements.");
  public static final MessageId INSTANCE_RENAMED =
      MessageId.warning(
          "VO-2", "An instance has the name of a port, so the Verilog netlist gives it another.");
  public static final MessageId BAD_AIGER =
      MessageId.error("AIG-1", "An AIGER file is malformed or ends too early.");
  public static final MessageId UNSUPPORTED_AIGER =
      MessageId.error(
          "AIG-2", "An AIGER file holds properties or constraints, which are no logic.");

  public static final MessageId PORT_RENAMED =
      MessageId.warning("AIG-3", "An AIGER file gives two ports one name; the second is renamed.");

  private FormatMessages() {}
}
