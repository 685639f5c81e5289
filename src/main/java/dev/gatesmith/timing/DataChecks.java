package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.DataCheck;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Table;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;

/**
 * Checks of one data signal against another: those of {@code set_data_check}, and the
 * non-sequential arcs of combinational cells.
 */
final class DataChecks {
  private final FlatNetlist flat;
  private final Analysis analysis;
  private final Map<Integer, List<Placed>> byCell = new TreeMap<>();

  /** A check, and the position of its pin in the cell. */
  private record Placed(int pin, CheckGroup check) {}

  DataChecks(FlatNetlist flat, Constraints constraints, Analysis analysis) {
    this.flat = flat;
    this.analysis = analysis;
    Map<LibCell, List<Placed>> ofTypes = new IdentityHashMap<>();
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      if (flat.kind(cell) == FlatNetlist.Kind.GATE) {
        for (Placed placed : ofTypes.computeIfAbsent(flat.libCell(cell), this::libraryChecks)) {
          add(cell, placed);
        }
      }
    }
    List<DataCheck> given = constraints.all(DataCheck.class);
    var finder =
        new PointFinder(flat, given.stream().flatMap(check -> check.points().stream()).toList());
    for (DataCheck check : given) {
      for (int to : finder.pins(check.to())) {
        Arrays.stream(finder.pins(check.from()))
            .findFirst()
            .ifPresent(from -> bind(check, from, to));
      }
    }
  }

  boolean isEmpty() {
    return byCell.isEmpty();
  }

  /** Visits the checked pins. Their references may lie anywhere, so any edit may move them. */
  void forEachPin(IntConsumer action) {
    if (byCell.isEmpty()) {
      return;
    }
    byCell.forEach(
        (cell, all) -> all.forEach(placed -> action.accept(flat.firstPin(cell) + placed.pin())));
  }

  CellModel extend(int cell, CellModel model) {
    List<Placed> all = byCell.isEmpty() ? null : byCell.get(cell);
    if (all == null) {
      return model;
    }
    CheckGroup[][] checks = model.checks.clone();
    all.forEach(placed -> ExtraChecks.append(checks, placed.pin(), placed.check()));
    return model.withChecks(checks);
  }

  private void bind(DataCheck check, int from, int to) {
    Table margin = Table.constant(check.margin());
    Table rise = check.cases().includes(analysis, Edge.RISE) ? margin : null;
    Table fall = check.cases().includes(analysis, Edge.FALL) ? margin : null;
    if (rise != null || fall != null) {
      int pin = flat.pinIndex(to);
      var arc =
          new TimingArc(
              pin,
              pin,
              TimingArc.Kind.OTHER_CHECK,
              TimingArc.Sense.NON_UNATE,
              null,
              rise,
              fall,
              null,
              null);
      add(flat.cell(to), new Placed(pin, new CheckGroup(from, check.fromEdge(), arc)));
    }
  }

  private void add(int cell, Placed placed) {
    byCell.computeIfAbsent(cell, unused -> new ArrayList<>()).add(placed);
  }

  private List<Placed> libraryChecks(LibCell cell) {
    List<TimingArc.Kind> byEdge =
        analysis == Analysis.MAX
            ? List.of(TimingArc.Kind.NON_SEQ_SETUP_RISING, TimingArc.Kind.NON_SEQ_SETUP_FALLING)
            : List.of(TimingArc.Kind.NON_SEQ_HOLD_RISING, TimingArc.Kind.NON_SEQ_HOLD_FALLING);
    return cell.arcs().stream()
        .filter(arc -> !cell.isSequential() && byEdge.contains(arc.kind()))
        .map(
            arc ->
                new Placed(
                    arc.to(),
                    new CheckGroup(CheckKind.DATA, byEdge.indexOf(arc.kind()), List.of(arc), cell)))
        .toList();
  }
}
