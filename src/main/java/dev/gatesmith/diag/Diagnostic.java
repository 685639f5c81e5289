package dev.gatesmith.diag;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A message for the user. It stays data until shown, so that it can be filtered by id. */
public record Diagnostic(MessageId id, @Nullable Place place, String text) {
  /** The message as printed, without a final newline. Continuation lines start with a tab. */
  public String render() {
    String where = place == null ? "" : " " + place.fileName() + ":" + place.line() + ": ";
    String message = id.severity().label() + ": " + where + text + " (" + id.id() + ")";
    if (place instanceof SourceRange range) {
      message += "\n" + range.excerpt();
    }
    return message.replace("\n", "\n\t");
  }

  /** For {@code throw id.of(...).exception()}. */
  public DiagnosticException exception() {
    return new DiagnosticException(List.of(this));
  }
}
