package dev.gatesmith.report;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.DesignRule;
import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.netlist.AreaCount;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.timing.ClockEvent;
import dev.gatesmith.timing.PathEnd;
import dev.gatesmith.timing.PathQuery;
import dev.gatesmith.timing.PathSearch;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.timing.TimingPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The text of {@code report_qor}: timing by group, cell counts, area and design rules. */
public final class QorReport {
  private static final String RULE = "  " + Columns.rule(35);
  private static final int LINE_WIDTH = 37;
  private static final int AREA_DIGITS = 6;

  /** The buffers and the inverters apart, and those of both in clock networks. */
  private static final class Repeaters {
    int buffers;
    int inverters;
    int inClockTrees;
    double bufferArea;
    double inverterArea;
  }

  private final Timer timer;
  private final FlatNetlist flat;
  private final NumberStyle style;
  private final StringBuilder text = new StringBuilder();

  private QorReport(Timer timer, NumberStyle style) {
    this.timer = timer;
    this.flat = timer.netlist();
    this.style = style;
  }

  public static String render(Timer timer, AreaCount cells, NumberStyle style) {
    var report = new QorReport(timer, style);
    Map<String, List<PathEnd>> setup = Violations.endsByGroup(timer, Analysis.MAX);
    Map<String, List<PathEnd>> hold = Violations.endsByGroup(timer, Analysis.MIN);
    PathQuery worst = PathQuery.worst(Analysis.MAX, 1);
    Map<String, TimingPath> critical = new TreeMap<>();
    for (TimingPath path :
        new PathSearch(timer, setup.isEmpty() ? worst.asUnconstrained() : worst).paths()) {
      critical.put(path.end().group(), path);
    }
    Set<String> groups = new TreeSet<>(critical.keySet());
    groups.addAll(hold.keySet());
    for (String group : groups) {
      report.addGroup(
          group,
          critical.get(group),
          Violations.of(setup.getOrDefault(group, List.of())),
          Violations.of(hold.getOrDefault(group, List.of())));
    }
    Repeaters repeaters = report.countRepeaters();
    report.addCellCounts(cells, repeaters);
    report.addAreas(cells, repeaters);
    report.addDesignRules();
    report.addSession();
    report.addSummary("Design", Violations.ofAll(setup));
    report.addSummary("Design (Hold)", Violations.ofAll(hold));
    return report.text.toString();
  }

  /** A group with only hold paths has no critical path. */
  private void addGroup(String name, @Nullable TimingPath path, Violations setup, Violations hold) {
    open("Timing Path Group '" + name + "'");
    if (path != null) {
      addCriticalPath(path);
    }
    add("Total Negative Slack", style.time(setup.total()));
    add("No. of Violating Paths", style.plain(setup.count()));
    add("Worst Hold Violation", style.time(hold.worst()));
    add("Total Hold Violation", style.time(hold.total()));
    add("No. of Hold Violations", style.plain(hold.count()));
    close();
  }

  private void addCriticalPath(TimingPath path) {
    PathEnd end = path.end();
    PathEnd.Check check = end.check();
    ClockEvent launch = end.launch();
    ClockEvent capture = check == null ? null : check.capture();

    add("Levels of Logic", style.plain(levels(path)));
    add(
        "Critical Path Length",
        style.time(end.arrival() - (launch == null ? 0 : launch.arrival()) - path.startDelay()));
    add("Critical Path Slack", check == null ? "uninit" : style.time(end.slack()));
    add("Critical Path Clk Period", capture == null ? "n/a" : style.time(capture.clock().period()));
  }

  /** The cells whose inputs the path passes, without the registers at its ends. */
  private long levels(TimingPath path) {
    return path.points().subList(1, path.points().size() - 1).stream()
        .filter(
            point ->
                !flat.isDriver(point.pin())
                    && flat.kind(flat.cell(point.pin())) != FlatNetlist.Kind.BOUNDARY)
        .count();
  }

  private Repeaters countRepeaters() {
    var repeaters = new Repeaters();
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      if (flat.kind(cell) != FlatNetlist.Kind.GATE || flat.pinCount(cell) != 2) {
        continue;
      }
      int output = flat.isDriver(flat.firstPin(cell)) ? 0 : 1;
      LibCell gate = flat.libCell(cell);
      BoolExpr function = gate.pin(output).function();
      if (function == null
          || gate.isSequential()
          || gate.pin(1 - output).direction() != Direction.INPUT) {
        continue;
      }
      if (function.evaluate(name -> 0) == 0) {
        repeaters.buffers++;
        repeaters.bufferArea += gate.area();
      } else {
        repeaters.inverters++;
        repeaters.inverterArea += gate.area();
      }
      int net = flat.net(flat.firstPin(cell) + output);
      repeaters.inClockTrees += net != Nets.OPEN && timer.isClock(net) ? 1 : 0;
    }
    return repeaters;
  }

  private void addCellCounts(AreaCount cells, Repeaters repeaters) {
    open("Cell Count");
    addCount("Hierarchical Cell Count", cells.hierarchicalCells());
    addCount(
        "Hierarchical Port Count",
        flat.scopes().stream()
            .skip(1)
            .mapToLong(scope -> scope.design().signature().pinCount())
            .sum());
    addCount("Leaf Cell Count", cells.leafCells());
    addCount("Buf/Inv Cell Count", cells.bufferCells());
    addCount("Buf Cell Count", repeaters.buffers);
    addCount("Inv Cell Count", repeaters.inverters);
    addCount("CT Buf/Inv Cell Count", repeaters.inClockTrees);
    addCount("Combinational Cell Count", cells.combinationalCells());
    addCount("Sequential Cell Count", cells.sequentialCells());
    addCount("Macro Count", cells.macroCells());
    close();
  }

  private void addAreas(AreaCount cells, Repeaters repeaters) {
    double wires = timer.wireArea().orElse(0);
    open("Area");
    addArea("Combinational", cells.combinationalArea());
    addArea("Noncombinational", cells.sequentialArea());
    addArea("Buf/Inv", cells.bufferArea());
    addArea("Total Buffer", repeaters.bufferArea);
    addArea("Total Inverter", repeaters.inverterArea);
    addArea("Macro/Black Box", cells.macroArea());
    addArea("Net", wires);
    text.append(RULE);
    addArea("Cell", cells.area());
    addArea("Design", cells.area() + wires);
    text.append("\n\n");
  }

  private void addDesignRules() {
    var violating = new BitSet();
    Map<DesignRule, Integer> counts = new EnumMap<>(DesignRule.class);
    for (DesignRule rule : DesignRule.values()) {
      List<Timer.RuleCheck> checks = timer.ruleChecks(rule, 0);
      checks.forEach(check -> violating.set(check.net()));
      counts.put(rule, checks.size());
    }
    open("Design Rules");
    addCount("Total Number of Nets", timer.physicalNets().length);
    addCount("Nets With Violations", violating.cardinality());
    addCount("Max Trans Violations", counts.getOrDefault(DesignRule.MAX_TRANSITION, 0));
    addCount("Max Cap Violations", counts.getOrDefault(DesignRule.MAX_CAPACITANCE, 0));
    addCount("Max Fanout Violations", counts.getOrDefault(DesignRule.MAX_FANOUT, 0));
    close();
  }

  private void addSession() {
    text.append("  Hostname: ").append(hostname()).append("\n\n");
    open("Compile CPU Statistics");
    long milliseconds =
        ProcessHandle.current().info().totalCpuDuration().map(Duration::toMillis).orElse(0L);
    add("Session CPU Time", Columns.fixed(milliseconds / 1000.0, 2));
    close();
  }

  private static String hostname() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException notLinux) {
      return Objects.requireNonNullElse(System.getenv("HOSTNAME"), "localhost");
    }
  }

  private void addSummary(String label, Violations violations) {
    text.append("  ").append(label).append("  WNS: ").append(style.time(-violations.worst()));
    text.append("  TNS: ").append(style.time(-violations.total()));
    text.append("  Number of Violating Paths: ").append(violations.count()).append("\n\n");
  }

  private void open(String title) {
    text.append("  ").append(title).append('\n').append(RULE);
  }

  private void close() {
    text.append(RULE).append("\n\n");
  }

  private void addCount(String label, long count) {
    add(label, Long.toString(count));
  }

  private void addArea(String label, double area) {
    add(label + " Area", Columns.fixed(area, AREA_DIGITS));
  }

  private void add(String label, String value) {
    text.append("  ")
        .append(label)
        .append(':')
        .append(" ".repeat(Math.max(1, LINE_WIDTH - 3 - label.length() - value.length())))
        .append(value)
        .append('\n');
  }
}
