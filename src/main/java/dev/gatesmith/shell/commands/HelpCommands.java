package dev.gatesmith.shell.commands;

import dev.gatesmith.report.Columns;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.Value;
import java.util.List;

/** Commands about commands and messages. */
final class HelpCommands {
  private static final Option<Boolean> VERBOSE = Option.flag("-verbose", "Show the options too");
  private static final Option<String> PATTERN =
      Option.text("pattern", "A command's name, or a pattern; all commands if left out")
          .orElse("*");
  private static final Option<List<String>> IDS =
      Option.list("ids", "Message ids, such as LINT-28").repeatable();

  private HelpCommands() {}

  static Family family() {
    return Family.of(
        "Help and messages",
        Command.of("help", "List or describe commands", HelpCommands::help, VERBOSE, PATTERN)
            .alias("man"),
        Command.of(
            "suppress_message",
            "Hide warnings and notices; errors are always shown",
            HelpCommands::suppress,
            IDS),
        Command.of(
            "unsuppress_message", "Show hidden messages again", HelpCommands::unsuppress, IDS));
  }

  private static Value help(Shell shell, Args args) {
    Command named = shell.commands().get(args.get(PATTERN));
    if (named != null) {
      shell.print(named.usage());
      return Value.NONE;
    }
    NamePattern pattern = NamePattern.of(args.get(PATTERN));
    var columns = new Columns(false, -2, -30, -1);
    var text = new StringBuilder();
    for (Family family : shell.families()) {
      List<Command> commands =
          family.commands().stream().filter(command -> pattern.matches(command.name())).toList();
      text.append(commands.isEmpty() ? "" : family.title() + ":\n");
      for (Command command : commands) {
        text.append(
            args.get(VERBOSE)
                ? command.usage()
                : columns.row("", command.name(), command.summary()));
      }
    }
    if (text.isEmpty()) {
      throw ShellMessages.UNKNOWN_COMMAND
          .of("No command matches '" + pattern.text() + "'.")
          .exception();
    }
    shell.print(text.toString());
    return Value.NONE;
  }

  private static Value suppress(Shell shell, Args args) {
    args.all(IDS).forEach(shell.suppressedMessages()::addAll);
    return Value.SUCCESS;
  }

  private static Value unsuppress(Shell shell, Args args) {
    args.all(IDS).forEach(ids -> ids.forEach(shell.suppressedMessages()::remove));
    return Value.SUCCESS;
  }
}
