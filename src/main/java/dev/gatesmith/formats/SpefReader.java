package dev.gatesmith.formats;

import dev.gatesmith.diag.InputFiles;
import dev.gatesmith.diag.Place;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Streams the detailed and reduced nets of a SPEF file (IEEE 1481). Inductance is passed over. */
public final class SpefReader {
  private static final Map<String, Double> UNITS =
      Map.of(
          "*T_UNIT NS",
          1e3,
          "*T_UNIT PS",
          1.0,
          "*C_UNIT PF",
          1e3,
          "*C_UNIT FF",
          1.0,
          "*R_UNIT OHM",
          1e-3,
          "*R_UNIT KOHM",
          1.0);
  private static final Set<String> ATTRIBUTES = Set.of("*C", "*L", "*S", "*D");
  private static final Set<String> DESCRIPTIONS =
      Set.of("*DATE", "*VENDOR", "*PROGRAM", "*VERSION", "*L_UNIT", "*POWER_NETS", "*GROUND_NETS");

  /** Hears the content of a file in order. */
  public interface Listener {
    void design(String name, Place place);

    /** The header says that capacitances hold those of the pins. */
    void pinsIncluded();

    void net(SpefNet net);
  }

  private record Coupling(String first, String second, float capacitance) {}

  private final Tokens tokens;
  private final Triple.Part part;
  private final Listener listener;
  private final Map<String, String> nameMap = new HashMap<>();
  private final Map<String, Double> scales = new HashMap<>();
  private char divider = '/';
  private char delimiter = ':';
  private String bus = "[]";

  private Map<String, Integer> nodes = new HashMap<>();
  private final FloatArrayList capacitances = new FloatArrayList();

  private SpefReader(Tokens tokens, Triple.Part part, Listener listener) {
    this.tokens = tokens;
    this.part = part;
    this.listener = listener;
  }

  /** Where the file gives three values, {@code part} is taken. */
  public static void read(Path path, Triple.Part part, Listener listener) {
    try (InputStream in = InputFiles.open(path)) {
      new SpefReader(new Tokens(in, path, "", AnnotationFileMessages.BAD_SPEF), part, listener)
          .file();
    } catch (IOException e) {
      throw InputFiles.cannotRead(path, e);
    }
  }

  private void file() {
    tokens.expect("*SPEF");
    tokens.string();
    while (!tokens.peek().isEmpty()) {
      String keyword = tokens.take();
      switch (keyword) {
        case "*DESIGN" -> listener.design(tokens.string(), tokens.place());
        case "*DESIGN_FLOW" -> designFlow();
        case "*DIVIDER" -> divider = character();
        case "*DELIMITER" -> delimiter = character();
        case "*BUS_DELIMITER" -> bus = tokens.take() + (atKeyword() ? "" : tokens.take());
        case "*T_UNIT", "*C_UNIT", "*R_UNIT" -> unit(keyword);
        case "*NAME_MAP" -> nameMap();
        case "*PORTS", "*PHYSICAL_PORTS" -> {
          skipToKeyword();
          skipAttributes();
        }
        case "*D_NET" -> listener.net(detailedNet());
        case "*R_NET" -> listener.net(reducedNet());
        case "*D_PNET", "*R_PNET" -> skipPhysicalNet();
        case "*DEFINE", "*PDEFINE", "*VARIATION_PARAMETERS" ->
            throw tokens.error("'" + keyword + "' is not supported.");
        default -> {
          if (!DESCRIPTIONS.contains(keyword)) {
            throw tokens.unexpected(keyword, "a keyword that SPEF allows here");
          }
          skipToKeyword();
        }
      }
    }
  }

  private void designFlow() {
    while (!atKeyword()) {
      if (tokens.string().startsWith("PIN_CAP INPUT")) {
        listener.pinsIncluded();
      }
    }
  }

  private char character() {
    String word = tokens.take();
    if (word.length() != 1) {
      throw tokens.unexpected(word, "one character");
    }
    return word.charAt(0);
  }

  private void unit(String keyword) {
    double count = tokens.number(tokens.take());
    String name = tokens.take();
    Double unit = UNITS.get(keyword + " " + name.toUpperCase(Locale.ROOT));
    if (unit == null || count <= 0) {
      throw tokens.error("This is not a valid " + keyword + ".");
    }
    scales.put(keyword, count * unit);
  }

  private void nameMap() {
    while (!atKeyword()) {
      String index = tokens.take();
      if (!index.startsWith("*")) {
        throw tokens.unexpected(index, "an index such as *1");
      }
      nameMap.put(index, tokens.take());
    }
  }

  private void skipPhysicalNet() {
    while (!tokens.accept("*END")) {
      tokens.take();
    }
  }

  private SpefNet detailedNet() {
    Place place = tokens.place();
    String name = plain(tokens.take());
    float total = netTotal();
    nodes = new HashMap<>();
    capacitances.clear();
    List<SpefNet.Pin> pins = tokens.accept("*CONN") ? connections() : List.of();
    List<Coupling> couplings = tokens.accept("*CAP") ? capacitors() : List.of();
    List<SpefNet.Resistor> resistors = tokens.accept("*RES") ? resistors() : List.of();
    if (tokens.accept("*INDUC")) {
      skipToKeyword();
    }
    tokens.expect("*END");
    for (Coupling coupling : couplings) {
      String own = nodes.containsKey(coupling.second()) ? coupling.second() : coupling.first();
      ground(own, coupling.capacitance());
    }
    double sum = capacitances.doubleStream().sum();
    if (sum == 0) {
      // With only a total, each node takes an equal share.
      Arrays.fill(capacitances.elements(), 0, nodes.size(), total / Math.max(1, nodes.size()));
    }
    return new SpefNet(
        name, place, sum == 0 ? total : (float) sum, pins, capacitances.toFloatArray(), resistors);
  }

  private float netTotal() {
    float total = value("*C_UNIT");
    if (tokens.accept("*V")) {
      tokens.take();
    }
    return total;
  }

  private List<SpefNet.Pin> connections() {
    List<SpefNet.Pin> pins = new ArrayList<>();
    while (tokens.peek().equals("*P") || tokens.peek().equals("*I") || tokens.peek().equals("*N")) {
      String kind = tokens.take();
      String name = unmapped(tokens.take());
      if (!kind.equals("*N")) {
        pins.add(new SpefNet.Pin(pin(name), node(name), 0, tokens.place()));
        String direction = tokens.take();
        if (direction.length() != 1 || !"IOB".contains(direction)) {
          throw tokens.unexpected(direction, "'I', 'O' or 'B'");
        }
      }
      skipAttributes();
    }
    return pins;
  }

  /** Adds the grounded capacitors to their nodes, and returns the others. */
  private List<Coupling> capacitors() {
    List<Coupling> couplings = new ArrayList<>();
    while (!atKeyword()) {
      tokens.number(tokens.take());
      String first = unmapped(tokens.take());
      if (atValue()) {
        ground(first, value("*C_UNIT"));
      } else {
        couplings.add(new Coupling(first, unmapped(tokens.take()), value("*C_UNIT")));
      }
    }
    return couplings;
  }

  private List<SpefNet.Resistor> resistors() {
    List<SpefNet.Resistor> resistors = new ArrayList<>();
    while (!atKeyword()) {
      tokens.number(tokens.take());
      int first = node(unmapped(tokens.take()));
      int second = node(unmapped(tokens.take()));
      resistors.add(new SpefNet.Resistor(first, second, value("*R_UNIT")));
    }
    return resistors;
  }

  /** With several drivers, a load comes once for each. */
  private SpefNet reducedNet() {
    Place place = tokens.place();
    String name = plain(tokens.take());
    float total = netTotal();
    List<SpefNet.Pin> pins = new ArrayList<>();
    while (tokens.accept("*DRIVER")) {
      pins.add(new SpefNet.Pin(pin(unmapped(tokens.take())), 0, 0, tokens.place()));
      tokens.expect("*CELL");
      tokens.take();
      tokens.expect("*C2_R1_C1");
      skipToKeyword();
      tokens.expect("*LOADS");
      while (tokens.accept("*RC")) {
        PinPath load = pin(unmapped(tokens.take()));
        pins.add(new SpefNet.Pin(load, 0, value("*T_UNIT"), tokens.place()));
        while (tokens.accept("*Q") || tokens.accept("*K")) {
          skipToKeyword();
        }
      }
    }
    tokens.expect("*END");
    return new SpefNet(name, place, total, pins, new float[] {total}, List.of());
  }

  private void ground(String name, float capacitance) {
    int node = node(name);
    capacitances.set(node, capacitances.getFloat(node) + capacitance);
  }

  private int node(String name) {
    Integer known = nodes.putIfAbsent(name, nodes.size());
    if (known != null) {
      return known;
    }
    capacitances.add(0);
    return nodes.size() - 1;
  }

  private float value(String unit) {
    String word = tokens.take();
    String[] parts = word.split(":", -1);
    if (parts.length != 1 && parts.length != 3) {
      throw tokens.unexpected(word, "a number, or three with colons between");
    }
    double value = tokens.number(parts[parts.length == 1 ? 0 : part.ordinal()]);
    if (value < 0) {
      throw tokens.unexpected(word, "a value that is not negative");
    }
    Double scale = scales.get(unit);
    if (scale == null) {
      throw tokens.error("The header gives no " + unit + ".");
    }
    return (float) (value * scale);
  }

  private PinPath pin(String name) {
    int split = EscapedNames.lastUnescaped(name, delimiter);
    return new PinPath(
        EscapedNames.plain(name.substring(0, Math.max(split, 0)), divider, bus),
        EscapedNames.plain(name.substring(split + 1), divider, bus));
  }

  private String plain(String word) {
    return EscapedNames.plain(unmapped(word), divider, bus);
  }

  /** Puts the name map's names in place of the indices before and after the delimiter. */
  private String unmapped(String word) {
    int split = EscapedNames.lastUnescaped(word, delimiter);
    return split < 0
        ? mappedName(word)
        : mappedName(word.substring(0, split)) + delimiter + mappedName(word.substring(split + 1));
  }

  private String mappedName(String word) {
    String name = word.startsWith("*") ? nameMap.get(word) : word;
    if (name == null) {
      throw tokens.unexpected(word, "a name, or an index of the name map");
    }
    return name;
  }

  private boolean atValue() {
    String next = tokens.peek();
    return next.chars().allMatch(c -> "0123456789.+-eE:".indexOf(c) >= 0)
        && !next.startsWith("e")
        && !next.startsWith("E");
  }

  /** Also at the end of the file. */
  private boolean atKeyword() {
    String next = tokens.peek();
    return next.isEmpty()
        || (next.length() > 1 && next.charAt(0) == '*' && Character.isLetter(next.charAt(1)));
  }

  private void skipAttributes() {
    while (ATTRIBUTES.contains(tokens.peek())) {
      tokens.take();
      skipToKeyword();
    }
  }

  private void skipToKeyword() {
    while (!atKeyword()) {
      tokens.take();
    }
  }
}
