package dev.gatesmith.shell.commands;

import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.Filter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A {@code get_*} command for objects that have no hierarchy and no connections. */
final class SimpleGetter {
  private static final Option<Boolean> QUIET = Option.flag("-quiet", "Do not warn of no match");
  private static final Option<String> FILTER =
      Option.text("-filter", "Keep the objects for which this expression holds");
  private static final Option<ObjectQuery> PATTERNS =
      Option.objects("patterns", "Names, patterns or collections; all if left out")
          .orElse(new ObjectQuery("patterns", "*"));

  private SimpleGetter() {}

  static Command command(String name, String plural, ObjectClass searched) {
    return Command.query(
        name,
        "Return a collection of " + plural,
        (shell, args) -> get(shell, args, searched),
        QUIET,
        LooseSearch.REGEXP,
        LooseSearch.NO_CASE,
        FILTER,
        PATTERNS);
  }

  private static Value get(Shell shell, Args args, ObjectClass searched) {
    Set<ShellObject> objects = new LinkedHashSet<>();
    if (LooseSearch.isWanted(args) && args.has(PATTERNS)) {
      for (String pattern : LooseSearch.patterns(args.get(PATTERNS), args)) {
        List<ShellObject> found = LooseSearch.find(shell, args, pattern, searched, false);
        if (found.isEmpty() && !args.get(QUIET)) {
          String text = "Can't find " + searched.name() + " '" + pattern + "'.";
          shell.report(ShellMessages.NO_MATCH.at(shell.place(), text));
        }
        objects.addAll(found);
      }
    } else {
      boolean quiet = args.get(QUIET) || !args.has(PATTERNS);
      objects.addAll(shell.resolveOrNone(args.get(PATTERNS), quiet, searched));
    }
    return Value.collection(
        args.has(FILTER) ? Filter.apply(args.get(FILTER), objects, shell.database()) : objects);
  }
}
