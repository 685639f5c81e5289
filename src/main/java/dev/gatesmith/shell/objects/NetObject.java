package dev.gatesmith.shell.objects;

import dev.gatesmith.flow.Database;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A net of one level of hierarchy.
 *
 * @param prefix the path to that level with a final slash; empty at the top
 */
public record NetObject(String designName, String prefix, NetName name) implements ShellObject {
  public static final ObjectClass CLASS =
      new ObjectClass(
          "net", (database, pattern) -> CellObject.top(database).search(pattern, NetObject::in));

  /** The same class, with names matched at every level. */
  public static final ObjectClass HIERARCHICAL =
      new ObjectClass(
          "net",
          (database, pattern) -> CellObject.top(database).searchEverywhere(pattern, NetObject::in));

  /** A net's number, and the level that holds it. */
  public record Location(Level level, int net) {}

  /** Nothing for a constant or an open pin. */
  static List<NetObject> of(Level level, int net) {
    NetNames names = DesignIndex.netNames(level.design());
    return names.isUsed(net) ? List.of(named(level, names.name(net))) : List.of();
  }

  /** Where the net is now, or null if it has gone. */
  public @Nullable Location locate(Database database) {
    Level level = Level.find(database, designName, prefix);
    Integer net = level == null ? null : DesignIndex.nets(level.design()).get(name);
    return level == null || net == null ? null : new Location(level, net);
  }

  /** As {@link #locate}, but fails the command if the net has gone. */
  public Location require(Database database) {
    Location location = locate(database);
    if (location == null) {
      throw ShellMessages.OBJECT_GONE.of("Net '" + fullName() + "' no longer exists.").exception();
    }
    return location;
  }

  @Override
  public String objectClass() {
    return CLASS.name();
  }

  @Override
  public String fullName() {
    return prefix + name;
  }

  @Override
  public @Nullable Value attribute(Database database, String attribute) {
    if (attribute.equals("name")) {
      return Value.of(name.toString());
    }
    Location location = locate(database);
    return location == null
        ? null
        : CellObject.stored(location.level().design().netAttributes(location.net()), attribute);
  }

  private static NetObject named(Level level, NetName name) {
    return new NetObject(level.hierarchy().top().name(), level.prefix(), name);
  }

  private static List<NetObject> in(Level level, NamePattern pattern) {
    List<NetName> found =
        DesignIndex.nets(level.design()).keySet().stream()
            .filter(name -> pattern.matches(name.base()) || pattern.matches(name.toString()))
            .toList();
    List<NetName> preferred =
        found.stream().filter(name -> name.isBusBit() != pattern.escaped()).toList();
    boolean choose = pattern.text().endsWith("]") && !preferred.isEmpty();
    return (choose ? preferred : found).stream().map(name -> named(level, name)).toList();
  }
}
