package dev.gatesmith.shell.objects;

import dev.gatesmith.flow.Database;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Subdesign;
import dev.gatesmith.shell.core.NamePattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One place in a linked hierarchy.
 *
 * @param prefix the path to it with a final slash; empty at the top
 * @param frozen whether it lies within something marked {@code dont_touch}
 */
public record Level(Hierarchy hierarchy, Design design, String prefix, boolean frozen) {
  /** Finds the objects of one level that a pattern names. */
  interface Search<T> {
    List<T> in(Level level, NamePattern pattern);
  }

  public static Level top(Hierarchy hierarchy) {
    return new Level(hierarchy, hierarchy.top(), "", false);
  }

  /** The level with this prefix under a design, or null if it has gone. */
  static @Nullable Level find(Database database, String designName, String prefix) {
    if (prefix.isEmpty()) {
      return database.designs().containsKey(designName) ? top(database.linked(designName)) : null;
    }
    CellObject.Location owner = owner(designName, prefix).locate(database);
    return owner == null ? null : owner.level().inside(owner.instance());
  }

  /** The cell whose inside has this prefix. */
  static CellObject owner(String designName, String prefix) {
    return new CellObject(designName, prefix.substring(0, prefix.length() - 1));
  }

  /** The level inside an instance, or null for a leaf. */
  public @Nullable Level inside(Instance instance) {
    return instance.type() instanceof Subdesign type
        ? new Level(
            hierarchy,
            hierarchy.design(type),
            prefix + instance.name() + "/",
            frozen || hierarchy.isDontTouch(instance))
        : null;
  }

  /** This level and all below it, parents first. */
  public List<Level> andBelow() {
    List<Level> levels = new ArrayList<>(List.of(this));
    for (Instance instance : design.instances()) {
      Level inner = inside(instance);
      if (inner != null) {
        levels.addAll(inner.andBelow());
      }
    }
    return levels;
  }

  public CellObject cell(Instance instance) {
    return new CellObject(hierarchy.top().name(), prefix + instance.name());
  }

  List<Instance> instances(NamePattern pattern) {
    if (pattern.hasWildcards()) {
      return design.instances().stream().filter(cell -> pattern.matches(cell.name())).toList();
    }
    Instance instance = DesignIndex.instance(design, pattern.text());
    return instance == null ? List.of() : List.of(instance);
  }

  /** Follows a path down. Each slash may part two levels, or belong to an ungrouped name. */
  <T> List<T> search(NamePattern path, Search<T> search) {
    List<T> found = new ArrayList<>(search.in(this, path));
    String text = path.text();
    for (int slash = text.indexOf('/'); slash >= 0; slash = text.indexOf('/', slash + 1)) {
      for (Instance instance : instances(path.part(0, slash))) {
        Level inner = inside(instance);
        if (inner != null) {
          found.addAll(inner.search(path.part(slash + 1, text.length()), search));
        }
      }
    }
    return found;
  }

  /** Starts a search at this level and at each one below. */
  <T> List<T> searchEverywhere(NamePattern path, Search<T> search) {
    List<T> found = new ArrayList<>();
    andBelow().forEach(level -> found.addAll(level.search(path, search)));
    return found;
  }
}
