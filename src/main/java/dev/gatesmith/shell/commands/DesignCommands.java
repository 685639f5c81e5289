package dev.gatesmith.shell.commands;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.Severity;
import dev.gatesmith.flow.Database;
import dev.gatesmith.flow.DatabaseMessages;
import dev.gatesmith.flow.HeldPoints;
import dev.gatesmith.flow.LostWireModels;
import dev.gatesmith.flow.annotation.AnnotatedNets;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.HierarchyMessages;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Subdesign;
import dev.gatesmith.netlist.Ungrouper;
import dev.gatesmith.netlist.Uniquifier;
import dev.gatesmith.netlist.Unresolved;
import dev.gatesmith.netlist.check.DesignCheck;
import dev.gatesmith.report.CheckReport;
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
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Commands that choose, link, check and restructure designs. */
final class DesignCommands {
  private static final Option<ObjectQuery> DESIGN =
      Option.objects("design", "The design to make current").optional();
  private static final Option<Boolean> SUMMARY =
      Option.flag("-summary", "Print the table and the errors, but not each warning")
          .alias("-no_warnings");
  private static final Option<Boolean> FORCE = Option.flag("-force", "").ignored();
  private static final Option<Boolean> ALL_CELLS =
      Option.flag("-all", "All hierarchical cells of the current design");
  private static final Option<Boolean> FLATTEN = Option.flag("-flatten", "The levels below too");
  private static final Option<Boolean> SIMPLE_NAMES = Option.flag("-simple_names", "").ignored();
  private static final Option<Integer> START_LEVEL =
      Option.integer(
          "-start_level", "With -all, flatten from this level down; the top's cells are level 1");
  private static final Option<ObjectQuery> CELLS =
      Option.objects("cells", "The cells to dissolve").optional();
  private static final Option<Boolean> ALL_DESIGNS =
      Option.flag("-all", "All designs").alias("-designs");
  private static final Option<Boolean> HIERARCHY =
      Option.flag("-hierarchy", "The designs under them too");
  private static final Option<ObjectQuery> DESIGNS =
      Option.objects("designs", "The current design if left out").optional();

  private DesignCommands() {}

  static Family family() {
    return Family.of(
        "Designs",
        Command.query(
            "current_design", "Set or return the current design", DesignCommands::current, DESIGN),
        Command.of("list_designs", "List the designs in memory", DesignCommands::list),
        Command.of(
            "link",
            "Resolve the current design's references; yields 0 if some stay black boxes",
            DesignCommands::link,
            FORCE),
        Command.of(
            "check_design",
            "Look for multiple drivers, loops and loose ends; yields 0 on an error",
            DesignCommands::check,
            SUMMARY),
        Command.of(
            "uniquify", "Give each use of a design its own copy", DesignCommands::uniquify, FORCE),
        Command.of(
            "ungroup",
            "Dissolve levels of hierarchy",
            DesignCommands::ungroup,
            ALL_CELLS,
            FLATTEN,
            START_LEVEL,
            SIMPLE_NAMES,
            CELLS),
        Command.of(
            "remove_design",
            "Remove designs from memory",
            DesignCommands::remove,
            ALL_DESIGNS,
            HIERARCHY,
            DESIGNS));
  }

  /** The designs that an optional argument names, or else the current one. */
  static List<Design> namedOrCurrent(Shell shell, Optional<ObjectQuery> query) {
    if (query.isEmpty()) {
      return List.of(shell.database().current());
    }
    return shell.resolve(query.get(), DesignObject.CLASS).stream()
        .map(object -> shell.database().design(object.fullName()))
        .toList();
  }

  private static Value current(Shell shell, Args args) {
    Database database = shell.database();
    if (args.has(DESIGN)) {
      List<ShellObject> found = shell.resolveOrNone(args.get(DESIGN), true, DesignObject.CLASS);
      if (found.size() > 1) {
        throw new UsageException(ShellMessages.BAD_VALUE, "Only one design can be current.");
      }
      database.setCurrent(found.isEmpty() ? args.get(DESIGN).text() : found.get(0).fullName());
      shell.println("Current design is '" + database.current().name() + "'.");
    }
    return Value.collection(List.of(new DesignObject(database.current().name())));
  }

  private static Value list(Shell shell, Args args) {
    String current = shell.database().currentName().orElse("");
    for (String name : new TreeSet<>(shell.database().designs().keySet())) {
      shell.println(name.equals(current) ? name + " (*)" : name);
    }
    return Value.SUCCESS;
  }

  private static Value link(Shell shell, Args args) {
    Database database = shell.database();
    String name = database.current().name();
    List<Library> libraries = database.libraries().link();
    shell.println("Linking design '" + name + "' with these libraries:");
    libraries.forEach(library -> shell.println("  " + library.name() + "  " + library.fileName()));
    long unresolved =
        database.relink().bottomUp().stream()
            .flatMap(design -> design.instances().stream())
            .filter(instance -> instance.type() instanceof Unresolved)
            .map(instance -> instance.type().referenceName())
            .distinct()
            .count();
    if (unresolved > 0) {
      shell.report(
          DatabaseMessages.UNRESOLVED_COUNT.of(
              "Unresolved references in design '" + name + "': " + unresolved + "."));
    }
    return unresolved == 0 ? Value.SUCCESS : Value.FAILURE;
  }

  private static Value check(Shell shell, Args args) {
    List<Diagnostic> findings = DesignCheck.run(shell.database().linked());
    shell.print(CheckReport.render(findings));
    Value result = Value.SUCCESS;
    for (Diagnostic finding : findings) {
      boolean isError = finding.id().severity() == Severity.ERROR;
      if (isError || !args.get(SUMMARY)) {
        shell.report(finding);
      }
      result = isError ? Value.FAILURE : result;
    }
    return result;
  }

  private static Value uniquify(Shell shell, Args args) {
    shell.database().store(Uniquifier.uniquify(shell.database().linked()));
    return Value.SUCCESS;
  }

  private static Value ungroup(Shell shell, Args args) {
    Database database = shell.database();
    Hierarchy before = database.linked();
    Value result = dissolveLevels(shell, args);
    LostWireModels.warn(before, database.linked(), database.constraints(), shell);
    return result;
  }

  private static Value dissolveLevels(Shell shell, Args args) {
    args.exactlyOneOf(ALL_CELLS, CELLS);
    Database database = shell.database();
    args.atMostOneOf(START_LEVEL, CELLS);
    Hierarchy named = AnnotatedNets.fixNames(database.linked(), database.constraints());
    Hierarchy marked = HeldPoints.mark(named, database.constraints());
    HeldPoints.warnOfKeptLevels(marked, shell);
    if (!marked.bottomUp().equals(database.linked().bottomUp())) {
      database.store(marked);
    }
    if (args.has(START_LEVEL)) {
      flattenFrom(args.get(START_LEVEL), database);
      return Value.SUCCESS;
    }
    if (args.get(ALL_CELLS)) {
      Hierarchy linked = database.linked();
      database.store(
          List.of(Ungrouper.ungroup(linked, linked.top(), cell -> true, args.get(FLATTEN))));
      return Value.SUCCESS;
    }
    Map<String, Set<String>> chosen = ungroupable(shell, args.get(CELLS));
    // Children first, so that a parent takes in what was dissolved below it.
    for (Design design : database.linked().bottomUp()) {
      Set<String> names = chosen.get(design.name());
      if (names != null) {
        Hierarchy linked = database.linked(design.name());
        Predicate<Instance> isChosen = cell -> names.contains(cell.name());
        database.store(
            List.of(Ungrouper.ungroup(linked, linked.top(), isChosen, args.get(FLATTEN))));
      }
    }
    return chosen.isEmpty() ? Value.FAILURE : Value.SUCCESS;
  }

  private static void flattenFrom(int startLevel, Database database) {
    if (startLevel < 1) {
      throw new UsageException(ShellMessages.BAD_VALUE, "'-start_level' must be at least 1.");
    }
    Hierarchy whole = database.linked();
    Set<String> names = Set.of(whole.top().name());
    for (int level = 1; level < startLevel && !names.isEmpty(); level++) {
      Set<String> below = new LinkedHashSet<>();
      for (String name : names) {
        database.linked(name).top().instances().stream()
            .filter(cell -> Ungrouper.canUngroup(whole, cell))
            .forEach(cell -> below.add(cell.type().referenceName()));
      }
      names = below;
    }
    for (String name : names) {
      Hierarchy linked = database.linked(name);
      database.store(List.of(Ungrouper.ungroup(linked, linked.top(), cell -> true, true)));
    }
  }

  /** The names of the cells that may be dissolved, by the design that holds them. */
  private static Map<String, Set<String>> ungroupable(Shell shell, ObjectQuery cells) {
    Map<String, Set<String>> chosen = new HashMap<>();
    for (ShellObject object : shell.resolve(cells, CellObject.CLASS)) {
      CellObject.Location at = ((CellObject) object).require(shell.database());
      if (Ungrouper.canUngroup(at.level().hierarchy(), at.instance()) && !at.level().frozen()) {
        chosen
            .computeIfAbsent(at.level().design().name(), unused -> new HashSet<>())
            .add(at.instance().name());
      } else {
        String reason =
            at.instance().type() instanceof Subdesign ? "dont_touch or empty" : "not hierarchical";
        shell.report(
            HierarchyMessages.NOT_UNGROUPED.of(
                "Cell '" + object.fullName() + "' is " + reason + ", and is not ungrouped."));
      }
    }
    return chosen;
  }

  private static Value remove(Shell shell, Args args) {
    args.atMostOneOf(ALL_DESIGNS, DESIGNS);
    Database database = shell.database();
    Collection<Design> named =
        args.get(ALL_DESIGNS)
            ? database.designs().values()
            : namedOrCurrent(shell, args.find(DESIGNS));
    Set<String> names = new LinkedHashSet<>();
    for (Design design : named) {
      names.add(design.name());
      if (args.get(HIERARCHY)) {
        database.linked(design.name()).bottomUp().forEach(below -> names.add(below.name()));
      }
    }
    names.forEach(name -> shell.println("Removing design '" + name + "'."));
    database.remove(names);
    return Value.SUCCESS;
  }
}
