package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Storage;
import dev.gatesmith.liberty.Table;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Primitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Compiles each type of cell into a {@link CellModel} for one analysis, when it is first met. */
final class CellModels {
  private static final ArcGroup[] NO_GROUPS = {};
  private static final Table ZERO = Table.constant(0);

  private final Analysis analysis;
  private final float sign;
  private final boolean checksRecovery;
  private final Map<LibCell, CellModel> gates = new IdentityHashMap<>();
  private final Map<CellType, CellModel> unmapped = new HashMap<>();
  private final Map<TimingArc.Sense, ArcTables> idealTables = new EnumMap<>(TimingArc.Sense.class);
  private ArcGroup[] groups = new ArcGroup[256];
  private int groupCount;
  private final Map<Integer, ArcGroup> disabledTwins = new HashMap<>();
  private final ArcGroup tiedLow;
  private final ArcGroup tiedHigh;

  final Corner corner;
  final ArcGroup source;
  final CellModel inputPort;
  final CellModel outputPort;
  final CellModel boundary;

  CellModels(Corner corner) {
    this.corner = corner;
    analysis = corner.analysis;
    sign = analysis.sign();
    checksRecovery = corner.constraints.options().checksRecovery();
    tiedLow = addGroup(ArcGroup.Role.TIE_LOW, 0, ArcTables.NONE, null);
    tiedHigh = addGroup(ArcGroup.Role.TIE_HIGH, 0, ArcTables.NONE, null);
    source = addGroup(ArcGroup.Role.SOURCE, 0, ArcTables.NONE, null);
    inputPort = unchecked(new ArcGroup[][] {{source}});
    outputPort = unchecked(new ArcGroup[][] {NO_GROUPS});
    boundary =
        unchecked(
            new ArcGroup[][] {NO_GROUPS, {addGroup(ArcGroup.Role.WIRE, 0, ArcTables.NONE, null)}});
  }

  ArcGroup group(int id) {
    return groups[id];
  }

  /** What leads to an output that is held at a {@link Logic} value. */
  ArcGroup tiedTo(int value) {
    return value == Logic.LOW ? tiedLow : tiedHigh;
  }

  /** The same group, turned off. One that keeps its tables still gives a transition time. */
  ArcGroup disabled(ArcGroup group, boolean keepsTables) {
    ArcTables tables = keepsTables ? group.tables() : ArcTables.NONE;
    return disabledTwins.computeIfAbsent(
        2 * group.id() + (keepsTables ? 1 : 0),
        key ->
            add(
                new ArcGroup(
                    groupCount, group.role(), group.from(), tables, group.tiedOutput(), true)));
  }

  CellModel of(FlatNetlist flat, int cell) {
    return switch (flat.kind(cell)) {
      case GATE, REMOVED -> ofGate(flat.libCell(cell));
      case INPUT_PORT -> inputPort;
      case OUTPUT_PORT -> outputPort;
      case BOUNDARY -> boundary;
      case UNMAPPED ->
          unmapped.computeIfAbsent(
              Objects.requireNonNull(flat.origin(cell)).type(), this::compileUnmapped);
    };
  }

  private CellModel ofGate(LibCell cell) {
    CellModel model = gates.get(cell);
    if (model == null) {
      Storage storage = cell.storage();
      boolean isLatch = storage != null && storage.isLatch() && !cell.is(LibCell.Trait.CLOCK_GATE);
      model = compile(cell, cell.pins().size(), corner.cells().of(cell).arcs(), isLatch);
      gates.put(cell, model);
    }
    return model;
  }

  private CellModel compile(
      @Nullable LibCell cell, int pinCount, List<TimingArc> arcs, boolean isLatch) {
    var toOutputs = new ArcGroup[pinCount][];
    var checks = new CheckGroup[pinCount][];
    float[] capacitances = new float[2 * pinCount];
    Map<Integer, ArcTables> transparent = new HashMap<>();
    for (int pin = 0; pin < pinCount; pin++) {
      List<TimingArc> toPin = new ArrayList<>();
      for (TimingArc arc : arcs) {
        if (arc.to() == pin && arc.from() != pin) {
          toPin.add(arc);
        }
      }
      toOutputs[pin] = compileOutput(cell, pin, toPin, isLatch, transparent);
      checks[pin] = compileChecks(cell, toPin, isLatch);
      for (int edge = Edge.RISE; cell != null && edge <= Edge.FALL; edge++) {
        capacitances[2 * pin + edge] = corner.cells().of(cell).capacitance(pin, edge, analysis);
      }
    }
    return new CellModel(cell, arcs, toOutputs, checks, capacitances, transparent);
  }

  private ArcGroup[] compileOutput(
      @Nullable LibCell cell,
      int pin,
      List<TimingArc> arcs,
      boolean isLatch,
      Map<Integer, ArcTables> transparent) {
    Map<Integer, List<TimingArc>> launching = new TreeMap<>();
    Map<Integer, List<TimingArc>> passing = new TreeMap<>();
    for (TimingArc arc : arcs) {
      switch (arc.kind()) {
        case RISING_EDGE, FALLING_EDGE -> append(launching, arc.from(), arc);
        case COMBINATIONAL, THREE_STATE_ENABLE, THREE_STATE_DISABLE ->
            append(passing, arc.from(), arc);
        case PRESET, CLEAR -> {
          if (corner.constraints.options().timesPresetClear()) {
            append(passing, arc.from(), arc);
          }
        }
        default -> {}
      }
    }
    if (isLatch && !launching.isEmpty()) {
      // A latch's data is captured and launched anew; only a three-state enable passes.
      for (List<TimingArc> parallel : List.copyOf(passing.values())) {
        TimingArc first = parallel.get(0);
        if (first.kind() == TimingArc.Kind.COMBINATIONAL) {
          passing.remove(first.from());
          transparent.put(CellModel.pair(first.from(), pin), new ArcTables(byTurn(parallel), sign));
        }
      }
    }
    List<ArcGroup> found = new ArrayList<>();
    TiedOutput tied =
        cell == null || !launching.isEmpty() || passing.size() > TiedOutput.MAX_INPUTS
            ? null
            : new TiedOutput(cell, cell.pin(pin), List.copyOf(passing.values()), sign);
    for (List<TimingArc> parallel : passing.values()) {
      found.add(
          addGroup(
              ArcGroup.Role.GATE,
              parallel.get(0).from(),
              new ArcTables(byTurn(parallel), sign),
              tied));
    }
    for (List<TimingArc> parallel : launching.values()) {
      var role = isLatch ? ArcGroup.Role.LATCH : ArcGroup.Role.FLIP_FLOP;
      found.add(
          addGroup(role, parallel.get(0).from(), new ArcTables(byTurn(parallel), sign), null));
    }
    BoolExpr function =
        cell == null || cell.pin(pin).threeState() != null ? null : cell.pin(pin).function();
    if (found.isEmpty() && function != null && function.names().isEmpty()) {
      var role = function.evaluate(name -> 0) == 0 ? ArcGroup.Role.TIE_LOW : ArcGroup.Role.TIE_HIGH;
      found.add(addGroup(role, pin, ArcTables.NONE, null));
    }
    return found.toArray(NO_GROUPS);
  }

  private CheckGroup[] compileChecks(
      @Nullable LibCell cell, List<TimingArc> arcs, boolean isLatch) {
    List<TimingArc.Kind> kinds =
        analysis == Analysis.MAX
            ? List.of(
                TimingArc.Kind.SETUP_RISING,
                TimingArc.Kind.SETUP_FALLING,
                TimingArc.Kind.RECOVERY_RISING,
                TimingArc.Kind.RECOVERY_FALLING)
            : List.of(
                TimingArc.Kind.HOLD_RISING,
                TimingArc.Kind.HOLD_FALLING,
                TimingArc.Kind.REMOVAL_RISING,
                TimingArc.Kind.REMOVAL_FALLING);
    List<CheckGroup> checks = new ArrayList<>();
    for (int index = 0; index < (checksRecovery ? 4 : 2); index++) {
      Map<Integer, List<TimingArc>> byClockPin = new TreeMap<>();
      for (TimingArc arc : arcs) {
        if (arc.kind() == kinds.get(index)) {
          append(byClockPin, arc.from(), arc);
        }
      }
      CheckKind synchronous = isLatch ? CheckKind.LATCH : CheckKind.FLIP_FLOP;
      for (List<TimingArc> parallel : byClockPin.values()) {
        checks.add(
            new CheckGroup(
                index < 2 ? synchronous : CheckKind.ASYNCHRONOUS, index & 1, parallel, cell));
      }
    }
    return checks.toArray(new CheckGroup[0]);
  }

  /** Sorts arcs by the {@link ArcTables#turn}s that they make. */
  static List<List<TimingArc>> byTurn(List<TimingArc> arcs) {
    List<List<TimingArc>> turns = new ArrayList<>();
    for (int turn = 0; turn < 4; turn++) {
      List<TimingArc> making = new ArrayList<>();
      for (TimingArc arc : arcs) {
        if (makes(arc, turn >> 1, turn & 1)) {
          making.add(arc);
        }
      }
      turns.add(making);
    }
    return turns;
  }

  static boolean makes(TimingArc arc, int inputEdge, int outputEdge) {
    boolean positive = arc.sense() == TimingArc.Sense.POSITIVE_UNATE;
    boolean either = arc.sense() == TimingArc.Sense.NON_UNATE;
    return arc.delay(outputEdge) != null
        && switch (arc.kind()) {
          case RISING_EDGE -> inputEdge == Edge.RISE;
          case FALLING_EDGE -> inputEdge == Edge.FALL;
          // Here the sense names the edge of the enable, whichever way the output goes.
          case THREE_STATE_ENABLE, THREE_STATE_DISABLE ->
              either || positive == (inputEdge == Edge.RISE);
          default -> either || positive == (inputEdge == outputEdge);
        };
  }

  private CellModel compileUnmapped(CellType type) {
    int pinCount = type.signature().pinCount();
    if (type instanceof Primitive primitive) {
      return compile(null, pinCount, IdealCells.arcs(primitive), primitive == Primitive.LATCH);
    }
    var toOutputs = new ArcGroup[pinCount][];
    Arrays.fill(toOutputs, NO_GROUPS);
    if (type instanceof Operator operator) {
      var fromPins = new ArcGroup[pinCount];
      for (int pin = operator.width(); pin < pinCount; pin++) {
        fromPins[pin] =
            addGroup(ArcGroup.Role.GATE, pin, idealTables(IdealCells.sense(operator, pin)), null);
      }
      for (int bit = 0; bit < operator.width(); bit++) {
        toOutputs[bit] =
            Arrays.stream(IdealCells.inputs(operator, bit))
                .mapToObj(pin -> fromPins[pin])
                .toArray(ArcGroup[]::new);
      }
    }
    return unchecked(toOutputs);
  }

  private ArcTables idealTables(TimingArc.Sense sense) {
    var arc =
        new TimingArc(0, 0, TimingArc.Kind.COMBINATIONAL, sense, null, ZERO, ZERO, null, null);
    return idealTables.computeIfAbsent(sense, unused -> new ArcTables(byTurn(List.of(arc)), sign));
  }

  private CellModel unchecked(ArcGroup[][] toOutputs) {
    return new CellModel(
        null,
        List.of(),
        toOutputs,
        new CheckGroup[toOutputs.length][0],
        new float[2 * toOutputs.length],
        Map.of());
  }

  private ArcGroup addGroup(
      ArcGroup.Role role, int from, ArcTables tables, @Nullable TiedOutput tied) {
    return add(new ArcGroup(groupCount, role, from, tables, tied, false));
  }

  private ArcGroup add(ArcGroup group) {
    if (groupCount == groups.length) {
      groups = Arrays.copyOf(groups, 2 * groupCount);
    }
    groups[groupCount] = group;
    return groups[groupCount++];
  }

  private static void append(Map<Integer, List<TimingArc>> byPin, int pin, TimingArc arc) {
    byPin.computeIfAbsent(pin, unused -> new ArrayList<>()).add(arc);
  }
}
