package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.MinLibrary;
import dev.gatesmith.flow.Libraries;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.objects.LibObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds a named group, such as a wire-load model, in the libraries and their min versions. */
final class LibrarySearch {
  private LibrarySearch() {}

  static List<Library> all(Shell shell) {
    Libraries libraries = shell.database().libraries();
    return Stream.concat(
            libraries.link().stream(), libraries.minVersions().stream().map(MinLibrary::library))
        .toList();
  }

  /** The first library that has the group, among those that the query names, if there is one. */
  static Library holding(
      Shell shell,
      Optional<ObjectQuery> query,
      Function<Library, Map<String, ?>> groups,
      String kind,
      String name) {
    var named =
        new ObjectClass(
            LibObject.CLASS.name(),
            (database, pattern) ->
                all(shell).stream()
                    .filter(library -> matches(library, pattern))
                    .map(LibObject::of)
                    .toList());
    List<ShellObject> allowed = query.map(given -> shell.resolve(given, named)).orElse(List.of());
    return all(shell).stream()
        .filter(library -> allowed.isEmpty() || allowed.contains(LibObject.of(library)))
        .filter(library -> groups.apply(library).containsKey(name))
        .findFirst()
        .orElseThrow(
            () -> Sdc.invalid("Cannot find the " + kind + " '" + name + "' in the libraries."));
  }

  /** A leading {@code file.db:} is passed over. */
  private static boolean matches(Library library, NamePattern pattern) {
    return pattern
        .part(pattern.text().indexOf(':') + 1, pattern.text().length())
        .matches(library.name());
  }
}
