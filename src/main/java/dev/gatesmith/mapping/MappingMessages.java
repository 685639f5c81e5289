package dev.gatesmith.mapping;

import dev.gatesmith.diag.MessageId;

/** Messages about the target library's logic cells. */
public final class MappingMessages {
  public static final MessageId NO_INVERTER =
      MessageId.error("OPT-101", "The target library has no usable inverter.");
  public static final MessageId NO_TWO_INPUT_GATE =
      MessageId.error(
          "OPT-102", "The target library has no usable two-input AND, OR, NAND or NOR.");

  private MappingMessages() {}
}
