package dev.gatesmith.flow.annotation;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.OperatingConditions;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.PhysicalNets;
import dev.gatesmith.timing.ArcDelays;
import dev.gatesmith.timing.PinNames;
import dev.gatesmith.timing.Timer;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the text form of {@code write_constraints}: what a layout tool should aim for. */
public final class LayoutConstraints {
  private static final int COLUMNS = 80;
  private static final int DIGITS = 3;

  /** The kinds of record. */
  public enum Kind {
    MAX_PATH_TIMING,
    NET_PRIORITY,
    NET_TIMING,
    NET_CAPACITANCE,
    CELL_GROUP,
    DESIGN_HIERARCHY
  }

  /** What stands for a net. */
  public enum Naming {
    NET,
    INPUT_PINS,
    OUTPUT_PINS
  }

  /**
   * What to write.
   *
   * @param netShare the fraction of all nets that get records, those with the least slack first
   * @param lowIsUrgent whether the net with least slack gets the least priority number
   */
  public record Options(
      Set<Kind> kinds,
      Naming naming,
      double netShare,
      int leastPriority,
      int greatestPriority,
      boolean lowIsUrgent,
      boolean includesPins,
      boolean hasLoadInNets) {}

  private record Net(int wire, float slack) {}

  private final Timer timer;
  private final FlatNetlist flat;
  private final Options options;
  private final Writer out;
  private final PhysicalNets wires;
  private final ArcDelays delays;
  private final Names names;

  public LayoutConstraints(Timer timer, Options options, Writer out) {
    this.timer = timer;
    this.options = options;
    this.out = out;
    flat = timer.netlist();
    wires = new PhysicalNets(flat);
    delays = new ArcDelays(timer, Analysis.MAX);
    names = new Names(flat, FlatNetlist.TOP);
  }

  public void write(String version, String date, @Nullable Library library, List<PathBudget> paths)
      throws IOException {
    line("DATE", List.of(date));
    line("VERSION", List.of("Gatesmith", version));
    line("DESIGN", List.of(flat.top().name()));
    line("LIBRARY", List.of(library == null ? "" : library.name()));
    line("HIERARCHY_DIVIDER", List.of("/"));
    if (library != null) {
      writeConditions(library);
    }
    line("TIME_UNIT", List.of(Decimals.fixed(timer.units().time() / 1000, DIGITS) + "ns"));
    line("PIN_CAPACITANCES_INCLUDED", List.of(String.valueOf(options.includesPins())));
    for (PathBudget path : paths) {
      writePath(path);
    }
    writeNets(criticalNets());
    for (int index = 0; index < paths.size(); index++) {
      writeGroup("path_" + (index + 1), paths.get(index));
    }
    if (options.kinds().contains(Kind.DESIGN_HIERARCHY)) {
      writeHierarchy();
    }
  }

  private void writeConditions(Library library) throws IOException {
    OperatingConditions conditions = timer.corner(Analysis.MAX).conditions();
    if (conditions != null) {
      line("VOLTAGE", List.of(Decimals.fixed(conditions.voltage(), DIGITS)));
      line("TEMPERATURE", List.of(Decimals.fixed(conditions.temperature(), DIGITS)));
      return;
    }
    for (String keyword : List.of("VOLTAGE", "TEMPERATURE")) {
      String nominal = library.attributes().get("nom_" + keyword.toLowerCase(Locale.ROOT));
      if (nominal != null) {
        line(keyword, List.of(nominal));
      }
    }
  }

  /** The gates along a path, which are best placed together. */
  private void writeGroup(String name, PathBudget path) throws IOException {
    List<Integer> cells =
        Arrays.stream(path.pins())
            .map(flat::cell)
            .filter(cell -> flat.kind(cell) == FlatNetlist.Kind.GATE)
            .distinct()
            .boxed()
            .toList();
    if (!cells.isEmpty()) {
      cellRecord(Kind.CELL_GROUP, name, cells);
    }
  }

  private void cellRecord(Kind kind, String name, List<Integer> cells) throws IOException {
    double area = cells.stream().mapToDouble(cell -> flat.libCell(cell).area()).sum();
    List<String> words = prefixed(name, Decimals.fixed(area, DIGITS));
    cells.forEach(cell -> words.add(PinNames.cellPath(flat, cell)));
    record(kind, words);
  }

  private void writePath(PathBudget path) throws IOException {
    int[] pins = path.pins();
    List<String> words =
        new ArrayList<>(List.of(path.edge() == Edge.RISE ? "r" : "f", time(path.limit())));
    words.add(timer.pinName(pins[0]));
    words.add(timer.pinName(pins[pins.length - 1]));
    for (int at = 1; at < pins.length - 1; at++) {
      words.add(timer.pinName(pins[at]));
    }
    record(Kind.MAX_PATH_TIMING, words);
  }

  /** Worst first. A net's slack is its worst load's. */
  private List<Net> criticalNets() {
    List<Net> nets = new ArrayList<>();
    int count = 0;
    for (int wire = Nets.FIRST; wire < flat.netLimit(); wire++) {
      float slack = Float.POSITIVE_INFINITY;
      for (int load : wires.loads(wire)) {
        slack =
            Math.min(
                slack, Math.min(timer.pinSlack(load, Edge.RISE), timer.pinSlack(load, Edge.FALL)));
      }
      count += wires.ofNet(wire) == wire ? 1 : 0;
      if (Float.isFinite(slack)) {
        nets.add(new Net(wire, slack));
      }
    }
    nets.sort(Comparator.comparingDouble(Net::slack));
    return nets.subList(0, (int) Math.min(nets.size(), Math.ceil(options.netShare() * count)));
  }

  private void writeNets(List<Net> nets) throws IOException {
    for (Net net : nets) {
      float worst = nets.get(0).slack();
      float spread = nets.get(nets.size() - 1).slack() - worst;
      double share = spread == 0 ? 0 : (net.slack() - worst) / spread;
      double range = (double) options.greatestPriority() - options.leastPriority();
      long priority =
          Math.round(
              options.greatestPriority() - (options.lowIsUrgent() ? 1 - share : share) * range);
      netRecord(Kind.NET_PRIORITY, net, String.valueOf(priority));
    }
    for (Net net : nets) {
      netRecord(Kind.NET_TIMING, net, wireDelay(net, Edge.RISE), wireDelay(net, Edge.FALL));
    }
    for (Net net : nets) {
      double load =
          options.includesPins()
              ? Math.max(timer.load(net.wire(), Edge.RISE), timer.load(net.wire(), Edge.FALL))
              : timer.wireCapacitance(net.wire(), timer.fanout(net.wire()));
      netRecord(
          Kind.NET_CAPACITANCE, net, Decimals.fixed(load / timer.units().capacitance(), DIGITS));
    }
  }

  private String wireDelay(Net net, int edge) {
    double moved =
        Arrays.stream(wires.drivers(net.wire()))
            .mapToDouble(driver -> options.hasLoadInNets() ? delays.loadDelay(driver, edge) : 0)
            .max()
            .orElse(0);
    return time(
        moved
            + Arrays.stream(wires.loads(net.wire()))
                .mapToDouble(load -> delays.wire(load, edge))
                .max()
                .orElse(0));
  }

  private void netRecord(Kind kind, Net net, String... values) throws IOException {
    if (options.naming() == Naming.NET) {
      record(kind, prefixed(names.bareNet(net.wire()).toString(), values));
      return;
    }
    boolean byInputs = options.naming() == Naming.INPUT_PINS;
    for (int pin : byInputs ? wires.loads(net.wire()) : wires.drivers(net.wire())) {
      Terminal name = PinNames.terminal(flat, pin);
      List<String> words = prefixed(name.bit().toString(), values);
      words.add(0, name.isPort() ? flat.top().name() : name.cell());
      record(kind, words);
    }
  }

  /** Each hierarchical instance, with the area and the names of the gates directly in it. */
  private void writeHierarchy() throws IOException {
    Map<Integer, List<Integer>> gates =
        IntStream.range(0, flat.cellLimit())
            .filter(cell -> flat.kind(cell) == FlatNetlist.Kind.GATE)
            .boxed()
            .collect(Collectors.groupingBy(flat::scope));
    for (int scope = FlatNetlist.TOP + 1; scope < flat.scopes().size(); scope++) {
      List<Integer> cells = gates.getOrDefault(scope, List.of());
      String prefix = flat.scopes().get(scope).prefix();
      cellRecord(Kind.DESIGN_HIERARCHY, prefix.substring(0, prefix.length() - 1), cells);
    }
  }

  private static List<String> prefixed(String first, String... others) {
    List<String> words = new ArrayList<>(List.of(others));
    words.add(0, first);
    return words;
  }

  private String time(double picoseconds) {
    return Decimals.fixed(picoseconds / timer.units().time(), DIGITS);
  }

  private void record(Kind kind, List<String> words) throws IOException {
    if (options.kinds().contains(kind)) {
      line(kind.name(), words);
    }
  }

  private void line(String keyword, List<String> words) throws IOException {
    out.write("$" + keyword);
    int used = 1 + keyword.length();
    for (String word : words) {
      if (used + 1 + word.length() > COLUMNS) {
        out.write("\n@");
        used = 1;
      }
      out.write(" " + word);
      used += 1 + word.length();
    }
    out.write("\n");
  }
}
