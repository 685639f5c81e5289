package dev.gatesmith.diag;

import org.jspecify.annotations.Nullable;

/**
 * A kind of message. Each package lists its own as constants of a class named {@code *Messages}.
 *
 * @param id the tag that users see and suppress, such as {@code LINK-5}
 * @param summary one sentence for the manual
 */
public record MessageId(String id, Severity severity, String summary) {
  public static MessageId error(String id, String summary) {
    return new MessageId(id, Severity.ERROR, summary);
  }

  public static MessageId warning(String id, String summary) {
    return new MessageId(id, Severity.WARNING, summary);
  }

  public static MessageId information(String id, String summary) {
    return new MessageId(id, Severity.INFORMATION, summary);
  }

  /** A message with no place in a file. */
  public Diagnostic of(String text) {
    return new Diagnostic(this, null, text);
  }

  public Diagnostic at(@Nullable Place place, String text) {
    return new Diagnostic(this, place, text);
  }
}
