package dev.gatesmith.shell.commands;

import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.UsageException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The options {@code -regexp} and {@code -nocase} of the {@code get_*} commands. */
final class LooseSearch {
  static final Option<Boolean> REGEXP =
      Option.flag("-regexp", "Patterns are regular expressions that match a whole name");
  static final Option<Boolean> NO_CASE = Option.flag("-nocase", "Patterns ignore letter case");

  private LooseSearch() {}

  static boolean isWanted(Args args) {
    return args.get(REGEXP) || args.get(NO_CASE);
  }

  /** A regular expression keeps its inner braces. Scripts double its backslashes, as for a list. */
  static List<String> patterns(ObjectQuery query, Args args) {
    if (!args.get(REGEXP)) {
      return query.words();
    }
    return Arrays.stream(query.text().split("\\s+"))
        .map(word -> word.replaceFirst("^\\{(.*)}$", "$1").replace("\\\\", "\\"))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** The objects that one pattern matches. At any level, the name within that level will do. */
  static List<ShellObject> find(
      Shell shell, Args args, String pattern, ObjectClass searched, boolean atAnyLevel) {
    Predicate<String> matcher = args.get(REGEXP) ? regexp(pattern, args) : glob(pattern);
    Set<ShellObject> found = new LinkedHashSet<>();
    String everything = "*";
    for (long slashes = pattern.chars().filter(c -> c == '/').count(); slashes >= 0; slashes--) {
      found.addAll(shell.resolveOrNone(new ObjectQuery("patterns", everything), true, searched));
      everything += "/*";
    }
    return found.stream().filter(each -> matches(each.fullName(), matcher, atAnyLevel)).toList();
  }

  private static boolean matches(String fullName, Predicate<String> matcher, boolean atAnyLevel) {
    int start = 0;
    do {
      if (matcher.test(fullName.substring(start))) {
        return true;
      }
      start = fullName.indexOf('/', start) + 1;
    } while (atAnyLevel && start > 0);
    return false;
  }

  /** A bus's name stands for its bits. */
  private static Predicate<String> glob(String written) {
    NamePattern pattern = NamePattern.of(written.toLowerCase(Locale.ROOT));
    return name -> {
      String lower = name.toLowerCase(Locale.ROOT);
      return pattern.matches(lower) || pattern.matches(lower.replaceFirst("\\[\\d+]$", ""));
    };
  }

  private static Predicate<String> regexp(String written, Args args) {
    try {
      return Pattern.compile(written, args.get(NO_CASE) ? Pattern.CASE_INSENSITIVE : 0)
          .asMatchPredicate();
    } catch (PatternSyntaxException e) {
      throw new UsageException(
          ShellMessages.BAD_VALUE,
          "'" + written + "' is not a regular expression: " + e.getDescription() + ".");
    }
  }
}
