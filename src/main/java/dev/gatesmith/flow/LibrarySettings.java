package dev.gatesmith.flow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The library files that the user has named, and the folders to look for them in. */
public record LibrarySettings(List<Path> searchPath, List<String> target, List<String> link) {
  public static final LibrarySettings NONE = new LibrarySettings(List.of(), List.of(), List.of());

  /** Finds a library. For a binary {@code x.db}, that is {@code x.lib} or {@code x.lib.gz}. */
  Optional<Path> find(String name) {
    List<String> candidates = List.of(name);
    if (name.endsWith(".db")) {
      String stem = name.substring(0, name.length() - ".db".length());
      String bare = stem.substring(stem.lastIndexOf('/') + 1);
      candidates = List.of(stem + ".lib", stem + ".lib.gz", bare + ".lib", bare + ".lib.gz");
    }
    for (String candidate : candidates) {
      for (Path folder : searchPath) {
        Path path = folder.resolve(candidate);
        if (Files.isRegularFile(path)) {
          return Optional.of(path);
        }
      }
    }
    return Optional.empty();
  }

  /** False for {@code *}, which stands for the designs in memory, and for non-Liberty kinds. */
  static boolean namesLibertyFile(String name) {
    return !name.equals("*") && !name.endsWith(".sldb") && !name.endsWith(".sdb");
  }
}
