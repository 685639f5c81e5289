package dev.gatesmith.report;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.DesignRule;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.Storage;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.timing.Timer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The text of {@code report_design}: what holds for the whole design. */
public final class DesignReport {
  private static final String INDENT = "    ";

  private DesignReport() {}

  /** Takes the libraries with the main one first, and the cells that compile may choose. */
  public static String render(
      Timer timer, List<Library> libraries, List<LibCell> usable, NumberStyle style) {
    return section("Library(s) Used", librariesUsed(timer.netlist(), libraries))
        + section("Flip-Flop Types", registers(usable, false))
        + section("Latch Types", registers(usable, true))
        + section("Design Limits", limits(timer.constraints(), style))
        + TimingReport.conditions(timer, libraries);
  }

  private static List<String> librariesUsed(FlatNetlist flat, List<Library> libraries) {
    Set<String> used =
        IntStream.range(0, flat.cellLimit())
            .filter(cell -> flat.kind(cell) == FlatNetlist.Kind.GATE)
            .mapToObj(cell -> flat.libCell(cell).libraryName())
            .collect(Collectors.toSet());
    return libraries.stream()
        .filter(library -> used.contains(library.name()))
        .map(library -> library.name() + " (File: " + library.fileName() + ")")
        .toList();
  }

  private static List<String> registers(List<LibCell> cells, boolean latches) {
    List<String> names = new ArrayList<>();
    for (LibCell cell : cells) {
      Storage storage = cell.storage();
      if (storage != null && storage.isLatch() == latches && !cell.is(LibCell.Trait.CLOCK_GATE)) {
        names.add(cell.name());
      }
    }
    return names.isEmpty() ? names : List.of("Default: " + String.join(", ", names));
  }

  private static List<String> limits(Constraints constraints, NumberStyle style) {
    List<String> lines = new ArrayList<>();
    for (DesignRule rule : DesignRule.values()) {
      float limit = constraints.limit(rule);
      if (Float.isFinite(limit)) {
        lines.add(
            rule.name().toLowerCase(Locale.ROOT)
                + ": "
                + style.plain(limit / rule.unit(style.units())));
      }
    }
    constraints.maxArea().ifPresent(area -> lines.add("max_area: " + style.plain(area)));
    return lines;
  }

  private static String section(String title, List<String> lines) {
    return title
        + ":\n"
        + INDENT
        + (lines.isEmpty() ? "None." : String.join("\n" + INDENT, lines))
        + "\n\n";
  }
}
