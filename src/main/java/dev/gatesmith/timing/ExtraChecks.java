package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.GatingMargin;
import dev.gatesmith.constraints.GatingMode;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.liberty.Table;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.FlatNetlist;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The checks that a cell has beside those of a register: a library's no-change arcs, and the
 * clock-gating checks of the gates in a clock network. Which input of such a gate carries the clock
 * is left to the arrivals, so its pins may be swapped.
 */
final class ExtraChecks {
  final DataChecks data;

  private final FlatNetlist flat;
  private final ClockEdges clocks;
  private final Analysis analysis;
  private final BitSet gates;
  private final Map<CellModel, CellModel> withLibraryChecks = new IdentityHashMap<>();
  private final Map<CellModel, CellModel> withGatingChecks = new IdentityHashMap<>();
  private final Int2ObjectOpenHashMap<GatingMode.Mode> pinModes = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectOpenHashMap<GatingMode.Mode> cellModes = new Int2ObjectOpenHashMap<>();
  private final BitSet overridden = new BitSet();
  private final Map<Subject, Float> margins = new HashMap<>();

  private enum Scope {
    PIN,
    CELL,
    CLOCK,
    DESIGN
  }

  /** What a margin is set on, and for which edge of the enable. */
  private record Subject(Scope scope, int id, int edge) {}

  ExtraChecks(
      FlatNetlist flat,
      Constraints constraints,
      ClockEdges clocks,
      Analysis analysis,
      BitSet gates) {
    this.flat = flat;
    this.clocks = clocks;
    this.analysis = analysis;
    this.gates = gates;
    data = new DataChecks(flat, constraints, analysis);
    if (!gates.isEmpty()) {
      bind(constraints.all(GatingMode.class), constraints.all(GatingMargin.class));
    }
  }

  boolean isClockGate(int cell) {
    return gates.get(cell);
  }

  /** The model of a cell's type, with the further checks that this cell has. */
  CellModel extend(int cell, CellModel model) {
    return data.extend(cell, withClockChecks(cell, model));
  }

  private CellModel withClockChecks(int cell, CellModel model) {
    if (model.libCell == null) {
      return model;
    }
    CellModel extended = withLibraryChecks.computeIfAbsent(model, this::addLibraryChecks);
    if (!gates.get(cell) || extended.hasChecks) {
      return extended;
    }
    return overridden.get(cell)
        ? addGatingChecks(cell, model)
        : withGatingChecks.computeIfAbsent(model, plain -> addGatingChecks(cell, plain));
  }

  /** The setup or hold time of a gating check, from the most specific constraint. */
  float gatingMargin(int enablePin, int clockPin, int clockEdge, int edge) {
    if (margins.isEmpty()) {
      return 0;
    }
    return Stream.of(
            new Subject(Scope.PIN, enablePin, edge),
            new Subject(Scope.CELL, flat.cell(enablePin), edge),
            new Subject(Scope.PIN, clockPin, edge),
            new Subject(Scope.CLOCK, clockEdge & ~1, edge),
            new Subject(Scope.DESIGN, 0, edge))
        .map(margins::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(0f);
  }

  private void bind(List<GatingMode> modes, List<GatingMargin> times) {
    List<Point> points = new ArrayList<>();
    modes.forEach(mode -> points.addAll(mode.points()));
    times.forEach(time -> points.addAll(time.points()));
    var finder = new PointFinder(flat, points);
    for (GatingMode mode : modes) {
      boolean isPin = mode.subject() instanceof Terminal;
      for (int id : ids(mode.subject(), finder)) {
        (isPin ? pinModes : cellModes).put(id, mode.mode());
        overridden.set(isPin ? flat.cell(id) : id);
      }
    }
    for (GatingMargin time : times) {
      for (int id : ids(time.subject(), finder)) {
        for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
          if (time.cases().includes(analysis, edge)) {
            margins.put(new Subject(scope(time.subject()), id, edge), time.value());
          }
        }
      }
    }
  }

  private int[] ids(@Nullable Point point, PointFinder finder) {
    if (point instanceof Terminal pin) {
      return finder.pins(pin);
    }
    if (point instanceof Point.OfCell cell) {
      return finder.cells(cell);
    }
    return new int[] {
      point instanceof Point.OfClock clock ? clocks.find(clock.name(), Edge.RISE) : 0
    };
  }

  private static Scope scope(@Nullable Point point) {
    if (point == null) {
      return Scope.DESIGN;
    }
    return point instanceof Terminal
        ? Scope.PIN
        : point instanceof Point.OfCell ? Scope.CELL : Scope.CLOCK;
  }

  private CellModel addGatingChecks(int cell, CellModel model) {
    LibCell gate = Objects.requireNonNull(model.libCell);
    CheckGroup[][] checks = model.checks.clone();
    for (LibPin output : gate.pins()) {
      BoolExpr function = output.function();
      if (function == null) {
        continue;
      }
      int[] inputs =
          function.names().stream().mapToInt(gate::findPin).filter(pin -> pin >= 0).toArray();
      for (int enable : inputs) {
        for (int clock : inputs) {
          OptionalInt opening = openingEdge(cell, function, enable, clock);
          if (enable != clock && opening.isPresent()) {
            Table none = Table.constant(0);
            var arc =
                new TimingArc(
                    clock,
                    enable,
                    TimingArc.Kind.OTHER_CHECK,
                    TimingArc.Sense.NON_UNATE,
                    null,
                    none,
                    none,
                    null,
                    null);
            append(checks, CheckKind.CLOCK_GATING, opening.getAsInt(), arc, gate);
          }
        }
      }
    }
    return model.withChecks(checks);
  }

  private OptionalInt openingEdge(int cell, BoolExpr function, int enable, int clock) {
    int first = flat.firstPin(cell);
    List<GatingMode.Mode> modes =
        Stream.of(pinModes.get(first + enable), pinModes.get(first + clock), cellModes.get(cell))
            .filter(Objects::nonNull)
            .toList();
    if (modes.isEmpty()) {
      return GateFunction.openingEdge(function, flat.libCell(cell).pin(clock).name());
    }
    return modes.contains(GatingMode.Mode.DISABLED)
        ? OptionalInt.empty()
        : OptionalInt.of(modes.get(0) == GatingMode.Mode.HIGH ? Edge.RISE : Edge.FALL);
  }

  private CellModel addLibraryChecks(CellModel model) {
    LibCell cell = Objects.requireNonNull(model.libCell);
    CheckGroup[][] checks = model.checks.clone();
    for (TimingArc arc : model.arcs) {
      switch (arc.kind()) {
        case NOCHANGE_HIGH_HIGH -> addNoChange(checks, arc, Edge.RISE, Edge.RISE, cell);
        case NOCHANGE_HIGH_LOW -> addNoChange(checks, arc, Edge.RISE, Edge.FALL, cell);
        case NOCHANGE_LOW_HIGH -> addNoChange(checks, arc, Edge.FALL, Edge.RISE, cell);
        case NOCHANGE_LOW_LOW -> addNoChange(checks, arc, Edge.FALL, Edge.FALL, cell);
        default -> {}
      }
    }
    return Arrays.equals(checks, model.checks) ? model : model.withChecks(checks);
  }

  /** The data's pulse must start before the clock's, and end after it. */
  private void addNoChange(
      CheckGroup[][] checks, TimingArc arc, int dataStart, int clockStart, LibCell cell) {
    boolean rises = (dataStart == Edge.RISE) == (analysis == Analysis.MAX);
    var oneEdge =
        new TimingArc(
            arc.from(),
            arc.to(),
            arc.kind(),
            arc.sense(),
            arc.when(),
            rises ? arc.rise() : null,
            rises ? null : arc.fall(),
            null,
            null);
    append(checks, CheckKind.NO_CHANGE, clockStart, oneEdge, cell);
  }

  private void append(
      CheckGroup[][] checks, CheckKind kind, int openingEdge, TimingArc arc, LibCell cell) {
    int edge = analysis == Analysis.MAX ? openingEdge : openingEdge ^ 1;
    append(
        checks, arc.to(), new CheckGroup(kind, edge, List.of(arc), cell, analysis == Analysis.MIN));
  }

  static void append(CheckGroup[][] checks, int pin, CheckGroup check) {
    checks[pin] = Arrays.copyOf(checks[pin], checks[pin].length + 1);
    checks[pin][checks[pin].length - 1] = check;
  }
}
