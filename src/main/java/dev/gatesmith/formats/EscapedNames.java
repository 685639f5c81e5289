package dev.gatesmith.formats;

import dev.gatesmith.netlist.NetName;

/** Names as SDF and SPEF spell them: a backslash takes the meaning from a special character. */
public final class EscapedNames {
  private EscapedNames() {}

  public static String escape(String name) {
    var text = new StringBuilder(name.length());
    for (int at = 0; at < name.length(); at++) {
      char c = name.charAt(at);
      if (c != '_' && !Character.isLetterOrDigit(c)) {
        text.append('\\');
      }
      text.append(c);
    }
    return text.toString();
  }

  public static String escape(NetName name) {
    return escape(name.base()) + (name.isBusBit() ? "[" + name.index() + "]" : "");
  }

  /**
   * The bare name, with slashes for dividers and square brackets for bus delimiters.
   *
   * @param bus the opening delimiter, and the closing one if there is any
   */
  static String plain(String word, char divider, String bus) {
    var text = new StringBuilder(word.length());
    boolean isOpen = false;
    for (int at = 0; at < word.length(); at++) {
      char c = word.charAt(at);
      if (c == '\\' && at + 1 < word.length()) {
        text.append(word.charAt(++at));
      } else if (c == divider) {
        text.append('/');
      } else if (c == bus.charAt(0)) {
        text.append('[');
        isOpen = true;
      } else {
        text.append(bus.length() > 1 && c == bus.charAt(1) ? ']' : c);
      }
    }
    return text.append(isOpen && bus.length() == 1 ? "]" : "").toString();
  }

  /** Where a character last stands with no backslash before it, or -1. */
  static int lastUnescaped(String word, char wanted) {
    int found = -1;
    for (int at = 0; at < word.length(); at += word.charAt(at) == '\\' ? 2 : 1) {
      found = word.charAt(at) == wanted ? at : found;
    }
    return found;
  }
}
