package dev.gatesmith.shell.core;

import dev.gatesmith.diag.MessageId;

/** Messages about commands, their arguments and the objects they name. */
public final class ShellMessages {
  public static final MessageId TCL_ERROR = MessageId.error("CMD-001", "A Tcl command failed.");
  public static final MessageId UNKNOWN_COMMAND =
      MessageId.error("CMD-005", "There is no such command.");
  public static final MessageId AMBIGUOUS_COMMAND =
      MessageId.error("CMD-006", "A shortened name fits several commands.");
  public static final MessageId MISSING_ARGUMENT =
      MessageId.error("CMD-007", "A required argument is missing.");
  public static final MessageId MISSING_VALUE =
      MessageId.error("CMD-008", "An option lacks its value.");
  public static final MessageId BAD_VALUE =
      MessageId.error("CMD-009", "An argument or a variable has a value that it cannot take.");
  public static final MessageId UNKNOWN_OPTION =
      MessageId.error("CMD-010", "The command has no such option.");
  public static final MessageId AMBIGUOUS_OPTION =
      MessageId.error("CMD-011", "A shortened name fits several options.");
  public static final MessageId EXTRA_ARGUMENT =
      MessageId.error("CMD-012", "The command was given too many arguments.");
  public static final MessageId CONFLICTING_OPTIONS =
      MessageId.error("CMD-013", "Two arguments exclude each other.");
  public static final MessageId UNREADABLE_SCRIPT =
      MessageId.error("CMD-015", "A script cannot be found.");
  public static final MessageId REPEATED_OPTION =
      MessageId.warning("CMD-018", "An option was given twice; the last one counts.");
  public static final MessageId NO_OBJECTS =
      MessageId.error("CMD-036", "An argument names no object.");
  public static final MessageId NO_EFFECT =
      MessageId.information(
          "CMD-040", "A command, option or variable is accepted only for compatibility.");
  public static final MessageId SCRIPT_STOPPED =
      MessageId.information("CMD-081", "A script stopped because sh_continue_on_error is false.");
  public static final MessageId UNKNOWN_VARIABLE =
      MessageId.warning("CMD-104", "A variable is not one of the application's.");
  public static final MessageId INTERNAL_ERROR =
      MessageId.error("INT-2", "Gatesmith has a defect, or ran out of memory or stack.");
  public static final MessageId NO_MATCH =
      MessageId.warning("UID-95", "A name or pattern matches no object.");
  public static final MessageId WRONG_CLASS =
      MessageId.warning("UID-96", "A collection holds objects that the command cannot take.");

  public static final MessageId OBJECT_GONE =
      MessageId.error("UID-97", "A collection holds an object that no longer exists.");
  public static final MessageId NO_ATTRIBUTE =
      MessageId.warning("UID-101", "An object has no such attribute.");

  private ShellMessages() {}
}
