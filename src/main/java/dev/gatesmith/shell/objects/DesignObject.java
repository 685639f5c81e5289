package dev.gatesmith.shell.objects;

import dev.gatesmith.flow.Database;
import dev.gatesmith.netlist.AreaCount;
import dev.gatesmith.netlist.AreaCounter;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A design in the database. */
public record DesignObject(String fullName) implements ShellObject {
  public static final ObjectClass CLASS = new ObjectClass("design", DesignObject::find);

  /** Only the designs under the current one. */
  public static final ObjectClass HIERARCHICAL = new ObjectClass("design", DesignObject::findBelow);

  @Override
  public String objectClass() {
    return CLASS.name();
  }

  @Override
  public @Nullable Value attribute(Database database, String name) {
    Design design = database.designs().get(fullName);
    if (design == null) {
      return null;
    }
    return switch (name) {
      case "area" -> Value.of(count(database).area());
      case "is_unmapped" -> Value.of(count(database).unmappedCells() > 0);
      case "is_mapped" -> Value.of(count(database).unmappedCells() == 0);
      case "is_hierarchical" -> Value.of(count(database).hierarchicalCells() > 0);
      default -> CellObject.stored(design.attributes(), name);
    };
  }

  private AreaCount count(Database database) {
    Hierarchy hierarchy = database.linked(fullName);
    return new AreaCounter(hierarchy).total(hierarchy.top());
  }

  private static List<DesignObject> findBelow(Database database, NamePattern pattern) {
    Hierarchy linked = database.linked();
    return linked.bottomUp().stream()
        .filter(design -> design != linked.top() && pattern.matches(design.name()))
        .map(design -> new DesignObject(design.name()))
        .toList();
  }

  private static List<DesignObject> find(Database database, NamePattern pattern) {
    return database.designs().keySet().stream()
        .filter(pattern::matches)
        .map(DesignObject::new)
        .toList();
  }
}
