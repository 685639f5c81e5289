package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What case analysis, constants and disabled timing do to a netlist. */
public final class ModeFacts {
  /** Why an arc is not timed. */
  public enum Reason {
    USER,
    CASE_ANALYSIS,
    CONSTANT,
    LOOP
  }

  /** An arc or a check that is off. For a port or a hierarchical pin, both pins are that one. */
  public record DeadArc(int from, int to, Reason reason) {}

  /** A pin that never switches. */
  public record Constant(int pin, boolean isHigh) {}

  private final TimingGraph graph;
  private final FlatNetlist flat;
  private final Delays delays;

  public ModeFacts(Timer timer) {
    Propagator values = timer.analyzer(Analysis.MAX).forward();
    graph = values.graph;
    flat = graph.flat;
    delays = values.delays;
  }

  /** The ports and leaf pins that case analysis makes constant. */
  public List<Constant> assumedConstants() {
    List<Constant> constants = new ArrayList<>();
    for (int pin = 0; pin < flat.pinLimit(); pin++) {
      if (isAssumed(pin) && flat.kind(flat.cell(pin)) != FlatNetlist.Kind.BOUNDARY) {
        constants.add(new Constant(pin, value(pin) == Logic.HIGH));
      }
    }
    return constants;
  }

  public List<DeadArc> deadArcs() {
    Set<DeadArc> dead = new LinkedHashSet<>();
    for (int pin = 0; pin < flat.pinLimit(); pin++) {
      int cell = flat.cell(pin);
      if (flat.kind(cell) == FlatNetlist.Kind.GATE
          || flat.kind(cell) == FlatNetlist.Kind.UNMAPPED) {
        addArcsTo(pin, dead);
      } else if (graph.adjustments.isDisabled(pin)) {
        dead.add(new DeadArc(pin, pin, Reason.USER));
      }
    }
    return List.copyOf(dead);
  }

  private void addArcsTo(int pin, Set<DeadArc> dead) {
    int cell = flat.cell(pin);
    CellModel model = graph.models[cell];
    for (ArcGroup group : model.groups[flat.pinIndex(pin)]) {
      int from = flat.firstPin(cell) + group.from();
      Reason reason = group.hasInput() ? reason(from, pin) : null;
      if (reason != null) {
        dead.add(new DeadArc(from, pin, reason));
      }
    }
    for (CheckGroup check : model.checks[flat.pinIndex(pin)]) {
      int from = flat.firstPin(cell) + check.clockPin;
      if (graph.adjustments.isDisabled(from, pin, true)) {
        dead.add(new DeadArc(from, pin, Reason.USER));
      } else if (value(from) != Logic.VARIES || value(pin) != Logic.VARIES) {
        dead.add(
            new DeadArc(
                from,
                pin,
                isAssumed(from) || isAssumed(pin) ? Reason.CASE_ANALYSIS : Reason.CONSTANT));
      }
    }
  }

  private @Nullable Reason reason(int from, int to) {
    if (graph.adjustments.isDisabled(from, to, false)) {
      return Reason.USER;
    }
    int arc = graph.findArc(from, to);
    if (arc != TimingGraph.NONE
        && graph.fromNode(arc) != graph.node(from)
        && !graph.group(arc).isDisabled()) {
      return Reason.LOOP;
    }
    boolean isOff =
        arc == TimingGraph.NONE
            ? value(from) != Logic.VARIES || value(to) != Logic.VARIES
            : IntStream.range(0, 4)
                .allMatch(turn -> graph.delay(arc, turn >> 1, turn & 1) == Float.NEGATIVE_INFINITY);
    if (!isOff) {
      return null;
    }
    int first = flat.firstPin(flat.cell(to));
    boolean isByUser =
        IntStream.range(first, first + flat.pinCount(flat.cell(to)))
            .anyMatch(
                pin ->
                    isAssumed(pin)
                        || graph.adjustments.passes(pin, Edge.RISE)
                            != graph.adjustments.passes(pin, Edge.FALL));
    return isByUser ? Reason.CASE_ANALYSIS : Reason.CONSTANT;
  }

  private int value(int pin) {
    return delays.valueAt(pin);
  }

  private boolean isAssumed(int pin) {
    return graph.adjustments.value(pin) != Logic.VARIES || delays.isAssumed(graph.node(pin));
  }
}
