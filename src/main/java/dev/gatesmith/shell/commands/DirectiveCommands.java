package dev.gatesmith.shell.commands;

import dev.gatesmith.flow.Database;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.UsageException;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.CellObject;
import dev.gatesmith.shell.objects.DesignObject;
import dev.gatesmith.shell.objects.LibCellObject;
import dev.gatesmith.shell.objects.NetObject;
import java.util.List;
import java.util.Map;

/** Commands that tell {@code compile} what it may use and change. */
final class DirectiveCommands {
  private static final Option<ObjectQuery> LIB_CELLS =
      Option.objects("lib_cells", "Library cells, such as lib/NAND4*");
  private static final Option<ObjectQuery> OBJECTS =
      Option.objects("objects", "Cells, nets, designs or library cells");
  private static final Option<Boolean> VALUE =
      Option.truth("value", "False takes the mark away").orElse(true);
  private static final Option<Boolean> ALL =
      Option.flag("-all", "The same as -feedthroughs -outputs -constants");
  private static final Option<Boolean> FEEDTHROUGHS =
      Option.flag("-feedthroughs", "Buffer an input port that is wired to an output port");
  private static final Option<Boolean> OUTPUTS =
      Option.flag("-outputs", "Buffer outputs so that no net has two");
  private static final Option<Boolean> CONSTANTS =
      Option.flag("-constants", "Give each constant output a driver of its own");
  private static final Option<Boolean> BUFFER_CONSTANTS =
      Option.flag("-buffer_constants", "Do so with buffers, rather than with more tie cells");
  private static final Option<Boolean> DEFAULT = Option.flag("-default", "Fix none of these");
  private static final Option<ObjectQuery> DESIGNS =
      Option.objects("designs", "The current design if left out").optional();

  private DirectiveCommands() {}

  static Family family() {
    return Family.of(
        "Directives for optimisation",
        Command.of(
            "set_dont_use",
            "Keep compile from choosing library cells",
            DirectiveCommands::setDontUse,
            LIB_CELLS,
            VALUE),
        Command.of(
            "set_dont_touch",
            "Keep objects from being changed or ungrouped",
            DirectiveCommands::setDontTouch,
            OBJECTS,
            VALUE),
        Command.of(
            "set_fix_multiple_port_nets",
            "Have compile separate ports that share a net, so that netlists need no assign",
            DirectiveCommands::setFixMultiplePortNets,
            ALL,
            FEEDTHROUGHS,
            OUTPUTS,
            CONSTANTS,
            BUFFER_CONSTANTS,
            DEFAULT,
            DESIGNS));
  }

  private static Value setDontUse(Shell shell, Args args) {
    List<ShellObject> cells = shell.resolve(args.get(LIB_CELLS), LibCellObject.CLASS);
    shell.database().mark(libCells(cells), Database.DONT_USE, args.get(VALUE));
    return Value.SUCCESS;
  }

  private static Value setDontTouch(Shell shell, Args args) {
    Database database = shell.database();
    List<ShellObject> objects =
        database.currentName().isEmpty()
            ? shell.resolve(args.get(OBJECTS), DesignObject.CLASS, LibCellObject.CLASS)
            : shell.resolve(
                args.get(OBJECTS),
                CellObject.CLASS,
                NetObject.CLASS,
                DesignObject.CLASS,
                LibCellObject.CLASS);
    String value = args.get(VALUE).toString();
    var edits = new DesignEdits(database);
    for (ShellObject object : objects) {
      if (object instanceof CellObject cell) {
        edits.setAttribute(cell.require(database), Attributes.DONT_TOUCH, value);
      } else if (object instanceof NetObject net) {
        edits.setAttribute(net.require(database), Attributes.DONT_TOUCH, value);
      } else if (object instanceof DesignObject) {
        edits.setAttribute(database.design(object.fullName()), Attributes.DONT_TOUCH, value);
      }
    }
    edits.store();
    database.mark(libCells(objects), Attributes.DONT_TOUCH, args.get(VALUE));
    return Value.SUCCESS;
  }

  private static Value setFixMultiplePortNets(Shell shell, Args args) {
    List<Option<Boolean>> fixes = List.of(ALL, FEEDTHROUGHS, OUTPUTS, CONSTANTS, BUFFER_CONSTANTS);
    fixes.forEach(fix -> args.atMostOneOf(DEFAULT, fix));
    if (!args.has(DEFAULT) && fixes.stream().noneMatch(args::has)) {
      throw new UsageException(
          ShellMessages.MISSING_ARGUMENT, "Say what to fix, for example with '-all'.");
    }
    boolean all = args.get(ALL);
    Map<String, Boolean> settings =
        Map.of(
            Attributes.FIX_FEEDTHROUGHS, all || args.get(FEEDTHROUGHS),
            Attributes.FIX_OUTPUTS, all || args.get(OUTPUTS),
            Attributes.FIX_CONSTANTS, all || args.get(CONSTANTS) || args.get(BUFFER_CONSTANTS),
            Attributes.BUFFER_CONSTANTS, args.get(BUFFER_CONSTANTS));
    var edits = new DesignEdits(shell.database());
    for (Design design : DesignCommands.namedOrCurrent(shell, args.find(DESIGNS))) {
      settings.forEach((name, on) -> edits.setAttribute(design, name, on.toString()));
    }
    edits.store();
    return Value.SUCCESS;
  }

  private static List<LibCell> libCells(List<ShellObject> objects) {
    return objects.stream()
        .filter(LibCellObject.class::isInstance)
        .map(object -> ((LibCellObject) object).cell())
        .toList();
  }
}
