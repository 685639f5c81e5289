package dev.gatesmith.shell.core;

import java.util.ArrayList;
import java.util.List;

/**
 * An argument that names objects, for {@link Shell#resolve}: collections, names and patterns in any
 * mix.
 *
 * @param argument the name of the option that it was given for
 */
public record ObjectQuery(String argument, String text) {
  /**
   * The names and handles, with nested lists flattened. Backslashes are kept, unlike in a Tcl list,
   * because they tell the scalar {@code a\[1\]} from a bus bit.
   */
  public List<String> words() {
    List<String> words = new ArrayList<>();
    var word = new StringBuilder();
    for (int at = 0; at <= text.length(); at++) {
      char c = at < text.length() ? text.charAt(at) : ' ';
      if (!Character.isWhitespace(c) && c != '{' && c != '}' && c != '"') {
        word.append(c);
      } else if (!word.isEmpty()) {
        words.add(word.toString());
        word.setLength(0);
      }
    }
    words.removeIf("\\"::equals);
    return words;
  }
}
