package dev.gatesmith.flow;

import dev.gatesmith.hdl.DesignUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The analysed units, by design library. Immutable. Library names ignore letter case. */
public final class DesignLibraries {
  /** The library that is used unless another is named. */
  public static final String WORK = "work";

  static final DesignLibraries EMPTY = new DesignLibraries(Map.of(WORK, Map.of()));

  private final Map<String, Map<String, DesignUnit>> libraries;

  private DesignLibraries(Map<String, Map<String, DesignUnit>> libraries) {
    this.libraries = libraries;
  }

  /** With more units in a library, which is made if it is new. */
  public DesignLibraries with(String library, List<DesignUnit> units) {
    Map<String, DesignUnit> contents =
        new HashMap<>(libraries.getOrDefault(key(library), Map.of()));
    units.forEach(unit -> contents.put(unit.name(), unit));
    Map<String, Map<String, DesignUnit>> changed = new LinkedHashMap<>(libraries);
    changed.put(key(library), contents);
    return new DesignLibraries(changed);
  }

  /** Without the units of these names, as when netlists take their place. */
  DesignLibraries without(Set<String> unitNames) {
    Map<String, Map<String, DesignUnit>> changed = new LinkedHashMap<>(libraries);
    changed.replaceAll((name, units) -> new HashMap<>(units));
    changed.values().forEach(units -> units.keySet().removeAll(unitNames));
    return new DesignLibraries(changed);
  }

  /** Fails the command if the library does not hold the unit. */
  DesignUnit require(String library, String name) {
    DesignUnit unit = libraries.getOrDefault(key(library), Map.of()).get(name);
    if (unit == null) {
      throw DatabaseMessages.UNKNOWN_UNIT
          .of("Cannot find module '" + name + "' in library '" + library + "'; analyze it first.")
          .exception();
    }
    return unit;
  }

  /** Looks in one library, and then in the others in the order they were made. */
  @Nullable DesignUnit find(String library, String name) {
    DesignUnit unit = libraries.getOrDefault(key(library), Map.of()).get(name);
    for (Map<String, DesignUnit> units : libraries.values()) {
      unit = unit == null ? units.get(name) : unit;
    }
    return unit;
  }

  private static String key(String library) {
    return library.equalsIgnoreCase("default") ? WORK : library.toLowerCase(Locale.ROOT);
  }
}
