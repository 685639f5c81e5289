package dev.gatesmith.report;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.Units;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.timing.NetFacts;
import dev.gatesmith.timing.Timer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The text of {@code report_net}. Nets are given by name, with their flat numbers. */
public final class NetReport {
  private static final String LEGEND =
      """
      Attributes:
          c - annotated capacitance
          d - dont_touch
          r - annotated resistance

      """;
  private static final List<String> TITLES =
      List.of("Fanout", "Fanin", "Load", "Resistance", "Pins", "Rise Trans", "Fall Trans");

  private final Timer timer;
  private final FlatNetlist flat;
  private final NetFacts facts;
  private final PathLabels labels;
  private final boolean crossesLevels;
  private final int valueCount;
  private final NumberStyle style;
  private final Columns columns;

  public NetReport(
      Timer timer,
      Analysis analysis,
      boolean crossesLevels,
      boolean transitions,
      NumberStyle style) {
    this.timer = timer;
    flat = timer.netlist();
    facts = new NetFacts(timer, analysis);
    labels = new PathLabels(flat);
    this.crossesLevels = crossesLevels;
    this.style = style;
    valueCount = TITLES.size() - (transitions ? 0 : 2);
    int[] widths = new int[valueCount + 3];
    Arrays.fill(widths, style.width());
    widths[0] = -20;
    widths[valueCount + 1] = -3;
    widths[valueCount + 2] = -10;
    columns = new Columns(style.split(), widths);
  }

  /** A row for each net, then the totals. */
  public String table(Map<String, Integer> nets) {
    String rule = Columns.rule(33 + valueCount * style.width());
    var text = new StringBuilder(LEGEND + row("Net", TITLES::get, "Attributes") + rule);
    double[] sums = new double[valueCount];
    double[] largest = new double[valueCount];
    nets.forEach(
        (name, net) -> {
          double[] values = values(net);
          for (int column = 0; column < valueCount; column++) {
            sums[column] += values[column];
            largest[column] = Math.max(largest[column], values[column]);
          }
          text.append(
              row(
                  name,
                  column -> format(values, column),
                  labels.netAttributes(net, facts.marks())));
        });
    return text
        + rule
        + row("Total " + nets.size() + " nets", column -> format(sums, column), "")
        + row("Maximum", column -> format(largest, column), "")
        + row("Average", column -> style.plain(sums[column] / Math.max(1, nets.size())), "")
        + "\n";
  }

  /** The drivers and loads of each net. */
  public String connections(Map<String, Integer> nets, boolean verbose) {

    var pair = new Columns(style.split(), -32, -1);
    var text = new StringBuilder();
    nets.forEach(
        (name, net) -> {
          text.append("Connections for net '").append(name).append("':\n");
          double[] values = values(net);
          for (int column = 0; verbose && column < valueCount; column++) {
            text.append(pair.row("    " + TITLES.get(column) + ":", format(values, column)));
          }
          for (boolean driving : List.of(true, false)) {
            text.append('\n')
                .append(pair.row(driving ? "    Driver Pins" : "    Load Pins", "Type"));
            text.append("    ").append(Columns.rule(44));
            pins(net).stream()
                .filter(pin -> flat.isDriver(pin) == driving)
                .forEach(
                    pin ->
                        text.append(pair.row("    " + timer.pinName(pin), labels.reference(pin))));
          }
          text.append('\n');
        });
    return text.toString();
  }

  private double[] values(int net) {

    List<Integer> pins = pins(net);
    double drivers = pins.stream().filter(flat::isDriver).count();
    Units units = style.units();
    return new double[] {
      pins.size() - drivers,
      drivers,
      facts.load(net) / units.capacitance(),
      facts.resistance(net) / units.resistance(),
      pins.size(),
      facts.transition(net, Edge.RISE) / units.time(),
      facts.transition(net, Edge.FALL) / units.time()
    };
  }

  private String format(double[] values, int column) {
    boolean isCount = List.of("Fanout", "Fanin", "Pins").contains(TITLES.get(column));
    return isCount ? Columns.fixed(values[column], 0) : style.plain(values[column]);
  }

  private List<Integer> pins(int net) {
    List<Integer> pins = new ArrayList<>();
    List<Integer> segments = new ArrayList<>(List.of(net));
    Set<Integer> seen = new HashSet<>(segments);
    for (int index = 0; index < segments.size(); index++) {
      int segment = segments.get(index);
      for (int first : new int[] {flat.firstDriver(segment), flat.firstLoad(segment)}) {
        for (int pin = first; pin != FlatNetlist.NONE; pin = flat.nextPin(pin)) {
          if (!crossesLevels || flat.kind(flat.cell(pin)) != FlatNetlist.Kind.BOUNDARY) {
            pins.add(pin);
            continue;
          }
          int beyond = flat.net(flat.isDriver(pin) ? pin - 1 : pin + 1);
          if (beyond >= Nets.FIRST && seen.add(beyond)) {
            segments.add(beyond);
          }
        }
      }
    }
    Collections.sort(pins);
    return pins;
  }

  private String row(String name, IntFunction<String> value, String attributes) {
    List<String> fields = new ArrayList<>(List.of(name));
    IntStream.range(0, valueCount).mapToObj(value).forEach(fields::add);
    fields.addAll(List.of("", attributes));
    return columns.row(fields.toArray(new String[0]));
  }
}
