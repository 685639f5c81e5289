package dev.gatesmith.flow;

import dev.gatesmith.constraints.MinLibrary;
import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.liberty.BuiltInTechnology;
import dev.gatesmith.liberty.Library;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The cell libraries that the user's settings name, read when they are first needed. */
public final class Libraries {
  /** The files of a {@code set_min_library}, as the user named them. */
  public record MinFiles(String max, String min) {}

  private record Loaded(
      LibrarySettings settings,
      List<Library> target,
      List<Library> link,
      List<Library> mainFirst) {}

  private final Supplier<LibrarySettings> settings;
  private final Diagnostics diagnostics;
  private final LibraryCache cache = new LibraryCache();
  private final Map<String, Library> readByHand = new LinkedHashMap<>();
  private final Set<Diagnostic> shown = new HashSet<>();
  private final Map<String, MinFiles> minFiles = new LinkedHashMap<>();
  private @Nullable Loaded loaded;
  private List<MinLibrary> minVersions = List.of();

  Libraries(Supplier<LibrarySettings> settings, Diagnostics diagnostics) {
    this.settings = settings;
    this.diagnostics = diagnostics;
  }

  /** The libraries to map to; never empty. */
  public List<Library> target() {
    return load().target();
  }

  /** The libraries that references resolve in: the link libraries, then all others. */
  public List<Library> link() {
    return load().link();
  }

  /** All libraries, led by the one that gives the units and the default wire model. */
  public List<Library> mainFirst() {
    return load().mainFirst();
  }

  /** Starts reading, in the background, those of the named files that can be found now. */
  public void readAhead() {
    LibrarySettings now = settings.get();
    for (List<String> names : List.of(now.target(), now.link())) {
      for (String name : names) {
        if (LibrarySettings.namesLibertyFile(name)) {
          now.find(name).ifPresent(cache::start);
        }
      }
    }
  }

  /** Reads libraries that no variable names. They replace earlier ones of the same names. */
  public List<Library> read(List<String> fileNames) {
    List<Library> libraries = new ArrayList<>();
    for (String name : fileNames) {
      settings.get().find(name).ifPresent(cache::start);
    }
    for (String name : fileNames) {
      libraries.add(find(name).orElseThrow(() -> notFound(name)));
    }
    libraries.forEach(library -> readByHand.put(library.name(), library));
    loaded = null;
    return libraries;
  }

  /** The libraries that stand in for others on the shortest paths. */
  public List<MinLibrary> minVersions() {
    return minVersions;
  }

  public List<MinFiles> minFiles() {
    return List.copyOf(minFiles.values());
  }

  /** Pairs two library files or, with no {@code minFile}, takes the pairing back. */
  public void setMinVersion(String maxFile, @Nullable String minFile) {
    String maxName = find(maxFile).orElseThrow(() -> notFound(maxFile)).name();
    List<MinLibrary> changed = new ArrayList<>(minVersions);
    changed.removeIf(pair -> pair.maxName().equals(maxName));
    if (minFile != null) {
      changed.add(new MinLibrary(maxName, find(minFile).orElseThrow(() -> notFound(minFile))));
      minFiles.put(maxName, new MinFiles(maxFile, minFile));
    } else {
      minFiles.remove(maxName);
    }
    minVersions = List.copyOf(changed);
  }

  private Loaded load() {
    LibrarySettings now = settings.get();
    if (loaded != null && loaded.settings().equals(now)) {
      return loaded;
    }
    readAhead();
    List<Library> target = new ArrayList<>();
    for (String name : now.target()) {
      if (LibrarySettings.namesLibertyFile(name)) {
        addOnce(target, find(name).orElseThrow(() -> notFound(name)));
      }
    }
    List<Library> link = new ArrayList<>();
    for (String name : now.link()) {
      if (LibrarySettings.namesLibertyFile(name)) {
        find(name).ifPresentOrElse(library -> addOnce(link, library), () -> warnNotFound(name));
      }
    }
    target.forEach(library -> addOnce(link, library));
    readByHand.values().forEach(library -> addOnce(link, library));
    if (target.isEmpty()) {
      addDefaultTarget(link);
      target.addAll(link);
    }
    List<Library> mainFirst = new ArrayList<>(target);
    link.forEach(library -> addOnce(mainFirst, library));
    loaded = new Loaded(now, List.copyOf(target), List.copyOf(link), List.copyOf(mainFirst));
    return loaded;
  }

  private void addDefaultTarget(List<Library> link) {
    String choice = link.isEmpty() ? "the built-in technology" : "the libraries that are loaded";
    if (link.isEmpty()) {
      link.add(BuiltInTechnology.load());
    }
    reportOnce(
        DatabaseMessages.DEFAULT_TARGET.of("No target_library is set; using " + choice + "."));
  }

  private Optional<Library> find(String name) {
    Optional<Path> path = settings.get().find(name);
    if (path.isEmpty()) {
      return Optional.ofNullable(readByHand.get(name.replaceFirst("\\.db$", "")));
    }
    if (name.endsWith(".db")) {
      reportOnce(
          DatabaseMessages.LIBRARY_SUBSTITUTED.of(
              "Reading '" + path.get() + "' in place of '" + name + "'."));
    }
    return Optional.of(cache.get(path.get(), diagnostics));
  }

  private static void addOnce(List<Library> libraries, Library library) {
    // By identity: a library's own equality would compare all its cells.
    if (libraries.stream().noneMatch(known -> known == library)) {
      libraries.add(library);
    }
  }

  private static DiagnosticException notFound(String name) {
    return DatabaseMessages.LIBRARY_NOT_FOUND.of(notFoundText(name)).exception();
  }

  private void warnNotFound(String name) {
    reportOnce(DatabaseMessages.LINK_LIBRARY_NOT_FOUND.of(notFoundText(name)));
  }

  private static String notFoundText(String name) {
    return name.endsWith(".db")
        ? "Cannot find a .lib or .lib.gz file for the binary library '" + name + "'."
        : "Cannot find library '" + name + "' along search_path.";
  }

  private void reportOnce(Diagnostic diagnostic) {
    if (shown.add(diagnostic)) {
      diagnostics.report(diagnostic);
    }
  }
}
