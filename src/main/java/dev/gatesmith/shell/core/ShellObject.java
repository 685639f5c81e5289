package dev.gatesmith.shell.core;

import dev.gatesmith.flow.Database;
import org.jspecify.annotations.Nullable;

/**
 * A member of a collection. Implementations are records that hold names and read the rest from the
 * database when asked, so that a collection stays valid while designs change.
 */
public interface ShellObject {
  /** Such as {@code port} or {@code clock}. */
  String objectClass();

  /** The name from the current design down, such as {@code u1/x_reg[3]/D}. */
  String fullName();

  /**
   * An attribute's value, or null where the object has none. {@code object_class} and {@code
   * full_name} are supplied for all, and {@code name} defaults to the full name.
   */
  @Nullable Value attribute(Database database, String name);

  /** Reads any attribute, the common ones included. */
  static @Nullable Value attributeOf(ShellObject object, Database database, String name) {
    if (name.equals("object_class")) {
      return Value.of(object.objectClass());
    }
    Value value = name.equals("full_name") ? null : object.attribute(database, name);
    boolean isName = name.equals("full_name") || name.equals("name");
    return value == null && isName ? Value.of(object.fullName()) : value;
  }
}
