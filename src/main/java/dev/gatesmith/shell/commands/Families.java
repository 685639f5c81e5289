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
    families.add(ReadCommands.family());
    families.add(DesignCommands.family());
    families.add(DirectiveCommands.family());
    families.add(CompileCommands.family());

    families.add(ClockCommands.family());
    families.add(ClockNetworkCommands.family());
    families.add(ClockRelationCommands.family());
    families.add(CheckCommands.family());
    families.add(DataCheckCommands.family());
    families.add(PortConstraintCommands.family());
    families.add(ExceptionCommands.family());
    families.add(DesignConstraintCommands.family());
    families.add(ModeCommands.family());
    families.add(CornerCommands.family());
    families.add(AnnotationCommands.family());
    families.add(TimingCommands.family());
    families.add(InspectionCommands.family());
    families.add(DelayReportCommands.family());
    families.add(ReportCommands.family());
    families.add(PowerCommands.family());
    families.add(WriteCommands.family());
    families.add(ConstraintFileCommands.family());
    families.add(QueryCommands.family());
    families.add(CollectionCommands.family());
    families.add(ScriptCommands.family());
    families.add(HelpCommands.family());
    return families;
  }
}
