package dev.gatesmith.report;

import dev.gatesmith.liberty.Library;
import dev.gatesmith.netlist.AreaCount;
import dev.gatesmith.netlist.AreaCounter;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.netlist.Subdesign;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The text of {@code report_area}. */
public final class AreaReport {
  /**
   * What to show.
   *
   * @param byHierarchy whether to add a row for each hierarchical cell
   * @param split whether a long name pushes the rest of its row to the next line
   */
  public record Options(boolean byHierarchy, boolean split) {}

  private static final Columns COUNTS = new Columns(false, -32, 13);
  private static final Columns AREAS = new Columns(false, -24, 21);
  private static final int DECIMALS = 6;

  private final Hierarchy hierarchy;
  private final AreaCounter counter;
  private final AreaCount total;
  private final StringBuilder text = new StringBuilder();

  private AreaReport(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
    counter = new AreaCounter(hierarchy);
    total = counter.total(hierarchy.top());
  }

  /** The net area is absent if no wire-load model applies. */
  public static String render(
      Hierarchy hierarchy, List<Library> libraries, OptionalDouble netArea, Options options) {
    var report = new AreaReport(hierarchy);
    report.text.append(Banner.render("area", List.of(), hierarchy.top().name()));
    report.addLibraries(libraries);
    report.addCounts();
    report.addAreas(netArea);
    if (options.byHierarchy()) {
      report.addDistribution(options.split());
    }
    return report.text.toString();
  }

  private void addLibraries(List<Library> libraries) {
    Set<String> used = new HashSet<>();
    for (Design design : hierarchy.bottomUp()) {
      for (Instance instance : design.instances()) {
        if (instance.type() instanceof LibraryCell gate) {
          used.add(gate.cell().libraryName());
        }
      }
    }
    text.append("Library(s) Used:\n\n");
    for (Library library : libraries) {
      if (used.contains(library.name())) {
        text.append("    " + library.name() + " (File: " + library.fileName() + ")\n");
      }
    }
    text.append(used.isEmpty() ? "    No libraries used.\n\n" : "\n");
  }

  private void addCounts() {
    Design top = hierarchy.top();
    addCount("ports", sumOverLevels(design -> design.signature().pinCount()));
    addCount("nets", sumOverLevels(AreaReport::netCount));
    addCount("cells", total.leafCells() + total.hierarchicalCells());
    addCount("combinational cells", total.combinationalCells());
    addCount("sequential cells", total.sequentialCells());
    addCount("macros/black boxes", total.macroCells());
    addCount("buf/inv", total.bufferCells());
    addCount(
        "references",
        top.instances().stream().map(cell -> cell.type().referenceName()).distinct().count());
  }

  private long sumOverLevels(ToIntFunction<Design> own) {
    Map<String, Long> sums = new HashMap<>();
    long sum = 0;
    for (Design design : hierarchy.bottomUp()) {
      sum = own.applyAsInt(design);
      for (Instance instance : design.instances()) {
        if (instance.type() instanceof Subdesign type) {
          sum += sums.getOrDefault(type.referenceName(), 0L);
        }
      }
      sums.put(design.name(), sum);
    }
    return sum;
  }

  private static int netCount(Design design) {
    return (int) IntStream.range(0, design.netLimit()).filter(NetNames.of(design)::isUsed).count();
  }

  private void addCount(String what, long count) {
    text.append(COUNTS.row("Number of " + what + ":", Long.toString(count)));
  }

  private void addAreas(OptionalDouble netArea) {
    text.append('\n');
    addArea("Combinational area:", total.combinationalArea());
    addArea("Buf/Inv area:", total.bufferArea());
    addArea("Noncombinational area:", total.sequentialArea());
    addArea("Macro/Black Box area:", total.macroArea());
    if (netArea.isPresent()) {
      addArea("Net Interconnect area:", netArea.getAsDouble());
    } else {
      text.append("Net Interconnect area:      undefined  (No wire load specified)\n");
    }
    text.append('\n');
    addArea("Total cell area:", total.area());
    if (netArea.isPresent()) {
      addArea("Total area:", total.area() + netArea.getAsDouble());
    } else {
      text.append("Total area:                 undefined\n");
    }
  }

  private void addArea(String label, double area) {
    text.append(AREAS.row(label, Columns.fixed(area, DECIMALS)));
  }

  private void addDistribution(boolean split) {
    int extra = Math.max(0, Columns.fixed(total.area(), 4).length() - 8);
    int global = 18 + extra;
    int local = 27 + 3 * extra;
    var groups = new Columns(false, -19, -(global + 2), -local);
    var headings =
        new Columns(false, -19, -11 - extra, -9, -10 - extra, -11 - extra, -8 - extra, -6);
    var rows = new Columns(split, -19, 9 + extra, 9, 10 + extra, 11 + extra, 8 + extra, 2, -6);
    String rule =
        headings.row(
            IntStream.of(17, 9 + extra, 7, 8 + extra, 9 + extra, 6 + extra, 6)
                .mapToObj("-"::repeat)
                .toArray(String[]::new));
    text.append("\nHierarchical area distribution\n").append(Columns.rule(30)).append('\n');
    text.append(groups.row("", "Global cell area", "Local cell area"));
    text.append(groups.row("", "-".repeat(global), "-".repeat(local)));
    text.append(
        headings.row("Hierarchical cell", "Absolute", "Percent", "Combi-", "Noncombi-", "Black-"));
    text.append(headings.row("", "Total", "Total", "national", "national", "boxes", "Design"));
    text.append(rule);
    addLevel(rows, hierarchy.top().name(), "", hierarchy.top());
    text.append(rule).append(row(rows, "Total", "", "", total, ""));
  }

  private void addLevel(Columns rows, String name, String prefix, Design design) {
    double area = counter.total(design).area();
    String percent = Columns.fixed(total.area() == 0 ? 0 : 100 * area / total.area(), 1);
    text.append(
        row(rows, name, Columns.fixed(area, 4), percent, counter.local(design), design.name()));
    for (Instance instance : design.instances()) {
      if (instance.type() instanceof Subdesign type) {
        String path = prefix + instance.name();
        addLevel(rows, path, path + "/", hierarchy.design(type));
      }
    }
  }

  private static String row(
      Columns rows, String name, String area, String percent, AreaCount local, String design) {
    return rows.row(
        name,
        area,
        percent,
        Columns.fixed(local.combinationalArea(), 4),
        Columns.fixed(local.sequentialArea(), 4),
        Columns.fixed(local.macroArea(), 4),
        "",
        design);
  }
}
