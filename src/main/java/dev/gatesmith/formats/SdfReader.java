package dev.gatesmith.formats;

import dev.gatesmith.diag.InputFiles;
import dev.gatesmith.diag.Place;
import dev.gatesmith.liberty.Edge;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Streams the absolute delays and the timing checks of an SDF file, of version 1.0 to 3.0. */
public final class SdfReader {
  /** The edge of a port that is given without one. */
  public static final int ANY_EDGE = -1;

  private static final Pattern TIMESCALE = Pattern.compile("(10{0,2})(?:\\.0*)?([munpf]?s)");
  private static final Map<String, Double> PICOSECONDS =
      Map.of("s", 1e12, "ms", 1e9, "us", 1e6, "ns", 1e3, "ps", 1.0, "fs", 1e-3);
  private static final Set<String> DESCRIPTIONS =
      Set.of(
          "DATE",
          "VENDOR",
          "PROGRAM",
          "VERSION",
          "VOLTAGE",
          "PROCESS",
          "TEMPERATURE",
          "CORRELATION");
  private static final Set<String> UNUSED =
      Set.of(
          "INCREMENT",
          "DEVICE",
          "NETDELAY",
          "PATHPULSE",
          "PATHPULSEPERCENT",
          "GLOBALPATHPULSE",
          "WIDTH",
          "PERIOD",
          "SKEW",
          "BIDIRECTSKEW",
          "NOCHANGE",
          "TIMINGENV",
          "LABEL",
          "PATHCONSTRAINT",
          "SUM",
          "DIFF",
          "SKEWCONSTRAINT",
          "INCLUDE");

  /** The kinds of entry. The two-valued checks arrive as two entries. */
  public enum Type {
    IOPATH,
    INTERCONNECT,
    PORT,
    SETUP,
    HOLD,
    RECOVERY,
    REMOVAL
  }

  /** A pin, by its path from the file's design. */
  public record Port(PinPath path, int edge, boolean isConditional) {}

  /**
   * A delay or a check, in ps.
   *
   * @param from for a check, the clock pin; for {@link Type#PORT}, the same as {@code to}
   */
  public record Entry(
      Type type, Port from, Port to, boolean isConditional, List<Triple> values, Place place) {}

  /** Hears the content of a file in order. */
  public interface Listener {
    void design(String name, Place place);

    void cell(String type, String instance, Place place);

    void entry(Entry entry);

    /** A construct that is valid, but not read. */
    void skipped(String keyword, Place place);
  }

  private final Tokens tokens;
  private final Listener listener;
  private char divider = '.';
  private double picoseconds = 1000;
  private String instance = "";

  private SdfReader(Tokens tokens, Listener listener) {
    this.tokens = tokens;
    this.listener = listener;
  }

  public static void read(Path path, Listener listener) {
    try (InputStream in = InputFiles.open(path)) {
      new SdfReader(new Tokens(in, path, "():", AnnotationFileMessages.BAD_SDF), listener).file();
    } catch (IOException e) {
      throw InputFiles.cannotRead(path, e);
    }
  }

  private void file() {
    open("DELAYFILE");
    open("SDFVERSION");
    skipRest();
    while (!tokens.accept(")")) {
      String keyword = open();
      switch (keyword) {
        case "DESIGN" -> design();
        case "DIVIDER" -> divider();
        case "TIMESCALE" -> timescale();
        case "CELL" -> cell();
        default -> skip(keyword);
      }
    }
    if (!tokens.peek().isEmpty()) {
      throw tokens.unexpected(tokens.take(), "the end of the file");
    }
  }

  private void design() {
    listener.design(EscapedNames.plain(tokens.string(), '/', "[]"), tokens.place());
    tokens.expect(")");
  }

  private void divider() {
    String word = tokens.take();
    if (!word.equals(".") && !word.equals("/")) {
      throw tokens.unexpected(word, "'.' or '/'");
    }
    divider = word.charAt(0);
    tokens.expect(")");
  }

  private void timescale() {
    String text = tokens.take();
    text += tokens.peek().equals(")") ? "" : tokens.take();
    Matcher scale = TIMESCALE.matcher(text.toLowerCase(Locale.ROOT));
    if (!scale.matches()) {
      throw tokens.unexpected(text, "a time scale such as 1ns or 100ps");
    }
    picoseconds = Integer.parseInt(scale.group(1)) * PICOSECONDS.getOrDefault(scale.group(2), 1.0);
    tokens.expect(")");
  }

  private void cell() {
    open("CELLTYPE");
    String type = EscapedNames.plain(tokens.string(), '/', "[]");
    tokens.expect(")");
    open("INSTANCE");
    instance = "";
    String keyword = "INSTANCE";
    Place place = tokens.place();
    // Version 1.0 may give a path as one INSTANCE for each level.
    for (; keyword.equals("INSTANCE"); keyword = tokens.accept(")") ? "" : open()) {
      if (tokens.accept("*")) {
        throw tokens.error("'INSTANCE *' is not supported; name each instance.");
      }
      instance = PinPath.join(instance, tokens.peek().equals(")") ? "" : plain(name()));
      tokens.expect(")");
    }
    listener.cell(type, instance, place);
    for (; !keyword.isEmpty(); keyword = tokens.accept(")") ? "" : open()) {
      switch (keyword) {
        case "DELAY" -> each(this::delays);
        case "TIMINGCHECK" -> each(this::check);
        default -> skip(keyword);
      }
    }
  }

  private void delays(String keyword) {
    if (keyword.equals("ABSOLUTE")) {
      each(this::delay);
    } else {
      skip(keyword);
    }
  }

  private void delay(String keyword) {
    switch (keyword) {
      case "IOPATH" -> arc(Type.IOPATH, false);
      case "INTERCONNECT" -> arc(Type.INTERCONNECT, false);
      case "PORT" -> arc(Type.PORT, false);
      case "COND", "CONDELSE" -> conditionalPath();
      default -> skip(keyword);
    }
  }

  private void conditionalPath() {
    while (true) {
      String token = tokens.take();
      if (token.equals(")")) {
        throw tokens.error("A condition has no IOPATH.");
      }
      if (token.equals("(") && tokens.accept("IOPATH")) {
        arc(Type.IOPATH, true);
        tokens.expect(")");
        return;
      }
      if (token.equals("(")) {
        skipRest();
      }
    }
  }

  private void arc(Type type, boolean isConditional) {
    Place place = tokens.place();
    Port from = port();
    Port to = type == Type.PORT ? from : port();
    List<Triple> values = new ArrayList<>(2);
    while (!tokens.accept(")")) {
      tokens.expect("(");
      if (tokens.accept("RETAIN")) {
        skipRest();
      } else if (tokens.accept("(")) {
        // Pulse limits follow the delay.
        values.add(triple());
        skipRest();
      } else {
        values.add(triple());
      }
    }
    if (values.isEmpty() || values.size() > 12) {
      throw tokens.error(type + " needs from 1 to 12 values.");
    }
    listener.entry(new Entry(type, from, to, isConditional, values, place));
  }

  private void check(String keyword) {
    switch (keyword) {
      case "SETUP", "HOLD", "RECOVERY", "REMOVAL" -> checks(Type.valueOf(keyword));
      case "SETUPHOLD" -> checks(Type.SETUP, Type.HOLD);
      case "RECREM" -> checks(Type.RECOVERY, Type.REMOVAL);
      default -> skip(keyword);
    }
  }

  private void checks(Type... types) {
    Place place = tokens.place();
    Port data = port();
    Port clock = port();
    List<Triple> values = new ArrayList<>(2);
    while (values.size() < types.length) {
      tokens.expect("(");
      values.add(triple());
    }
    boolean isConditional = data.isConditional() || clock.isConditional();
    while (!tokens.accept(")")) {
      String keyword = open();
      if (!keyword.equals("SCOND") && !keyword.equals("CCOND")) {
        throw tokens.unexpected(keyword, "the end of the check");
      }
      skipRest();
      isConditional = true;
    }
    for (int index = 0; index < types.length; index++) {
      listener.entry(
          new Entry(types[index], clock, data, isConditional, List.of(values.get(index)), place));
    }
  }

  private Port port() {
    if (!tokens.accept("(")) {
      return new Port(path(name()), ANY_EDGE, false);
    }
    return tokens.accept("COND") ? conditionalPort() : edgedPort(false);
  }

  /** The port is whatever comes last, after the condition. */
  private Port conditionalPort() {
    Port last = null;
    while (!tokens.accept(")")) {
      String token = tokens.take();
      if (!token.equals("(")) {
        last = new Port(path(token), ANY_EDGE, true);
      } else if (edge(tokens.peek()) != ANY_EDGE) {
        last = edgedPort(true);
      } else {
        skipRest();
        last = null;
      }
    }
    if (last == null) {
      throw tokens.error("A condition is not followed by a pin.");
    }
    return last;
  }

  private Port edgedPort(boolean isConditional) {
    String word = tokens.take();
    if (edge(word) == ANY_EDGE) {
      throw tokens.unexpected(word, "'posedge' or 'negedge'");
    }
    var port = new Port(path(name()), edge(word), isConditional);
    tokens.expect(")");
    return port;
  }

  private static int edge(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "posedge", "01", "0z", "z1" -> Edge.RISE;
      case "negedge", "10", "1z", "z0" -> Edge.FALL;
      default -> ANY_EDGE;
    };
  }

  private String name() {
    String word = tokens.take();
    if (word.length() == 1 && "():".contains(word)) {
      throw tokens.unexpected(word, "a name");
    }
    if (tokens.peek().equals(":")) {
      throw tokens.error("A range of bits is not supported; name each bit.");
    }
    return word;
  }

  private PinPath path(String word) {
    int split = EscapedNames.lastUnescaped(word, divider);
    String cell = plain(word.substring(0, Math.max(split, 0)));
    return new PinPath(cell, plain(word.substring(split + 1))).under(instance);
  }

  private String plain(String word) {
    return EscapedNames.plain(word, divider, "[]");
  }

  /** Reads from after a value's opening bracket. */
  private Triple triple() {
    float first = part();
    if (tokens.accept(")")) {
      return new Triple(first, first, first);
    }
    tokens.expect(":");
    float second = part();
    tokens.expect(":");
    var triple = new Triple(first, second, part());
    tokens.expect(")");
    return triple;
  }

  private float part() {
    boolean isEmpty = tokens.peek().equals(":") || tokens.peek().equals(")");
    return isEmpty ? Float.NaN : (float) (tokens.number(tokens.take()) * picoseconds);
  }

  /** Hands the keyword of each inner construct to its reader, up to the closing bracket. */
  private void each(Consumer<String> reader) {
    while (!tokens.accept(")")) {
      reader.accept(open());
    }
  }

  private String open() {
    tokens.expect("(");
    return tokens.take();
  }

  private void open(String keyword) {
    tokens.expect("(");
    tokens.expect(keyword);
  }

  private void skip(String keyword) {
    if (UNUSED.contains(keyword)) {
      listener.skipped(keyword, tokens.place());
    } else if (!DESCRIPTIONS.contains(keyword)) {
      throw tokens.unexpected(keyword, "a keyword that SDF allows here");
    }
    skipRest();
  }

  private void skipRest() {
    for (int depth = 1; depth > 0; ) {
      String token = tokens.take();
      depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
    }
  }
}
