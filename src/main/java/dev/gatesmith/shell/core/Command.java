package dev.gatesmith.shell.core;

import java.util.List;
import tcl.lang.TclException;

/**
 * The one declaration of a command, which feeds parsing, help, completion and the manual.
 *
 * <pre>{@code
 * Command.of("link", "Resolve the current design's references", DesignCommands::link, FORCE)
 * }</pre>
 *
 * @param failure the result when the action fails
 * @param takesFreeText whether a word that starts with a dash may be a plain argument
 */
public record Command(
    String name,
    String summary,
    Action action,
    List<Option<?>> options,
    List<String> aliases,
    Value failure,
    boolean takesFreeText) {

  /**
   * What a command does. To fail, it throws a {@link DiagnosticException}: the shell then shows the
   * errors and puts the database back as it was.
   */
  @FunctionalInterface
  public interface Action {
    Value run(Shell shell, Args args) throws TclException;
  }

  /** A command that yields 0 when it fails. Positional arguments are taken in the order given. */
  public static Command of(String name, String summary, Action action, Option<?>... options) {
    return new Command(name, summary, action, List.of(options), List.of(), Value.FAILURE, false);
  }

  /** A command that yields the empty string, which is the empty collection, when it fails. */
  public static Command query(String name, String summary, Action action, Option<?>... options) {
    return new Command(name, summary, action, List.of(options), List.of(), Value.NONE, false);
  }

  /** The same command, also known by other names. */
  public Command alias(String... names) {
    return new Command(name, summary, action, options, List.of(names), failure, takesFreeText);
  }

  /** The same command, taking as options only words that spell one in full. */
  public Command withFreeText() {
    return new Command(name, summary, action, options, aliases, failure, true);
  }

  /** Such as {@code source [-echo] <file>}. */
  public String synopsis() {
    var text = new StringBuilder(name);
    for (Option<?> option : options) {
      text.append(' ').append(option.isRequired() ? option.syntax() : "[" + option.syntax() + "]");
    }
    return text.toString();
  }

  /** The text that {@code -help} prints. */
  public String usage() {
    var text = new StringBuilder("Usage: " + synopsis() + "\n  " + summary + "\n");
    int width = options.stream().mapToInt(option -> option.syntax().length()).max().orElse(0);
    for (Option<?> option : options) {
      text.append("    ").append(option.syntax());
      text.append(" ".repeat(width + 2 - option.syntax().length()));
      text.append(option.description()).append('\n');
    }
    return text.toString();
  }
}
