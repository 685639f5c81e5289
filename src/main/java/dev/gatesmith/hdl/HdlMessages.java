package dev.gatesmith.hdl;

import dev.gatesmith.diag.MessageId;

/** The messages of the HDL front ends. */
public final class HdlMessages {
  public static final MessageId SYNTAX =
      MessageId.error("VER-294", "The Verilog source has a syntax error.");
  public static final MessageId DIRECTIVE =
      MessageId.error("VER-913", "A compiler directive or a use of a macro is wrong.");
  public static final MessageId MISSING_INCLUDE =
      MessageId.error("VER-41", "An included file is not found.");
  public static final MessageId UNSUPPORTED =
      MessageId.error("VER-700", "A construct is not synthesisable or not supported.");
  public static final MessageId UNDECLARED = MessageId.error("VER-956", "A name is not declared.");
  public static final MessageId REDECLARED =
      MessageId.error("VER-954", "A name is declared twice, or in two ways that disagree.");
  public static final MessageId MODULE_REPLACED =
      MessageId.warning("VER-955", "A module is defined again; the later one is used.");
  public static final MessageId ILLEGAL =
      MessageId.error("VER-950", "A name, select or call is used against the language's rules.");
  public static final MessageId ASSIGNED_VARIABLE =
      MessageId.warning("VER-951", "A variable is driven as if it were a net.");
  public static final MessageId SIMULATION_ONLY =
      MessageId.warning("VER-130", "A construct that only matters in simulation is skipped.");
  public static final MessageId INITIAL_VALUE =
      MessageId.warning("VER-708", "The initial values of registers are ignored.");
  public static final MessageId NOT_CONSTANT =
      MessageId.error("ELAB-922", "An expression must be constant and is not.");
  public static final MessageId LIMIT =
      MessageId.error("ELAB-900", "A loop or a recursion does not end, or an object is too large.");
  public static final MessageId CLOCKING =
      MessageId.error("ELAB-302", "A process's events do not give one clock and its resets.");
  public static final MessageId ASYNCHRONOUS_LOAD =
      MessageId.warning("ELAB-303", "An asynchronous control loads a value that is not constant.");
  public static final MessageId MULTIPLE_DRIVERS =
      MessageId.error("ELAB-405", "A net has several drivers that are not all three-state.");
  public static final MessageId PARAMETER =
      MessageId.error("ELAB-210", "A parameter override does not fit the module.");
  public static final MessageId CONNECTION =
      MessageId.error("ELAB-327", "A port connection does not fit the module.");
  public static final MessageId MEMORY_FILE =
      MessageId.error("ELAB-930", "A memory's data file is missing or malformed.");
  public static final MessageId PORT_WIDTH =
      MessageId.warning("ELAB-328", "A port and its connection differ in width.");
  public static final MessageId OUT_OF_RANGE =
      MessageId.warning("ELAB-312", "A select or a memory's data lies outside the declared range.");
  public static final MessageId UNKNOWN_COMPARED =
      MessageId.warning("ELAB-310", "A signal is compared with x or z, which never matches.");
  public static final MessageId SENSITIVITY =
      MessageId.warning("ELAB-292", "A process reads a signal that its event list lacks.");
  public static final MessageId UNDRIVEN =
      MessageId.warning("ELAB-395", "A net or variable is read, but nothing gives it a value.");

  private HdlMessages() {}
}
