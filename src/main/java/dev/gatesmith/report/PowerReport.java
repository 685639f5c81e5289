package dev.gatesmith.report;

import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.PowerUnits;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.power.ActivityOrigin;
import dev.gatesmith.power.Power;
import dev.gatesmith.power.PowerAnalysis;
import dev.gatesmith.power.PowerGroup;
import dev.gatesmith.timing.PinNames;
import dev.gatesmith.timing.Timer;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code report_power}. */
public final class PowerReport {
  /**
   * What to show. With none of the lists, it is the summary.
   *
   * @param levels how many levels of hierarchy to list below the top
   * @param flat whether the lists of cells and nets reach into the hierarchy
   * @param worst the most rows in the list of cells and in that of nets
   */
  public record Options(
      boolean hierarchy,
      int levels,
      boolean cells,
      boolean nets,
      boolean flat,
      int worst,
      boolean split) {}

  private static final int WIDTH = 98;

  private final PowerAnalysis analysis;
  private final FlatNetlist flat;
  private final PowerStyle style;
  private final Options options;
  private final Power[] ofCells;

  /** Each with all that is below it. */
  private final Power[] ofScopes;

  private final StringBuilder text = new StringBuilder();

  private PowerReport(PowerAnalysis analysis, PowerStyle style, Options options) {
    this.analysis = analysis;
    this.style = style;
    this.options = options;
    flat = analysis.netlist();
    ofCells = new Power[flat.cellLimit()];
    ofScopes = new Power[flat.scopes().size()];
    Arrays.setAll(ofCells, analysis::ofCell);
    Arrays.fill(ofScopes, Power.NONE);
    for (int cell = 0; cell < ofCells.length; cell++) {
      for (int scope = flat.scope(cell);
          scope != FlatNetlist.NONE;
          scope = flat.scopes().get(scope).parent()) {
        ofScopes[scope] = ofScopes[scope].plus(ofCells[cell]);
      }
    }
  }

  /** Takes the link libraries, the main one first. */
  public static String render(
      PowerAnalysis analysis, Timer timer, List<Library> libraries, Options options) {
    var style = new PowerStyle(timer.units(), PowerUnits.of(libraries.get(0)));
    var report = new PowerReport(analysis, style, options);
    report.addHeading(timer, libraries);
    if (options.hierarchy()) {
      report.addHierarchy();
    }
    if (options.nets()) {
      report.addNets();
    }
    if (options.cells()) {
      report.addCells();
    }
    if (!options.hierarchy() && !options.nets() && !options.cells()) {
      report.addSummary();
      report.addGroups();
    }
    return report.text.toString();
  }

  private void addHeading(Timer timer, List<Library> libraries) {
    List<String> active =
        Stream.of(
                options.hierarchy() ? "-hierarchy" : "",
                options.nets() ? "-net" : "",
                options.cells() ? "-cell" : "",
                options.flat() ? "-flat" : "")
            .filter(option -> !option.isEmpty())
            .toList();
    text.append(Banner.render("power", active, flat.top().name())).append("Library(s) Used:\n\n");
    Set<String> used =
        gates().mapToObj(cell -> flat.libCell(cell).libraryName()).collect(Collectors.toSet());
    for (Library library : libraries) {
      if (used.contains(library.name())) {
        text.append("    " + library.name() + " (File: " + library.fileName() + ")\n");
      }
    }
    text.append('\n').append(TimingReport.conditions(timer, libraries));
    text.append(
        "Global Operating Voltage = "
            + (float) (analysis.voltage() / style.powerUnits().voltage())
            + "\n");
    text.append(style.unitLines());
  }

  private void addSummary() {
    Power total = ofScopes[FlatNetlist.TOP];
    addDynamic("  Cell Internal Power ", total.internal());
    addDynamic("  Net Switching Power ", total.switching());
    text.append(" ".repeat(25)).append(Columns.rule(9));
    addDynamic("Total Dynamic Power   ", total.dynamic());
    text.append("\nCell Leakage Power     = " + PowerStyle.withOwnPrefix(total.leakage()) + "\n\n");
  }

  private void addDynamic(String label, double power) {
    String share = PowerStyle.percent(power, ofScopes[FlatNetlist.TOP].dynamic(), 0);
    text.append(
        "%s = %s %7s\n".formatted(label, PowerStyle.withOwnPrefix(power), "(" + share + "%)"));
  }

  private void addGroups() {
    Map<PowerGroup, Power> groups = new EnumMap<>(PowerGroup.class);
    gates().forEach(cell -> groups.merge(analysis.group(cell), ofCells[cell], Power::plus));
    Power total = ofScopes[FlatNetlist.TOP];
    var columns = new Columns(false, -14, 15, 18, 18, 15, 13, 7);
    text.append(columns.row("", "Internal", "Switching", "Leakage", "Total"));
    text.append(
        columns.row("Power Group", "Power", "Power", "Power", "Power", "(   %    )", "Attrs"));
    text.append(Columns.rule(WIDTH));
    for (PowerGroup group : PowerGroup.values()) {
      Power power = groups.getOrDefault(group, Power.NONE);
      text.append(
          columns.row(
              group.name().toLowerCase(Locale.ROOT),
              style.dynamic(power.internal()),
              style.dynamic(power.switching()),
              style.leakage(power.leakage()),
              style.dynamic(power.total()),
              "(%7s%%)".formatted(PowerStyle.percent(power.total(), total.total(), 2))));
    }
    text.append(Columns.rule(WIDTH));
    text.append(
        new Columns(false, -14, 18, 18, 18, 15)
            .row(
                "Total",
                dynamicWithUnit(total.internal()),
                dynamicWithUnit(total.switching()),
                leakageWithUnit(total.leakage()),
                dynamicWithUnit(total.total())));
  }

  private void addHierarchy() {
    var columns = new Columns(options.split(), -38, 12, 12, 12, 12, 7);
    text.append(Columns.rule(WIDTH)).append(columns.row("", "Switch", "Int", "Leak", "Total"));
    text.append(columns.row("Hierarchy", "Power", "Power", "Power", "Power", "%"))
        .append(Columns.rule(WIDTH));
    List<List<Integer>> children =
        Stream.<List<Integer>>generate(ArrayList::new).limit(ofScopes.length).toList();
    for (int scope = FlatNetlist.TOP + 1; scope < ofScopes.length; scope++) {
      children.get(flat.scopes().get(scope).parent()).add(scope);
    }
    addLevel(FlatNetlist.TOP, 0, children, columns);
    text.append('\n');
  }

  private void addLevel(int scope, int depth, List<List<Integer>> children, Columns columns) {
    FlatNetlist.Scope level = flat.scopes().get(scope);
    Instance instance = level.instance();
    String name =
        instance == null
            ? level.design().name()
            : instance.name() + " (" + level.design().name() + ")";
    Power power = ofScopes[scope];
    text.append(
        columns.row(
            "  ".repeat(depth) + name,
            style.dynamic(power.switching()),
            style.dynamic(power.internal()),
            style.leakage(power.leakage()),
            style.dynamic(power.total()),
            depth == 0
                ? "100.0"
                : PowerStyle.percent(power.total(), ofScopes[FlatNetlist.TOP].total(), 1)));
    if (depth < options.levels()) {
      children.get(scope).forEach(child -> addLevel(child, depth + 1, children, columns));
    }
  }

  private record CellRow(String name, Power power, String attributes) {}

  private void addCells() {
    List<CellRow> rows = new ArrayList<>();
    gates()
        .filter(cell -> options.flat() || flat.scope(cell) == FlatNetlist.TOP)
        .forEach(cell -> rows.add(new CellRow(PinNames.cellPath(flat, cell), ofCells[cell], "")));
    for (int scope = 0; scope < ofScopes.length && !options.flat(); scope++) {
      Instance instance = flat.scopes().get(scope).instance();
      if (instance != null && flat.scopes().get(scope).parent() == FlatNetlist.TOP) {
        rows.add(new CellRow(instance.name(), ofScopes[scope], "h"));
      }
    }
    rows.sort(
        Comparator.comparingDouble((CellRow row) -> -row.power().total())
            .thenComparing(CellRow::name));
    var columns = new Columns(options.split(), -28, 16, 16, 16, 16, 6);
    text.append("Attributes\n    h - hierarchical cell\n\n");
    text.append(columns.row("", "Cell Internal", "Net Switching", "Total Dynamic", "Cell Leakage"));
    text.append(columns.row("Cell", "Power", "Power", "Power", "Power", "Attrs"))
        .append(Columns.rule(WIDTH));
    Power total = Power.NONE;
    List<CellRow> shown = rows.stream().limit(options.worst()).toList();
    for (CellRow row : shown) {
      Power power = row.power();
      total = total.plus(power);
      text.append(
          columns.row(
              row.name(),
              style.dynamic(power.internal()),
              style.dynamic(power.switching()),
              style.dynamic(power.dynamic()),
              style.leakage(power.leakage()),
              row.attributes()));
    }
    text.append(Columns.rule(WIDTH));
    text.append(
        columns.row(
            "Totals (" + shown.size() + " cells)",
            dynamicWithUnit(total.internal()),
            dynamicWithUnit(total.switching()),
            dynamicWithUnit(total.dynamic()),
            leakageWithUnit(total.leakage())));
  }

  private record NetRow(String name, PowerAnalysis.Wire wire) {}

  private void addNets() {
    var columns = new Columns(options.split(), -32, 14, 14, 14, 16, 8);
    text.append(
        "Attributes\n    a - annotated\n    c - clock\n    d - default activity\n    k - constant\n\n");
    text.append(columns.row("", "Total", "Static", "Toggle", "Switching"));
    text.append(columns.row("Net", "Net Load", "Prob.", "Rate", "Power", "Attrs"))
        .append(Columns.rule(WIDTH));
    List<NetRow> shown =
        netRows().stream()
            .sorted(
                Comparator.comparingDouble((NetRow row) -> -row.wire().power())
                    .thenComparing(NetRow::name))
            .limit(options.worst())
            .toList();
    for (NetRow row : shown) {
      PowerAnalysis.Wire wire = row.wire();
      text.append(
          columns.row(
              row.name(),
              PowerStyle.number(wire.load() / style.units().capacitance()),
              Columns.fixed(wire.probability(), 4),
              PowerStyle.number(wire.toggleRate() * style.units().time()),
              style.dynamic(wire.power()),
              letter(wire.origin())));
    }
    double total = shown.stream().mapToDouble(row -> row.wire().power()).sum();
    text.append(Columns.rule(WIDTH))
        .append(
            columns.row("Total (" + shown.size() + " nets)", "", "", "", dynamicWithUnit(total)))
        .append('\n');
  }

  /** Each wire appears once, under its name in the highest design that it reaches. */
  private List<NetRow> netRows() {
    Map<Design, NetNames> namesOfDesigns = new IdentityHashMap<>();
    Map<Integer, NetRow> rows = new HashMap<>();
    int[] nets =
        IntStream.range(Nets.FIRST, flat.netLimit())
            .filter(net -> options.flat() || flat.netScope(net) == FlatNetlist.TOP)
            .toArray();
    IntArrays.stableSort(
        nets, (one, other) -> Integer.compare(flat.netScope(one), flat.netScope(other)));
    for (int net : nets) {
      FlatNetlist.Scope scope = flat.scopes().get(flat.netScope(net));
      NetNames names = namesOfDesigns.computeIfAbsent(scope.design(), NetNames::of);
      int local = flat.localNet(net);
      if (local >= Nets.FIRST && names.isUsed(local)) {
        rows.putIfAbsent(
            analysis.wireOf(net),
            new NetRow(scope.prefix() + names.name(local), analysis.ofNet(net)));
      }
    }
    return List.copyOf(rows.values());
  }

  private static String letter(ActivityOrigin origin) {
    return switch (origin) {
      case PROPAGATED -> "";
      case DEFAULT -> "d";
      case CONSTANT -> "k";
      case CLOCK -> "c";
      case ANNOTATED -> "a";
    };
  }

  private String dynamicWithUnit(double power) {
    return withUnit(power, style.dynamicUnit(), style.dynamicUnitName());
  }

  private String leakageWithUnit(double power) {
    return withUnit(power, style.powerUnits().leakage(), style.leakageUnitName());
  }

  /** A unit such as {@code 100pW} cannot follow a number, so its count goes into the number. */
  private static String withUnit(double power, double unit, String unitName) {
    String letters = unitName.replaceAll("[\\d.]", "");
    double count = Double.parseDouble(unitName.replace(letters, ""));
    return PowerStyle.number(power / unit * count) + " " + letters;
  }

  private IntStream gates() {
    return IntStream.range(0, flat.cellLimit())
        .filter(cell -> flat.kind(cell) == FlatNetlist.Kind.GATE);
  }
}
