package dev.gatesmith.shell.objects;

import dev.gatesmith.flow.Database;
import dev.gatesmith.netlist.AreaCounter;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Primitive;
import dev.gatesmith.netlist.Subdesign;
import dev.gatesmith.netlist.Unresolved;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An instance, by its path from a top design. The path holds through ungrouping and uniquifying.
 */
public record CellObject(String designName, String fullName) implements ShellObject {
  public static final ObjectClass CLASS =
      new ObjectClass("cell", (database, pattern) -> top(database).search(pattern, CellObject::in));

  /** The same class, with names matched at every level. */
  public static final ObjectClass HIERARCHICAL =
      new ObjectClass(
          "cell", (database, pattern) -> top(database).searchEverywhere(pattern, CellObject::in));

  /** An instance, and the level that holds it. */
  public record Location(Level level, Instance instance) {}

  /** Where the cell is now, or null if it has gone. */
  public @Nullable Location locate(Database database) {
    if (!database.designs().containsKey(designName)) {
      return null;
    }
    List<Location> found =
        Level.top(database.linked(designName))
            .search(new NamePattern(fullName, false), CellObject::locations);
    return found.isEmpty() ? null : found.get(0);
  }

  /** As {@link #locate}, but fails the command if the cell has gone. */
  public Location require(Database database) {
    Location location = locate(database);
    if (location == null) {
      throw ShellMessages.OBJECT_GONE.of("Cell '" + fullName() + "' no longer exists.").exception();
    }
    return location;
  }

  @Override
  public String objectClass() {
    return CLASS.name();
  }

  @Override
  public @Nullable Value attribute(Database database, String name) {
    Location location = locate(database);
    if (location == null) {
      return null;
    }
    Instance instance = location.instance();
    CellType type = instance.type();
    return switch (name) {
      case "name" -> Value.of(instance.name());
      case "ref_name" -> Value.of(type.referenceName());
      case "area" -> Value.of(new AreaCounter(location.level().hierarchy()).of(type).area());
      case "is_hierarchical" -> Value.of(type instanceof Subdesign);
      case "is_sequential" -> Value.of(AreaCounter.isSequential(type));
      case "is_combinational" -> Value.of(AreaCounter.isCombinational(type));
      case "is_mapped" -> Value.of(type instanceof LibraryCell);
      case "is_unmapped" -> Value.of(type instanceof Operator || type instanceof Primitive);
      case "is_black_box" -> Value.of(type instanceof Unresolved);
      default -> stored(instance.attributes(), name);
    };
  }

  static Level top(Database database) {
    return Level.top(database.linked());
  }

  /** An attribute that the source or the user has set. {@code dont_touch} defaults to false. */
  static @Nullable Value stored(Attributes attributes, String name) {
    if (name.equals(Attributes.DONT_TOUCH)) {
      return Value.of(attributes.isTrue(name));
    }
    String value = attributes.get(name);
    return value == null ? null : Value.of(value);
  }

  private static List<CellObject> in(Level level, NamePattern pattern) {
    return level.instances(pattern).stream().map(level::cell).toList();
  }

  private static List<Location> locations(Level level, NamePattern name) {
    Instance instance = DesignIndex.instance(level.design(), name.text());
    return instance == null ? List.of() : List.of(new Location(level, instance));
  }
}
