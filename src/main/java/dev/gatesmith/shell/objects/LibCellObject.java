package dev.gatesmith.shell.objects;

import dev.gatesmith.flow.Database;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A library cell, named {@code library/cell}. A name without a library matches in all. */
public record LibCellObject(LibCell cell) implements ShellObject {
  public static final ObjectClass CLASS = new ObjectClass("lib_cell", LibCellObject::find);

  public static List<LibCellObject> find(Database database, NamePattern pattern) {
    int slash = pattern.text().lastIndexOf('/');
    NamePattern libraries = slash < 0 ? NamePattern.of("*") : pattern.part(0, slash);
    NamePattern cells = pattern.part(slash + 1, pattern.text().length());
    return LibObject.libraries(database, libraries).stream()
        .flatMap(library -> library.cells().values().stream())
        .filter(cell -> cells.matches(cell.name()))
        .map(LibCellObject::new)
        .toList();
  }

  @Override
  public String objectClass() {
    return CLASS.name();
  }

  @Override
  public String fullName() {
    return cell.libraryName() + "/" + cell.name();
  }

  @Override
  public @Nullable Value attribute(Database database, String name) {
    return switch (name) {
      case "name", "base_name" -> Value.of(cell.name());
      case "area" -> Value.of(cell.area());
      case "number_of_pins" -> Value.of(cell.pins().size());
      case "is_sequential" -> Value.of(cell.isSequential());
      case "is_combinational" -> Value.of(!cell.isSequential());
      case Database.DONT_USE -> Value.of(database.isDontUse(cell));
      case Attributes.DONT_TOUCH -> Value.of(database.isDontTouch(cell));
      default -> null;
    };
  }
}
