package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.Directive;
import dev.gatesmith.constraints.MinBlockSize;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.WireLoadChoice;
import dev.gatesmith.constraints.WireLoadMode;
import dev.gatesmith.constraints.WireLoadSelection;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.WireLoad;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Flattener;
import dev.gatesmith.netlist.Subdesign;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.CellObject;
import dev.gatesmith.shell.objects.DesignObject;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Commands that choose how wires are estimated. */
final class WireLoadCommands {
  private static final Option<String> MODEL =
      Option.text("-name", "The wire_load group").required();
  private static final Option<ObjectQuery> LIBRARY =
      Option.objects("-library", "The library that holds it");
  private static final Option<Boolean> MAX =
      Option.flag("-max", "For the longest paths, and for the shortest if they have no other");
  private static final Option<ObjectQuery> BLOCKS =
      Option.objects("objects", "Designs or hierarchical cells; by default the current design")
          .optional();
  private static final Option<WireLoadMode.Mode> MODE =
      Option.choice("mode", WireLoadMode.Mode.class, "How far a model reaches");
  private static final Option<String> GROUP = Option.text("group", "The wire_load_selection group");
  private static final Option<ObjectQuery> DESIGN =
      Option.objects("design", "The current design, as by default").optional();
  private static final Option<Double> AREA = Option.number("area", "In the library's unit");

  private WireLoadCommands() {}

  static List<Command> commands() {
    return List.of(
        Command.of(
            "set_wire_load_model",
            "Choose how wires are estimated",
            WireLoadCommands::setModel,
            MODEL,
            LIBRARY,
            MAX,
            Sdc.MIN,
            BLOCKS),
        Command.of(
            "remove_wire_load_model",
            "Undo set_wire_load_model",
            WireLoadCommands::removeModel,
            BLOCKS),
        Command.of(
            "set_wire_load_mode",
            "Choose whose wire-load model a net takes",
            (shell, args) -> replace(shell, WireLoadMode.class, new WireLoadMode(args.get(MODE))),
            MODE),
        Command.of(
            "set_wire_load_selection_group",
            "Choose the table that picks wire-load models by area",
            WireLoadCommands::setSelection,
            LIBRARY,
            MAX,
            Sdc.MIN,
            GROUP,
            DESIGN),
        Command.of(
            "remove_wire_load_selection_group",
            "Undo set_wire_load_selection_group",
            (shell, args) -> clear(shell, WireLoadSelection.class)),
        Command.of(
            "set_wire_load_min_block_size",
            "Set the least area by which a wire-load model is picked",
            (shell, args) ->
                replace(shell, MinBlockSize.class, new MinBlockSize(Sdc.notNegative(args, AREA))),
            AREA),
        Command.of(
            "remove_wire_load_min_block_size",
            "Undo set_wire_load_min_block_size",
            (shell, args) -> clear(shell, MinBlockSize.class)));
  }

  private static Value setModel(Shell shell, Args args) {
    Library library =
        LibrarySearch.holding(
            shell, args.find(LIBRARY), Library::wireLoads, "wire-load model", args.get(MODEL));
    WireLoad model = Objects.requireNonNull(library.wireLoads().get(args.get(MODEL)));
    Cases cases = cases(args);
    Set<String> paths = blocks(shell, args);
    return Sdc.edit(
        shell,
        constraints -> {
          if (cases.max() && cases.min()) {
            removeChoices(constraints, paths);
          }
          for (String path : paths) {
            if (path.isEmpty() && cases.max()) {
              constraints.setWireLoadModel(model);
            } else {
              Point cell = path.isEmpty() ? null : new Point.OfCell(path);
              constraints.add(
                  new WireLoadChoice(library.name(), model, cases.max(), !cases.max(), cell));
            }
          }
        });
  }

  private static Value removeModel(Shell shell, Args args) {
    Set<String> paths = blocks(shell, args);
    return Sdc.edit(
        shell,
        constraints -> {
          removeChoices(constraints, paths);
          if (paths.contains("")) {
            constraints.setWireLoadModel(null);
          }
        });
  }

  private static void removeChoices(Constraints constraints, Set<String> paths) {
    constraints.revise(
        WireLoadChoice.class,
        old ->
            paths.contains(old.cell() instanceof Point.OfCell cell ? cell.path() : "")
                ? null
                : old);
  }

  /**
   * The paths of the blocks that are named, the top's being empty. A design stands for its
   * instances.
   */
  private static Set<String> blocks(Shell shell, Args args) {
    if (!args.has(BLOCKS)) {
      return Set.of("");
    }
    Set<String> paths = new LinkedHashSet<>();
    Set<String> designs = new HashSet<>();
    for (ShellObject object :
        shell.resolve(args.get(BLOCKS), DesignObject.CLASS, CellObject.CLASS)) {
      if (!(object instanceof CellObject cell)) {
        designs.add(object.fullName());
      } else if (cell.require(shell.database()).instance().type() instanceof Subdesign) {
        paths.add(((Point.OfCell) Points.of(shell, cell)).path());
      } else {
        throw Sdc.invalid(
            "Cell '" + cell.fullName() + "' is not hierarchical, so it holds no wires.");
      }
    }
    if (designs.remove(shell.database().current().name())) {
      paths.add("");
    }
    if (!designs.isEmpty()) {
      for (FlatNetlist.Scope scope : Flattener.flatten(shell.database().linked()).scopes()) {
        if (designs.contains(scope.design().name())) {
          paths.add(scope.prefix().substring(0, scope.prefix().length() - 1));
        }
      }
    }
    if (paths.isEmpty()) {
      throw Sdc.invalid("None of the designs is used in the current one.");
    }
    return paths;
  }

  private static Value setSelection(Shell shell, Args args) {
    if (args.has(DESIGN)) {
      shell
          .resolve(args.get(DESIGN), DesignObject.CLASS)
          .forEach(design -> Sdc.requireCurrent(shell, design));
    }
    Library library =
        LibrarySearch.holding(
            shell,
            args.find(LIBRARY),
            Library::wireLoadSelections,
            "selection group",
            args.get(GROUP));
    var selection =
        new WireLoadSelection(library, args.get(GROUP), cases(args).max(), cases(args).min());
    return Sdc.edit(shell, constraints -> constraints.add(selection));
  }

  private static Cases cases(Args args) {
    return Cases.ofFlags(args.get(MAX), args.get(Sdc.MIN), true, true);
  }

  private static <T extends Directive> Value replace(Shell shell, Class<T> type, T directive) {
    return Sdc.edit(
        shell,
        constraints -> {
          constraints.revise(type, old -> null);
          constraints.add(directive);
        });
  }

  private static Value clear(Shell shell, Class<? extends Directive> type) {
    return Sdc.remove(shell, constraints -> constraints.revise(type, old -> null));
  }
}
