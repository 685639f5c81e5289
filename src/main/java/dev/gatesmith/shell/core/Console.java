package dev.gatesmith.shell.core;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Where printed text goes: to the screen, unless it is redirected. */
public final class Console {
  /** What a redirection takes away from the place that text would otherwise go to. */
  public enum Capture {
    EVERYTHING,
    /** Errors go to both places. */
    ALL_BUT_ERRORS,
    /** Everything goes to both places. */
    COPY
  }

  /** Work whose output is redirected. */
  @FunctionalInterface
  public interface Work<E extends Exception> {
    void run() throws E;
  }

  private record Redirection(Consumer<String> target, Capture capture) {}

  private final Consumer<String> screen;
  private final Deque<Redirection> redirections = new ArrayDeque<>();

  Console(Consumer<String> screen) {
    this.screen = screen;
  }

  public <E extends Exception> void redirect(Consumer<String> target, Capture capture, Work<E> work)
      throws E {
    redirections.push(new Redirection(target, capture));
    try {
      work.run();
    } finally {
      redirections.pop();
    }
  }

  /** The file is written as the work goes, so that a long run can be watched. */
  public <E extends Exception> void redirect(
      Path file, boolean append, Capture capture, Work<E> work) throws E {
    try (var target = new RedirectedFile(file, append)) {
      redirect(target, capture, work);
    }
  }

  synchronized void print(String text, boolean isError) {
    for (Redirection redirection : redirections) {
      redirection.target().accept(text);
      Capture capture = redirection.capture();
      if (capture == Capture.EVERYTHING || capture == Capture.ALL_BUT_ERRORS && !isError) {
        return;
      }
    }
    screen.accept(text);
  }
}
