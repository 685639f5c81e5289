package dev.gatesmith.shell;

import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Prefixes;
import dev.gatesmith.shell.core.Shell;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What the word before the cursor may become: a command, an option, a variable or a file. */
final class Completions {
  private static final String BEFORE_WORD = " \t\n[{\";";
  private static final String BEFORE_COMMAND = "\n[;";
  private static final Set<String> TAKE_VARIABLE =
      Set.of("set", "unset", "lappend", "set_app_var", "get_app_var");

  private final Shell shell;

  Completions(Shell shell) {
    this.shell = shell;
  }

  static boolean endsWord(char c) {
    return BEFORE_WORD.indexOf(c) >= 0;
  }

  /** The whole words, sorted, that could stand for the last word of a line. */
  List<String> of(String line) {
    int start = line.length();
    while (start > 0 && !endsWord(line.charAt(start - 1))) {
      start--;
    }
    String word = line.substring(start);
    return candidates(earlierWords(line.substring(0, start)), word)
        .filter(candidate -> candidate.startsWith(word))
        .sorted()
        .distinct()
        .toList();
  }

  private Stream<String> candidates(List<String> earlier, String word) {
    if (word.startsWith("$")) {
      return variables().map(name -> "$" + name);
    }
    if (earlier.isEmpty() || earlier.equals(List.of("help"))) {
      return tcl.lang.Namespace.getGlobalNamespace(shell.interp()).cmdTable.keySet().stream();
    }
    if (earlier.size() == 1 && TAKE_VARIABLE.contains(earlier.get(0))) {
      return variables();
    }
    List<String> names = Prefixes.candidates(earlier.get(0), shell.commands().keySet());
    Command command = names.size() == 1 ? shell.commands().get(names.get(0)) : null;
    List<Option<?>> options = command == null ? List.of() : command.options();
    if (word.startsWith("-")) {
      return options.stream().map(Option::name);
    }
    String previous = earlier.get(earlier.size() - 1);
    List<Option<?>> fitting =
        options.stream()
            .filter(option -> !option.isPositional() && option.name().startsWith(previous))
            .toList();
    boolean takesChoice = fitting.size() == 1 && !fitting.get(0).choices().isEmpty();
    return takesChoice ? fitting.get(0).choices().stream() : files(word);
  }

  /** The words so far of the innermost command that is still open. */
  private static List<String> earlierWords(String text) {
    String open = text.replace("\\\n", " ");
    for (String outer = ""; !outer.equals(open); ) {
      outer = open;
      open = open.replaceAll("\\[[^\\[\\]]*]", "_");
    }
    int start = open.length();
    while (start > 0 && BEFORE_COMMAND.indexOf(open.charAt(start - 1)) < 0) {
      start--;
    }
    String command = open.substring(start).strip();
    return command.isEmpty() ? List.of() : List.of(command.split("\\s+"));
  }

  private Stream<String> variables() {
    return tcl.lang.Namespace.getGlobalNamespace(shell.interp()).varTable.keySet().stream();
  }

  private Stream<String> files(String word) {
    String folder = word.substring(0, word.lastIndexOf('/') + 1);
    File[] files = shell.path(folder).toAbsolutePath().toFile().listFiles();
    return files == null
        ? Stream.of()
        : Arrays.stream(files)
            .map(file -> folder + file.getName() + (file.isDirectory() ? "/" : ""));
  }
}
