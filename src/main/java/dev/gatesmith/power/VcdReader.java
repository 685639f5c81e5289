package dev.gatesmith.power;

import dev.gatesmith.constraints.Point;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a four-state value change dump, keeping only a few counts for each bit. */
final class VcdReader {
  private static final int MAX_WIDTH = 1 << 20;
  private static final Set<String> NOT_WIRES =
      Set.of("event", "integer", "parameter", "real", "realtime", "time", "string");
  private static final Pattern RANGE = Pattern.compile("(.*)\\[(-?\\d{1,9}):(-?\\d{1,9})]");

  /** The history of one bit. Its level is 0, 1 or, while unknown, -1. */
  private static final class Bit {
    final Point point;
    final double[] times = new double[2];
    int level = -1;
    int lastKnown = -1;
    double since;
    long toggles;

    Bit(Point point) {
      this.point = point;
    }

    void change(int newLevel, double now) {
      if (level >= 0) {
        times[level] += now - since;
      }
      if (newLevel >= 0) {
        toggles += lastKnown == 1 - newLevel ? 1 : 0;
        lastKnown = newLevel;
      }
      level = newLevel;
      since = now;
    }
  }

  private final WordReader words;
  private final Recording recording;

  /** For each identifier code, its bits from the left; null where the design has no such bit. */
  private final Map<String, @Nullable Bit[]> variables = new LinkedHashMap<>();

  private double timeScale;
  private double now = -1;
  private double duration;
  private boolean isPaused;

  VcdReader(WordReader words, Recording recording) {
    this.words = words;
    this.recording = recording;
  }

  void read() throws IOException {
    declarations();
    for (String word = words.next(); word != null; word = words.next()) {
      switch (word.charAt(0)) {
        case '#' -> advanceTo(words.number(word.substring(1)));
        case '0', '1', 'x', 'X', 'z', 'Z' -> change(word.substring(1), word.substring(0, 1));
        case 'b', 'B' -> change(words.require(), word.substring(1));
        case 'r', 'R', 's', 'S' -> bitsOf(words.require());
        default -> keyword(word);
      }
    }
    if (duration == 0) {
      throw words.error("No time passes in this file.");
    }
    for (@Nullable Bit[] bits : variables.values()) {
      for (Bit bit : bits) {
        if (bit != null) {
          bit.change(-1, now);
          recording.add(
              bit.point, bit.times[0], bit.times[1], bit.toggles / (duration * timeScale));
        }
      }
    }
  }

  private void declarations() throws IOException {
    for (String word = words.require(); !word.equals("$enddefinitions"); word = words.require()) {
      switch (word) {
        case "$timescale" -> timeScale = words.timeScale("$end");
        case "$scope" -> {
          words.require();
          recording.enter(words.require(), words.place());
          words.expect("$end");
        }
        case "$upscope" -> {
          if (recording.depth() == 0) {
            throw words.error("This $upscope closes no scope.");
          }
          recording.leave();
          words.expect("$end");
        }
        case "$var" -> variable();
        default -> {
          if (!word.startsWith("$")) {
            throw words.expected("a VCD declaration such as $var", word);
          }
          skipToEnd();
        }
      }
    }
    words.expect("$end");
    if (timeScale == 0) {
      throw words.error("The file has no $timescale.");
    }
  }

  private void variable() throws IOException {
    String type = words.require();
    double size = words.number(words.require());
    if (size > MAX_WIDTH) {
      throw words.error("A variable may have at most " + MAX_WIDTH + " bits.");
    }
    int width = (int) size;
    @Nullable Bit[] bits = variables.computeIfAbsent(words.require(), code -> new Bit[width]);
    if (bits.length != width) {
      throw words.error("This identifier code has another width already.");
    }
    var reference = new StringBuilder();
    for (String word = words.require(); !word.equals("$end"); word = words.require()) {
      reference.append(word);
    }
    Matcher range = RANGE.matcher(reference);
    boolean hasRange = range.matches();
    int left = hasRange ? Integer.parseInt(range.group(2)) : width - 1;
    int right = hasRange ? Integer.parseInt(range.group(3)) : 0;
    String base = hasRange ? range.group(1) : reference.toString();
    for (int at = 0; at < width && !NOT_WIRES.contains(type); at++) {
      String name =
          hasRange || width > 1 ? base + "[" + (left >= right ? left - at : left + at) + "]" : base;
      Point point = recording.match(name, words.place());
      // Variables share a code where they are one wire, so one point serves them all.
      if (point != null && bits[at] == null) {
        bits[at] = new Bit(point);
      }
    }
  }

  private void advanceTo(double time) {
    if (time < now) {
      throw words.error("Time runs backwards.");
    }
    duration += now < 0 || isPaused ? 0 : time - now;
    if (now < 0) {
      // Values dumped before the first time hold from that time on.
      variables.values().stream()
          .flatMap(Arrays::stream)
          .filter(Objects::nonNull)
          .forEach(bit -> bit.since = time);
    }
    now = time;
  }

  /** A short value is extended with 0, or with its first digit if that is unknown. */
  private void change(String code, String value) {
    @Nullable Bit[] bits = bitsOf(code);
    int missing = bits.length - value.length();
    if (value.isEmpty() || missing < 0) {
      throw words.expected("a value of 1 to " + bits.length + " bits", value);
    }
    int padding = Math.min(0, level(value.charAt(0)));
    for (int at = 0; at < bits.length; at++) {
      int level = at < missing ? padding : level(value.charAt(at - missing));
      Bit bit = bits[at];
      if (bit != null) {
        bit.change(level, now);
      }
    }
  }

  private int level(char digit) {
    return switch (digit) {
      case '0', '1' -> digit - '0';
      case 'x', 'X', 'z', 'Z' -> -1;
      default -> throw words.expected("0, 1, x or z", String.valueOf(digit));
    };
  }

  private @Nullable Bit[] bitsOf(String code) {
    @Nullable Bit[] bits = variables.get(code);
    if (bits == null) {
      throw words.expected("the code of a declared variable", code);
    }
    return bits;
  }

  private void keyword(String word) throws IOException {
    switch (word) {
      case "$dumpoff", "$dumpon" -> isPaused = word.equals("$dumpoff");
      case "$comment" -> skipToEnd();
      case "$dumpvars", "$dumpall", "$end" -> {}
      default -> throw words.expected("a time or a value change", word);
    }
  }

  private void skipToEnd() throws IOException {
    String word;
    do {
      word = words.require();
    } while (!word.equals("$end"));
  }
}
