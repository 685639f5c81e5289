package dev.gatesmith.shell.objects;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.CriticalRange;
import dev.gatesmith.constraints.PathGroup;
import dev.gatesmith.flow.Database;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A path group of the current design. */
public record PathGroupObject(String fullName) implements ShellObject {
  public static final ObjectClass CLASS =
      new ObjectClass(
          "path_group",
          (database, pattern) ->
              names(database.constraints()).stream()
                  .filter(pattern::matches)
                  .map(PathGroupObject::new)
                  .toList());

  /** The default group, one for each clock, and those of {@code group_path}. */
  public static List<String> names(Constraints constraints) {
    Set<String> names = new LinkedHashSet<>(List.of(PathGroup.DEFAULT));
    constraints.clocks().forEach(clock -> names.add(clock.name()));
    constraints.all(PathGroup.class).forEach(group -> names.add(group.name()));
    return List.copyOf(names);
  }

  @Override
  public String objectClass() {
    return CLASS.name();
  }

  @Override
  public @Nullable Value attribute(Database database, String name) {
    double weight = 1;
    double range = 0;
    for (CriticalRange ofDesign : database.constraints().all(CriticalRange.class)) {
      range = ofDesign.range();
    }
    for (PathGroup group : database.constraints().all(PathGroup.class)) {
      if (group.name().equals(fullName)) {
        weight = group.weight() == null ? weight : group.weight();
        range = group.criticalRange() == null ? range : group.criticalRange();
      }
    }
    return switch (name) {
      case "weight" -> Value.of(weight);
      case "critical_range" -> Value.of(range / database.units().time());
      default -> null;
    };
  }
}
