package dev.gatesmith.shell.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Matches the words of a call to a command's declaration. */
final class ArgumentParser {
  private final Command command;
  private final Shell shell;
  private final Map<String, Option<?>> named = new LinkedHashMap<>();
  private final Deque<Option<?>> positionals = new ArrayDeque<>();
  private final Map<Option<?>, List<String>> given = new LinkedHashMap<>();

  private final List<Option<?>> order = new ArrayList<>();

  private ArgumentParser(Command command, Shell shell) {
    this.command = command;
    this.shell = shell;
    for (Option<?> option : command.options()) {
      if (option.isPositional()) {
        positionals.add(option);
        continue;
      }
      named.put(option.name(), option);
      if (option.otherName() != null) {
        named.put(option.otherName(), option);
      }
    }
  }

  /** Returns nothing if the call asks for help. */
  static Optional<Args> parse(Command command, List<String> words, Shell shell) {
    return new ArgumentParser(command, shell).parse(words);
  }

  private Optional<Args> parse(List<String> words) {
    List<String> plain = new ArrayList<>();
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      if (!isOptionName(word)) {
        plain.add(word);
      } else if (asksForHelp(word)) {
        return Optional.empty();
      } else {
        addOption(lookUp(word), rest);
      }
    }
    addPositionals(plain);
    for (Option<?> option : command.options()) {
      if (option.isRequired() && !given.containsKey(option)) {
        throw new UsageException(
            ShellMessages.MISSING_ARGUMENT,
            "'" + command.name() + "' needs the argument '" + option.name() + "'.");
      }
    }
    for (Option<?> option : given.keySet()) {
      if (option.isIgnored()) {
        shell.noteNoEffect("Option '" + option.name() + "' of '" + command.name() + "'");
      }
    }
    return Optional.of(new Args(given, List.copyOf(order)));
  }

  private boolean isOptionName(String word) {
    if (command.takesFreeText()) {
      return named.containsKey(word) || word.equals("-help");
    }
    return word.length() > 1 && word.charAt(0) == '-' && Character.isLetter(word.charAt(1));
  }

  private boolean asksForHelp(String word) {
    return "-help".startsWith(word) && Prefixes.candidates(word, named.keySet()).isEmpty();
  }

  private Option<?> lookUp(String word) {
    List<String> names = Prefixes.candidates(word, named.keySet());
    if (names.isEmpty()) {
      throw new UsageException(
          ShellMessages.UNKNOWN_OPTION,
          "Unknown option '" + word + "' of '" + command.name() + "'.");
    }
    Option<?> option = Objects.requireNonNull(named.get(names.get(0)));
    for (String name : names) {
      if (named.get(name) != option) {
        throw new UsageException(
            ShellMessages.AMBIGUOUS_OPTION,
            "Option '" + word + "' is ambiguous: it fits " + String.join(", ", names) + ".");
      }
    }
    return option;
  }

  private void addOption(Option<?> option, Iterator<String> rest) {
    if (!option.isFlag() && !rest.hasNext()) {
      throw new UsageException(
          ShellMessages.MISSING_VALUE, "Option '" + option.name() + "' needs a value.");
    }
    if (given.containsKey(option) && !option.isRepeatable()) {
      shell.report(
          ShellMessages.REPEATED_OPTION.at(
              shell.place(), "Option '" + option.name() + "' is repeated; the last one counts."));
    }
    order.add(option);
    add(option, option.isFlag() ? "" : rest.next());
  }

  /** An optional positional takes a word only if enough remain for the required ones. */
  private void addPositionals(List<String> words) {
    int spare = words.size();
    for (Option<?> option : positionals) {
      spare -= option.isRequired() ? 1 : 0;
    }
    int next = 0;
    for (Option<?> option : positionals) {
      if (option.isRequired() && next < words.size()) {
        add(option, words.get(next++));
      }
      while (spare > 0 && (option.isRepeatable() || !given.containsKey(option))) {
        add(option, words.get(next++));
        spare--;
      }
    }
    if (next < words.size()) {
      throw new UsageException(
          ShellMessages.EXTRA_ARGUMENT,
          "Extra argument '" + words.get(next) + "' to '" + command.name() + "'.");
    }
  }

  private void add(Option<?> option, String word) {
    option.parse(word); // A bad value must stop the command before it starts.
    given.computeIfAbsent(option, unused -> new ArrayList<>()).add(word);
  }
}
