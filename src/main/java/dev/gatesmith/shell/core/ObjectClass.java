package dev.gatesmith.shell.core;

import dev.gatesmith.flow.Database;
import java.util.List;

/**
 * A class of objects that commands can name.
 *
 * @param name equals the {@link ShellObject#objectClass} of its members
 */
public record ObjectClass(String name, Finder finder) {
  /** Finds a class's members by name. */
  @FunctionalInterface
  public interface Finder {
    List<? extends ShellObject> find(Database database, NamePattern pattern);
  }
}
