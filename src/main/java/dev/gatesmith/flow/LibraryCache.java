package dev.gatesmith.flow;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.liberty.LibertyReader;
import dev.gatesmith.liberty.Library;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Reads each Liberty file once, on a thread of its own, and again only if it changes. */
final class LibraryCache {
  private record Version(Path path, long modified, long size) {
    static Version of(Path path) {
      var file = path.toFile();
      return new Version(path.toAbsolutePath().normalize(), file.lastModified(), file.length());
    }
  }

  /** Its messages wait until the library is first used, so that their order is fixed. */
  private record Reading(CompletableFuture<Library> library, List<Diagnostic> messages) {}

  private final Map<Version, Reading> readings = new HashMap<>();

  void start(Path path) {
    reading(path);
  }

  Library get(Path path, Diagnostics diagnostics) {
    Reading reading = reading(path);
    try {
      Library library = reading.library().join();
      reading.messages().forEach(diagnostics::report);
      reading.messages().clear();
      return library;
    } catch (CompletionException failure) {
      readings.values().remove(reading);
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
    }
  }

  private Reading reading(Path path) {
    return readings.computeIfAbsent(Version.of(path), unused -> read(path));
  }

  private static Reading read(Path path) {
    List<Diagnostic> messages = new ArrayList<>();
    return new Reading(
        CompletableFuture.supplyAsync(
            () -> LibertyReader.read(path, messages::add), LibraryCache::runInBackground),
        messages);
  }

  private static void runInBackground(Runnable work) {
    var thread = new Thread(work, "liberty-reader");
    thread.setDaemon(true);
    thread.start();
  }
}
