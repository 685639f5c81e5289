package dev.gatesmith.flow.annotation;

import dev.gatesmith.constraints.ArcCases;
import dev.gatesmith.constraints.ArcKind;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.formats.PinPath;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.PhysicalNets;
import dev.gatesmith.timing.ArcDelays;
import dev.gatesmith.timing.PinNames;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the leaf cells, pins, ports, nets and arcs of a flat netlist, by bare names. */
public final class NetlistIndex {
  static final int NONE = FlatNetlist.NONE;

  private static final List<List<TimingArc.Kind>> CHECKS =
      List.of(
          List.of(TimingArc.Kind.SETUP_RISING, TimingArc.Kind.SETUP_FALLING),
          List.of(TimingArc.Kind.HOLD_RISING, TimingArc.Kind.HOLD_FALLING),
          List.of(TimingArc.Kind.RECOVERY_RISING, TimingArc.Kind.RECOVERY_FALLING),
          List.of(TimingArc.Kind.REMOVAL_RISING, TimingArc.Kind.REMOVAL_FALLING));

  private final FlatNetlist flat;
  private final PhysicalNets wires;
  private final Object2IntOpenHashMap<String> leaves = new Object2IntOpenHashMap<>();
  private final Map<String, IntArrayList> ports = new HashMap<>();
  private final Map<String, Design> levels = new HashMap<>();

  public NetlistIndex(FlatNetlist flat) {
    this.flat = flat;
    wires = new PhysicalNets(flat);
    leaves.defaultReturnValue(NONE);
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      int pin = flat.firstPin(cell);
      switch (flat.kind(cell)) {
        case GATE, UNMAPPED -> leaves.put(PinNames.cellPath(flat, cell), cell);
        case INPUT_PORT, OUTPUT_PORT ->
            ports.computeIfAbsent(terminal(pin).toString(), unused -> new IntArrayList()).add(pin);
        default -> {}
      }
    }
    flat.scopes().forEach(scope -> levels.put(scope.prefix(), scope.design()));
  }

  public FlatNetlist netlist() {
    return flat;
  }

  public PhysicalNets wires() {
    return wires;
  }

  public Terminal terminal(int pin) {
    return PinNames.terminal(flat, pin);
  }

  /** None if there is no such leaf pin or top port; two for an inout port. */
  public int[] pins(PinPath path) {
    if (path.cell().isEmpty()) {
      return ports.getOrDefault(path.pin(), new IntArrayList()).toIntArray();
    }
    int cell = leaves.getInt(path.cell());
    for (int index = 0; cell != NONE && index < flat.pinCount(cell); index++) {
      if (type(cell).signature().pinName(index).equals(path.pin())) {
        return new int[] {flat.firstPin(cell) + index};
      }
    }
    return new int[0];
  }

  /** Whether a wire, a cell's arc or a check leads from one pin to another. */
  boolean hasArc(ArcKind kind, int from, int to) {
    return switch (kind) {
      case NET ->
          flat.isDriver(from)
              && !flat.isDriver(to)
              && wires.ofPin(from) != PhysicalNets.NONE
              && wires.ofPin(from) == wires.ofPin(to);
      case CELL -> hasLibraryArc(from, to, ArcDelays::isDelay);
      default -> cases(kind, from, to) != 0;
    };
  }

  /** The {@link ArcCases} that an arc has: for a check, those of the clock edges that make it. */
  public int cases(ArcKind kind, int from, int to) {
    if (!kind.isCheck()) {
      return hasArc(kind, from, to) ? ArcCases.ALL : 0;
    }
    if (kind == ArcKind.NOCHANGE_HIGH) {
      return noChangeCases(TimingArc.Kind.NOCHANGE_HIGH_HIGH, from, Edge.RISE, to, Edge.RISE)
          | noChangeCases(TimingArc.Kind.NOCHANGE_HIGH_LOW, from, Edge.FALL, to, Edge.RISE);
    }
    if (kind == ArcKind.NOCHANGE_LOW) {
      return noChangeCases(TimingArc.Kind.NOCHANGE_LOW_HIGH, from, Edge.RISE, to, Edge.FALL)
          | noChangeCases(TimingArc.Kind.NOCHANGE_LOW_LOW, from, Edge.FALL, to, Edge.FALL);
    }
    return (hasCheck(kind, from, Edge.RISE, to) ? ArcCases.from(Edge.RISE) : 0)
        | (hasCheck(kind, from, Edge.FALL, to) ? ArcCases.from(Edge.FALL) : 0);
  }

  /** Setup is between the edges that start the two pulses, and hold between those that end them. */
  private int noChangeCases(
      TimingArc.Kind wanted, int clockPin, int clockStart, int dataPin, int dataStart) {
    int setup = ArcCases.from(clockStart) & ArcCases.to(dataStart);
    int hold = ArcCases.from(clockStart ^ 1) & ArcCases.to(dataStart ^ 1);
    return hasLibraryArc(clockPin, dataPin, arc -> arc.kind() == wanted) ? setup | hold : 0;
  }

  private boolean hasCheck(ArcKind kind, int clockPin, int clockEdge, int dataPin) {
    TimingArc.Kind wanted = CHECKS.get(kind.ordinal() - ArcKind.SETUP.ordinal()).get(clockEdge);
    return hasLibraryArc(clockPin, dataPin, arc -> arc.kind() == wanted);
  }

  /** Whether an arc is one of the four checks that SDF can annotate. */
  static boolean isCheck(TimingArc arc) {
    return CHECKS.stream().anyMatch(kinds -> kinds.contains(arc.kind()));
  }

  boolean hasLibraryArc(int from, int to, Predicate<TimingArc> test) {
    int cell = flat.cell(to);
    if (flat.cell(from) == cell && flat.kind(cell) == FlatNetlist.Kind.GATE) {
      for (TimingArc arc : flat.libCell(cell).arcs()) {
        if (arc.from() == flat.pinIndex(from) && arc.to() == flat.pinIndex(to) && test.test(arc)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The design of a hierarchical instance, or the top for an empty path; else null. */
  public @Nullable Design level(String path) {
    return levels.get(path.isEmpty() ? "" : path + "/");
  }

  /** What a leaf cell refers to; null if there is none of this name. */
  @Nullable String leafType(String path) {
    int cell = leaves.getInt(path);
    return cell == NONE ? null : type(cell).referenceName();
  }

  private CellType type(int cell) {
    return Objects.requireNonNull(flat.origin(cell)).type();
  }
}
