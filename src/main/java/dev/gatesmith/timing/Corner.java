package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.OperatingPoint;
import dev.gatesmith.constraints.OperatingPoint.AnalysisType;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.OperatingConditions;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that decides the delays of one analysis: libraries, conditions, wires, derates and modes. */
public final class Corner {
  final Analysis analysis;
  final Constraints constraints;
  final PinMarks marks;

  private final OperatingPoint point;
  private final Side slow;
  private final Side fast;
  private final Side side;

  /** The silicon and the wires at one extreme. */
  private record Side(
      ScaledCells cells,
      WireLoadModel wires,
      @Nullable OperatingConditions conditions,
      String library) {}

  /** The corner of the longest paths. Takes the link libraries, the main one first. */
  Corner(FlatNetlist flat, Constraints constraints, List<Library> libraries) {
    this.constraints = constraints;
    analysis = Analysis.MAX;
    marks = new PinMarks(flat, constraints);
    point = OperatingPoint.of(constraints);
    slow = side(flat, libraries, Analysis.MAX);
    fast = point.type() == AnalysisType.SINGLE ? slow : side(flat, libraries, Analysis.MIN);
    side = slow;
  }

  private Corner(Corner other, Analysis analysis, Side side) {
    this.analysis = analysis;
    this.side = side;
    constraints = other.constraints;
    marks = other.marks;
    point = other.point;
    slow = other.slow;
    fast = other.fast;
  }

  Corner of(Analysis wanted) {
    return new Corner(this, wanted, wanted == Analysis.MAX ? slow : fast);
  }

  /** The corner of the clock that captures this corner's data. Its analysis is the opposite. */
  Corner forCapturingClock() {
    Analysis opposite = analysis == Analysis.MAX ? Analysis.MIN : Analysis.MAX;
    return point.type() == AnalysisType.BC_WC ? new Corner(this, opposite, side) : of(opposite);
  }

  ScaledCells cells() {
    return side.cells();
  }

  public WireLoadModel wires() {
    return side.wires();
  }

  /** The user's, else the main library's default, else null. */
  public @Nullable OperatingConditions conditions() {
    return side.conditions();
  }

  /** The name of the library that {@link #conditions} come from. */
  public String conditionsLibrary() {
    return side.library();
  }

  private Side side(FlatNetlist flat, List<Library> libraries, Analysis extreme) {
    OperatingPoint.Choice choice = point.choice(extreme);
    OperatingConditions chosen = choice == null ? null : choice.conditions();
    OperatingConditions conditions = chosen;
    String library = choice == null ? "" : choice.library();
    if (choice == null && !libraries.isEmpty()) {
      conditions = libraries.get(0).defaultOperatingConditions();
      library = libraries.get(0).name();
    }
    var cells =
        new ScaledCells(
            libraries,
            extreme == Analysis.MIN ? constraints.options().minLibraries() : List.of(),
            chosen);
    var wires =
        new WireLoadModel(
            flat,
            constraints,
            new WireLoadSelector(flat, constraints, libraries, extreme).byScope(),
            conditions == null ? OperatingConditions.TreeType.BALANCED : conditions.treeType(),
            cells);
    return new Side(cells, wires, conditions, library);
  }
}
