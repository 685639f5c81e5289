package dev.gatesmith.shell.commands;

import dev.gatesmith.flow.Database;
import dev.gatesmith.flow.compile.CompileSettings;
import dev.gatesmith.flow.compile.Compiler;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.logic.Effort;
import dev.gatesmith.mapping.TargetLibrary;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.Value;
import java.util.List;

/** The command that optimises and maps. */
final class CompileCommands {
  private static final Option<Effort> MAP_EFFORT =
      Option.choice("-map_effort", Effort.MEDIUM, "How hard to work on mapping and delay");
  private static final Option<Effort> AREA_EFFORT =
      Option.choice(
          "-area_effort", Effort.class, "How hard to work on area; as -map_effort if not given");
  private static final Option<Boolean> NO_DESIGN_RULE =
      Option.flag("-no_design_rule", "Leave transition, capacitance and fanout limits broken");
  private static final Option<Boolean> UNGROUP_ALL =
      Option.flag("-ungroup_all", "Dissolve all hierarchy that is not dont_touch");

  private CompileCommands() {}

  static Family family() {
    return Family.of(
        "Optimisation",
        Command.of(
            "compile",
            "Optimise the current design and map it to the target library",
            CompileCommands::compile,
            MAP_EFFORT,
            AREA_EFFORT,
            NO_DESIGN_RULE,
            UNGROUP_ALL));
  }

  private static Value compile(Shell shell, Args args) {
    Database database = shell.database();
    Hierarchy linked = database.linked();
    List<LibCell> usable =
        database.libraries().target().stream()
            .flatMap(library -> library.cells().values().stream())
            .filter(cell -> !database.isDontUse(cell))
            .toList();
    var settings =
        new CompileSettings(
            database.constraints(),
            database.libraries().mainFirst(),
            new TargetLibrary(usable),
            database::isDontTouch,
            args.get(MAP_EFFORT),
            args.find(AREA_EFFORT).orElse(args.get(MAP_EFFORT)),
            !args.get(NO_DESIGN_RULE),
            args.get(UNGROUP_ALL));
    Compiler.Result result =
        Compiler.compile(linked, settings, new ProgressTable(shell), shell, shell.cancellation());
    database.store(result.hierarchy());
    database.setConstraints(result.constraints());
    return Value.SUCCESS;
  }
}
