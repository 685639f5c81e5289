package dev.gatesmith.shell.core;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Expands shortened names. */
public final class Prefixes {
  private Prefixes() {}

  /** The name that equals a word or, failing that, all the names that start with it. */
  public static List<String> candidates(String word, Collection<String> names) {
    if (names.contains(word)) {
      return List.of(word);
    }
    List<String> found = new ArrayList<>();
    for (String name : names) {
      if (!word.isEmpty() && name.startsWith(word)) {
        found.add(name);
      }
    }
    return found;
  }
}
