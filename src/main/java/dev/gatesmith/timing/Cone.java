package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The pins that some roots reach, or are reached from, along the arcs of the cells. It ends at
 * ports and registers. It is structural: constants and disabled arcs do not narrow it.
 */
public final class Cone {
  /** How a pin moves when the root does. */
  public enum Sense {
    SAME,
    OPPOSITE,
    EITHER;

    Sense then(Sense next) {
      return this == EITHER || next == EITHER ? EITHER : this == next ? SAME : OPPOSITE;
    }
  }

  /**
   * One arc, walked from the pin nearer the root.
   *
   * @param level the number of cells passed before it
   */
  public record Step(int near, int far, boolean isWire, int level, Sense sense) {}

  private record Visit(int pin, Sense sense) {}

  private final FlatNetlist flat;
  private final CellModel[] models;
  private final boolean forward;
  private final BitSet roots;
  private final List<Step> steps = new ArrayList<>();
  private final BitSet visited = new BitSet();
  private final BitSet pins = new BitSet();
  private final BitSet launchPins = new BitSet();

  private Cone(Timer timer, BitSet roots, boolean forward, int levels) {
    flat = timer.netlist();
    models = timer.analyzer(Analysis.MAX).forward().graph.models;
    this.roots = roots;
    this.forward = forward;
    List<Visit> wave = new ArrayList<>();
    roots.stream().forEach(root -> visit(root, Sense.SAME, wave));
    for (int level = 0; !wave.isEmpty(); level++) {
      for (int index = 0; index < wave.size(); index++) {
        followWires(wave.get(index), level, wave);
      }
      List<Visit> reached = List.copyOf(wave);
      wave.clear();
      for (int index = 0; index < reached.size() && level < levels; index++) {
        followCell(reached.get(index), level, wave);
      }
    }
  }

  /** What the roots drive, through at most {@code levels} cells. */
  public static Cone fanout(Timer timer, BitSet roots, int levels) {
    return new Cone(timer, roots, true, levels);
  }

  /** What drives the roots, through at most {@code levels} cells. */
  public static Cone fanin(Timer timer, BitSet roots, int levels) {
    return new Cone(timer, roots, false, levels);
  }

  /** Level by level: the wires, then the cells. */
  public List<Step> steps() {
    return steps;
  }

  /** With the roots. */
  public IntStream pins() {
    return pins.stream();
  }

  /** Whether paths end (for a fanout) or start (for a fanin) at a pin of the cone. */
  public boolean isFarEnd(int pin) {
    CellModel model = models[flat.cell(pin)];
    return forward
        ? !flat.isDriver(pin) && !model.passes[flat.pinIndex(pin)]
        : launchPins.get(pin) || flat.kind(flat.cell(pin)) == FlatNetlist.Kind.INPUT_PORT;
  }

  private void followWires(Visit at, int level, List<Visit> wave) {
    int pin = at.pin();
    int net = flat.net(pin);
    if (flat.isDriver(pin) != forward) {
      if (flat.kind(flat.cell(pin)) == FlatNetlist.Kind.BOUNDARY) {
        visit(forward ? pin + 1 : pin - 1, at.sense(), wave);
      }
    } else if (net != Nets.OPEN) {
      int first = forward ? flat.firstLoad(net) : flat.firstDriver(net);
      for (int far = first; far != FlatNetlist.NONE; far = flat.nextPin(far)) {
        steps.add(new Step(pin, far, true, level, at.sense()));
        visit(far, at.sense(), wave);
      }
    }
  }

  private void followCell(Visit at, int level, List<Visit> wave) {
    int cell = flat.cell(at.pin());
    int near = flat.pinIndex(at.pin());
    CellModel model = models[cell];
    if (flat.kind(cell) == FlatNetlist.Kind.BOUNDARY) {
      return;
    }
    for (int output : forward ? model.outputs[near] : new int[] {near}) {
      for (ArcGroup group : model.groups[output]) {
        boolean launches = group.launches() && (!forward || roots.get(at.pin()));
        if (!(group.passes() || launches) || (forward && group.from() != near)) {
          continue;
        }
        int far = flat.firstPin(cell) + (forward ? output : group.from());
        Sense sense = at.sense().then(launches ? Sense.EITHER : sense(cell, group.from(), output));
        steps.add(new Step(at.pin(), far, false, level, sense));
        if (launches && !forward) {
          pins.set(far);
          launchPins.set(far);
        } else {
          visit(far, sense, wave);
        }
      }
    }
  }

  private Sense sense(int cell, int input, int output) {
    Set<TimingArc.Sense> senses = EnumSet.noneOf(TimingArc.Sense.class);
    Instance origin = flat.origin(cell);
    if (flat.kind(cell) == FlatNetlist.Kind.GATE) {
      for (TimingArc arc : flat.libCell(cell).arcs()) {
        if (arc.from() == input && arc.to() == output) {
          boolean isPlain = arc.kind() == TimingArc.Kind.COMBINATIONAL;
          senses.add(isPlain ? arc.sense() : TimingArc.Sense.NON_UNATE);
        }
      }
    } else if (origin != null && origin.type() instanceof Operator operator) {
      senses.add(IdealCells.sense(operator, input));
    }
    if (senses.size() != 1 || senses.contains(TimingArc.Sense.NON_UNATE)) {
      return Sense.EITHER;
    }
    return senses.contains(TimingArc.Sense.POSITIVE_UNATE) ? Sense.SAME : Sense.OPPOSITE;
  }

  private void visit(int pin, Sense sense, List<Visit> wave) {
    int state = 3 * pin + sense.ordinal();
    if (!visited.get(state)) {
      visited.set(state);
      pins.set(pin);
      wave.add(new Visit(pin, sense));
    }
  }
}
