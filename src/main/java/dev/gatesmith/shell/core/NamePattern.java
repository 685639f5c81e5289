package dev.gatesmith.shell.core;

/**
 * A name in which {@code *} and {@code ?} are wildcards. Brackets stand for themselves.
 *
 * @param text without backslashes
 * @param escaped whether it was written with backslashes, which ask for a scalar such as {@code
 *     \a[1]} rather than a bus bit
 */
public record NamePattern(String text, boolean escaped) {
  public static NamePattern of(String written) {
    return new NamePattern(written.replace("\\", ""), written.indexOf('\\') >= 0);
  }

  public boolean hasWildcards() {
    return text.indexOf('*') >= 0 || text.indexOf('?') >= 0;
  }

  /** The part of the pattern from one offset up to another. */
  public NamePattern part(int start, int end) {
    return new NamePattern(text.substring(start, end), escaped);
  }

  /** Matches one whole name. A slash within it, as left by ungrouping, is a letter like others. */
  public boolean matches(String name) {
    int at = 0;
    int next = 0;
    int afterStar = -1;
    int starEnd = 0;
    while (at < name.length()) {
      char wanted = next < text.length() ? text.charAt(next) : 0;
      if (wanted == '*') {
        afterStar = ++next;
        starEnd = at;
      } else if (wanted == '?' || wanted == name.charAt(at)) {
        next++;
        at++;
      } else if (afterStar >= 0) {
        next = afterStar;
        at = ++starEnd;
      } else {
        return false;
      }
    }
    while (next < text.length() && text.charAt(next) == '*') {
      next++;
    }
    return next == text.length();
  }
}
