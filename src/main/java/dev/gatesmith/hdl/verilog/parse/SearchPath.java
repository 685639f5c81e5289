package dev.gatesmith.hdl.verilog.parse;

import dev.gatesmith.diag.Place;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the files that a source names. */
public final class SearchPath {
  private SearchPath() {}

  /** Looks beside the source, then in each folder, then in the current folder. */
  public static @Nullable Path find(String name, Place source, List<Path> folders) {
    try {
      List<Path> candidates = new ArrayList<>();
      candidates.add(Path.of(source.fileName()).resolveSibling(name));
      for (Path folder : folders) {
        candidates.add(folder.resolve(name));
      }
      candidates.add(Path.of(name));
      for (Path candidate : candidates) {
        if (Files.isRegularFile(candidate)) {
          return candidate;
        }
      }
      return null;
    } catch (InvalidPathException notAFileName) {
      return null;
    }
  }
}
