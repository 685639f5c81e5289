package dev.gatesmith.shell.objects;

import dev.gatesmith.flow.Database;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A loaded library. */
public record LibObject(String fullName) implements ShellObject {
  public static final ObjectClass CLASS =
      new ObjectClass(
          "lib",
          (database, pattern) -> libraries(database, pattern).stream().map(LibObject::of).toList());

  public static LibObject of(Library library) {
    return new LibObject(library.name());
  }

  /** The loaded libraries that a pattern names. A leading {@code file.db:} is passed over. */
  public static List<Library> libraries(Database database, NamePattern pattern) {
    NamePattern name = pattern.part(pattern.text().indexOf(':') + 1, pattern.text().length());
    return database.libraries().link().stream()
        .filter(library -> name.matches(library.name()))
        .toList();
  }

  @Override
  public String objectClass() {
    return CLASS.name();
  }

  @Override
  public @Nullable Value attribute(Database database, String name) {
    for (Library library : libraries(database, NamePattern.of(fullName))) {
      String value =
          name.equals("source_file_name") ? library.fileName() : library.attributes().get(name);
      if (value != null) {
        return Value.of(value);
      }
    }
    return null;
  }
}
