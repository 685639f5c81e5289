package dev.gatesmith.power;

import dev.gatesmith.constraints.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a backward SAIF file. */
final class SaifReader {
  private static final int MAX_DEPTH = 500;

  /** Simulators round the times at each level, so their sum may pass the duration a little. */
  private static final double ROUNDING = 1.01;

  private final WordReader words;
  private final Recording recording;
  private char divider = '/';
  private double timeScale = 1000;
  private double duration;

  SaifReader(WordReader words, Recording recording) {
    this.words = words;
    this.recording = recording;
  }

  void read() throws IOException {
    if (!"(".equals(words.next()) || !"SAIFILE".equals(words.next())) {
      throw words.error("This is not a SAIF file: it does not start with '(SAIFILE'.");
    }
    while (opens(words.require())) {
      switch (words.require()) {
        case "DIRECTION" -> {
          words.expect("\"backward\"");
          words.expect(")");
        }
        case "DIVIDER" -> {
          divider = words.require().charAt(0);
          words.expect(")");
        }
        case "TIMESCALE" -> timeScale = words.timeScale(")");
        case "DURATION" -> duration = lastNumber();
        case "INSTANCE" -> instance();
        default -> skipRest();
      }
    }
    String rest = words.next();
    if (rest != null) {
      throw words.expected("nothing after the closing parenthesis", rest);
    }
  }

  private void instance() throws IOException {
    if (duration == 0) {
      throw words.error("A DURATION above 0 must come before the first INSTANCE.");
    }
    if (recording.depth() > MAX_DEPTH) {
      throw words.error("Instances are nested too deeply.");
    }
    String name = words.require();
    recording.enter(path(name.startsWith("\"") ? words.require() : name), words.place());
    while (opens(words.require())) {
      String keyword = words.require();
      switch (keyword) {
        case "INSTANCE" -> instance();
        case "NET", "PORT" -> {
          while (opens(words.require())) {
            signal();
          }
        }
        case "LEAKAGE", "VIRTUAL_INSTANCE" -> skipRest();
        default -> throw words.expected("INSTANCE, NET or PORT", keyword);
      }
    }
    recording.leave();
  }

  /** Several signals may share one set of figures. */
  private void signal() throws IOException {
    List<Point> points = new ArrayList<>();
    String word = words.require();
    do {
      Point point = recording.match(path(word), words.place());
      if (point != null) {
        points.add(point);
      }
      word = words.require();
    } while (!word.equals("(") && !word.equals(")"));
    Map<String, Double> figures = new HashMap<>();
    for (; opens(word); word = words.require()) {
      String keyword = words.require();
      switch (keyword) {
        case "T0", "T1", "TX", "TZ", "TB", "TC", "TG", "IG", "IK" ->
            figures.put(keyword, lastNumber());
        case "COND", "IOPATH", "RISE", "FALL" ->
            throw words.error("State- and path-dependent activity is not supported yet.");
        default -> throw words.expected("a time or a count such as T1 or TC", keyword);
      }
    }
    double unknown = figures.getOrDefault("TX", 0.0) + figures.getOrDefault("TZ", 0.0);
    double high =
        figures.getOrDefault(
            "T1",
            Math.max(0, duration - unknown - figures.getOrDefault("T0", (duration - unknown) / 2)));
    double low = figures.getOrDefault("T0", Math.max(0, duration - unknown - high));
    if (low + high > duration * ROUNDING) {
      throw words.error("T0 and T1 add up to more than the DURATION.");
    }
    double rate = figures.getOrDefault("TC", Double.NaN) / (duration * timeScale);
    points.forEach(point -> recording.add(point, low, high, rate));
  }

  /** A name, with a slash for each divider that is not escaped. */
  private String path(String word) {
    if (word.equals("(") || word.equals(")")) {
      throw words.expected("a name", word);
    }
    char[] path = word.toCharArray();
    for (int at = 0; at < path.length; at++) {
      if (path[at] == divider && (at == 0 || path[at - 1] != '\\')) {
        path[at] = '/';
      }
    }
    return new String(path);
  }

  private double lastNumber() throws IOException {
    double number = words.number(words.require());
    words.expect(")");
    return number;
  }

  /** Whether a word opens another entry, rather than closing the list. */
  private boolean opens(String word) {
    if (!word.equals("(") && !word.equals(")")) {
      throw words.expected("'(' or ')'", word);
    }
    return word.equals("(");
  }

  private void skipRest() throws IOException {
    int depth = 1;
    while (depth > 0) {
      String word = words.require();
      depth += word.equals("(") ? 1 : word.equals(")") ? -1 : 0;
    }
  }
}
