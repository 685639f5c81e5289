package dev.gatesmith.report;

import dev.gatesmith.netlist.AreaCount;
import dev.gatesmith.netlist.AreaCounter;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.Subdesign;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The text of {@code report_reference} and {@code report_cell}. */
public final class CellReports {
  private static final String LEGEND =
      """
      Attributes:
          b - black box (unknown)
          d - dont_touch
          h - hierarchical
          n - noncombinational
          u - contains unmapped logic

      """;
  private static final int DECIMALS = 6;

  private final Hierarchy hierarchy;
  private final AreaCounter counter;
  private final boolean split;

  /** With {@code split}, a long name pushes the rest of its row to the next line. */
  public CellReports(Hierarchy hierarchy, boolean split) {
    this.hierarchy = hierarchy;
    this.split = split;
    counter = new AreaCounter(hierarchy);
  }

  /** The references of the top design and, if asked, a further table for each design below. */
  public String references(boolean allDesigns) {
    Design top = hierarchy.top();
    var text = new StringBuilder(Banner.render("reference", List.of(), top.name()));
    text.append(LEGEND).append(referenceTable(top));
    List<Design> below = allDesigns ? hierarchy.bottomUp() : List.of(top);
    for (int i = below.size() - 2; i >= 0; i--) {
      String rule = "*".repeat(40) + "\n";
      text.append("\n" + rule + "Design: " + below.get(i).name() + "\n" + rule);
      text.append(referenceTable(below.get(i)));
    }
    return text.toString();
  }

  /** A row for each cell, given by its path. */
  public String cells(Map<String, Instance> cells) {
    var columns = new Columns(split, -26, -16, -12, 12, 2, -10);
    var text = new StringBuilder(Banner.render("cell", List.of(), hierarchy.top().name()));
    text.append(LEGEND);
    text.append(columns.row("Cell", "Reference", "Library", "Area", "", "Attributes"));
    text.append(Columns.rule(80));
    double total = 0;
    for (Map.Entry<String, Instance> entry : new TreeMap<>(cells).entrySet()) {
      CellType type = entry.getValue().type();
      double area = counter.of(type).area();
      String marks = marks(type, hierarchy.isDontTouch(entry.getValue()));
      text.append(
          columns.row(entry.getKey(), type.referenceName(), library(type), fixed(area), "", marks));
      total += area;
    }
    text.append(Columns.rule(80));
    return text + new Columns(false, -40, 28).row("Total " + cells.size() + " cells", fixed(total));
  }

  private String referenceTable(Design design) {
    Map<String, List<Instance>> byReference = new TreeMap<>();
    for (Instance instance : design.instances()) {
      byReference
          .computeIfAbsent(instance.type().referenceName(), unused -> new ArrayList<>())
          .add(instance);
    }
    var columns = new Columns(split, -19, -11, 12, 8, 14, 2, -11);
    var text = new StringBuilder();
    text.append(
        columns.row("Reference", "Library", "Unit Area", "Count", "Total Area", "", " Attributes"));
    text.append(Columns.rule(77));
    byReference.forEach(
        (name, instances) -> {
          CellType type = instances.get(0).type();
          double area = counter.of(type).area();
          text.append(
              columns.row(
                  name,
                  library(type),
                  fixed(area),
                  Integer.toString(instances.size()),
                  fixed(area * instances.size()),
                  "",
                  marks(type, instances.stream().allMatch(hierarchy::isDontTouch))));
        });
    String label = "Total " + byReference.size() + " references";
    return text
        + Columns.rule(77)
        + new Columns(false, -40, 24).row(label, fixed(counter.total(design).area()));
  }

  private String marks(CellType type, boolean dontTouch) {
    AreaCount count = counter.of(type);
    boolean hierarchical = type instanceof Subdesign;
    String letters =
        (!hierarchical && count.macroCells() > 0 ? "b" : "")
            + (dontTouch ? "d" : "")
            + (hierarchical ? "h" : "")
            + (count.sequentialCells() > 0 ? "n" : "")
            + (count.unmappedCells() > 0 ? "u" : "");
    return String.join(", ", letters.split(""));
  }

  private static String library(CellType type) {
    return type instanceof LibraryCell gate ? gate.cell().libraryName() : "";
  }

  private static String fixed(double area) {
    return Columns.fixed(area, DECIMALS);
  }
}
