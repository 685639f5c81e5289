package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.MinLibrary;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.OperatingConditions;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.liberty.WireLoad;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Library cells as they behave at one extreme: from the min library, and scaled by k-factors. */
final class ScaledCells {
  private final List<Library> libraries;
  private final List<MinLibrary> minLibraries;
  private final @Nullable OperatingConditions conditions;
  private final Map<LibCell, View> views = new IdentityHashMap<>();

  /** The arcs and pins of a cell, numbered as in the cell that the netlist names. */
  record View(List<TimingArc> arcs, List<LibPin> pins, float capacitanceFactor) {
    float capacitance(int pin, int edge, Analysis analysis) {
      LibPin data = pins.get(pin);
      float least = edge == Edge.RISE ? data.leastRiseCapacitance() : data.leastFallCapacitance();
      return capacitanceFactor * (analysis == Analysis.MAX ? data.capacitance(edge) : least);
    }
  }

  /** Without conditions, nothing is scaled. */
  ScaledCells(
      List<Library> libraries,
      List<MinLibrary> minLibraries,
      @Nullable OperatingConditions conditions) {
    this.libraries = libraries;
    this.minLibraries = minLibraries;
    this.conditions = conditions;
  }

  View of(LibCell cell) {
    return views.computeIfAbsent(cell, this::find);
  }

  /** Whether any library has one of the delay models without tables. */
  boolean hasEquations() {
    return libraries.stream().anyMatch(library -> !library.delayModel().equals("table_lookup"));
  }

  /** Whether parallel drivers divide R C among them. Tables in such a library are left alone. */
  boolean dividesDrive(LibCell cell) {
    String model = delayModel(cell);
    return (model.equals("generic_cmos") || model.equals("piecewise_cmos"))
        && cell.arcs().stream()
            .map(arc -> arc.transition(arc.rise() == null ? Edge.FALL : Edge.RISE))
            .allMatch(table -> table == null || table.rows().length == 1);
  }

  boolean isCmos2(LibCell cell) {
    return delayModel(cell).equals("cmos2");
  }

  /** The factors of the main library. */
  KFactors mainFactors() {
    return libraries.isEmpty()
        ? KFactors.NONE
        : new KFactors(libraries.get(0).attributes(), conditions);
  }

  private String delayModel(LibCell cell) {
    for (Library library : libraries) {
      if (library.name().equals(cell.libraryName())) {
        return library.delayModel();
      }
    }
    return "table_lookup";
  }

  /** The factors of the library that defines a wire-load model. */
  KFactors factors(WireLoad model) {
    return Stream.concat(libraries.stream(), minLibraries.stream().map(MinLibrary::library))
        .filter(library -> library.wireLoads().get(model.name()) == model)
        .findFirst()
        .map(library -> new KFactors(library.attributes(), conditions))
        .orElse(KFactors.NONE);
  }

  private View find(LibCell cell) {
    for (MinLibrary min : minLibraries) {
      LibCell twin = min.library().cells().get(cell.name());
      View view =
          twin != null && min.maxName().equals(cell.libraryName()) ? renumbered(twin, cell) : null;
      if (twin != null && view != null) {
        return scaled(view, twin, min.library());
      }
    }
    var own = new View(cell.arcs(), cell.pins(), 1);
    for (Library library : libraries) {
      if (library.name().equals(cell.libraryName())) {
        return scaled(own, cell, library);
      }
    }
    return own;
  }

  private View scaled(View view, LibCell cell, Library library) {
    if (conditions == null) {
      return view;
    }
    Map<String, String> attributes = new HashMap<>(library.attributes());
    attributes.putAll(cell.scalingFactors());
    var factors = new KFactors(attributes, conditions);
    return new View(
        view.arcs().stream().map(factors::scale).toList(), view.pins(), factors.of("pin_cap"));
  }

  /** A twin in the pin order of a cell; null unless their pins and arcs match. */
  private static @Nullable View renumbered(LibCell twin, LibCell cell) {
    int[] numbers = twin.pins().stream().mapToInt(pin -> cell.findPin(pin.name())).toArray();
    if (numbers.length != cell.pins().size() || Arrays.stream(numbers).anyMatch(pin -> pin < 0)) {
      return null;
    }
    List<TimingArc> arcs = new ArrayList<>();
    for (TimingArc arc : twin.arcs()) {
      arcs.add(
          new TimingArc(
              numbers[arc.from()],
              numbers[arc.to()],
              arc.kind(),
              arc.sense(),
              arc.when(),
              arc.rise(),
              arc.fall(),
              arc.riseTransition(),
              arc.fallTransition()));
    }
    List<LibPin> pins =
        cell.pins().stream().map(pin -> twin.pin(twin.findPin(pin.name()))).toList();
    return shapes(arcs).equals(shapes(cell.arcs())) ? new View(arcs, pins, 1) : null;
  }

  private static Set<List<Integer>> shapes(List<TimingArc> arcs) {
    return arcs.stream()
        .map(arc -> List.of(arc.from(), arc.to(), arc.kind().ordinal()))
        .collect(Collectors.toSet());
  }
}
