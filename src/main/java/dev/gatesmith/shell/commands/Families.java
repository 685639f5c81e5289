package dev.gatesmith.shell.commands;

import dev.gatesmith.shell.core.Family;
import java.util.ArrayList;
import java.util.List;

/** The list of all commands. */
public final class Families {
  private Families() {}

  /** In the order of {@code help} and the manual. */
  public static List<Family> all() {
    List<Family> families = new ArrayList<>();
    families.add(ScriptCommands.family());
    families.add(ClockCommands.family());
    families.add(PortConstraintCommands.family());
    families.add(DesignConstraintCommands.family());
    families.add(TimingCommands.family());
    families.add(HelpCommands.family());
    return families;
  }
}
