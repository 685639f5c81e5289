package dev.gatesmith.shell.core;

import java.util.List;

/** Commands on one subject: a heading in {@code help} and in the manual. */
public record Family(String title, List<Command> commands) {
  public static Family of(String title, Command... commands) {
    return new Family(title, List.of(commands));
  }
}
